package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One currency's market on a block of paths, on its timeline's current day: its bonds, its past fixings and its exchange
 * rate. All trades in the currency share it, so that each fixing is observed, and each fixed coupon valued, once.
 */
public final class SimulatedMarket {
    /** The value of a known growth paid on a day. */
    final class Coupon {
        private final Fixing fixing;
        private final int payDay;
        private final boolean overBank;
        private double @Nullable [] value;

        private Coupon(Fixing fixing, int payDay) {
            this.fixing = fixing;
            this.payDay = payDay;
            overBank = fixing.growth().compounded() && payDay == fixing.growth().endDay();
        }

        int payDay() {
            return payDay;
        }

        /** Whether {@link #value} leaves out the day's bank account, by which the caller multiplies many at once. */
        boolean isOverBank() {
            return overBank;
        }

        /** Worked out once a day, and valid for that day. */
        double[] value() {
            if (isOverBank()) {
                return fixing.overBank();
            }
            if (value == null) {
                value = workspace().take();
                valuedCoupons.add(this);
                fixing.valuePaidOn(payDay, value);
            }
            return value;
        }
    }

    /** A vector that is worked out when it is first read on a day. */
    private final class Daily {
        private final Consumer<double[]> source;
        private double @Nullable [] vector;
        private int day = -1;

        Daily(Consumer<double[]> source) {
            this.source = source;
        }

        double[] get() {
            if (vector == null) {
                vector = workspace().take();
            }
            if (day != day()) {
                source.accept(vector);
                day = day();
            }
            return vector;
        }
    }

    private final Timeline timeline;
    private final int currency;
    /** By fixing day: the latest that was asked for, which leads to the others. Every coupon of every block looks one up. */
    private @Nullable Fixing[] fixings = new Fixing[0];

    private final List<Coupon> valuedCoupons = new ArrayList<>();
    private final Interpolator interpolator;
    private final Daily bank;
    private final Daily exchangeRate;
    private final Observations observations;
    private @Nullable Consumer<Fixing> inheritance;

    SimulatedMarket(Timeline timeline, int currency, @Nullable Interpolants kept) {
        this.timeline = timeline;
        this.currency = currency;
        interpolator = new Interpolator(workspace().kernels(), kept);
        bank = new Daily(out -> timeline.paths().bankAccount(currency, out));
        exchangeRate = new Daily(out -> timeline.paths().exchangeRate(currency, out));

        observations = new Observations(this, currency);
    }

    public Timeline timeline() {
        return timeline;
    }

    public Workspace workspace() {
        return timeline.paths().workspace();
    }

    public int day() {
        return timeline.paths().day();
    }

    public Bonds bonds() {
        return timeline.paths().bonds(currency);
    }

    public Interpolator interpolator() {
        interpolator.use(bonds());
        return interpolator;
    }

    /** Valid for the day. The caller must not change it. */
    double[] bankAccount() {
        return bank.get();
    }

    Observations observations() {
        return observations;
    }

    /** Turns amounts of this currency into the reporting one. */
    public void convert(double[] amounts) {
        if (currency != 0) {
            workspace().multiply(amounts, exchangeRate.get(), amounts);
        }
    }

    /** Today's value, in the reporting currency, of one unit of this currency on each path. */
    public void deflator(double[] out) {
        timeline.paths().deflator(out);
        convert(out);
    }

    /** Asks, before the timeline starts, that a growth be observed and kept up to a day. */
    Fixing fixing(Growth growth, int keptUntil) {
        Fixing fixing = find(growth);
        if (fixing == null) {
            int day = growth.fixingDay();
            if (day >= fixings.length) {
                fixings = Arrays.copyOf(fixings, Math.max(day + 1, 2 * fixings.length));
            }
            fixing = new Fixing(this, growth, fixings[day]);
            fixings[day] = fixing;
            if (inheritance != null && growth.fixingDay() <= day()) {
                inheritance.accept(fixing);
            } else {
                fixing.schedule();
            }
        }
        fixing.keepUntil(keptUntil);
        return fixing;
    }

    private @Nullable Fixing find(Growth growth) {
        Fixing fixing = growth.fixingDay() < fixings.length ? fixings[growth.fixingDay()] : null;
        while (fixing != null && !fixing.growth().equals(growth)) {
            fixing = fixing.otherOfItsDay();
        }
        return fixing;
    }

    Coupon coupon(Growth growth, int payDay) {
        Fixing fixing = fixing(growth, payDay - 1);
        List<Coupon> known = fixing.coupons();
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).payDay == payDay) {
                return known.get(i);
            }
        }
        Coupon coupon = new Coupon(fixing, payDay);
        known.add(coupon);
        return coupon;
    }

    /** A market of fresh paths that carry on from one of these, with its fixings so far. */
    public SimulatedMarket branch(int path, Workspace inner) {
        SimulatedMarket branch = new Timeline(timeline.paths().branch(path, currency, inner)).market(0);
        branch.inheritance = fixing -> fixing.inherit(Objects.requireNonNull(find(fixing.growth())), path);
        branch.observations.inherit(observations, path);
        return branch;
    }

    /** Drops what it has worked out for the day, as far as a move changes it. */
    void forget(StateMove move) {
        if (move.priceFactor(currency) != 1) {
            exchangeRate.day = -1;
            observations.endDay();
        }
        if (move.currency() == currency && !move.factorShifts().isEmpty()) {
            endDay();
        }
    }

    void endDay() {
        for (Coupon coupon : valuedCoupons) {
            workspace().give(Objects.requireNonNull(coupon.value));
            coupon.value = null;
        }
        valuedCoupons.clear();
        observations.endDay();
    }
}
