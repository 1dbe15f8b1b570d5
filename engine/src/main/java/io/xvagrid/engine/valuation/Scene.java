package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One currency on a timeline's current day, with what all trades in it share: fixings, fixed coupons and interpolation. */
final class Scene {
    /** The value of a known growth paid on a day. */
    final class Coupon {
        private final Fixing fixing;
        private final int payDay;
        private double @Nullable [] value;

        private Coupon(Fixing fixing, int payDay) {
            this.fixing = fixing;
            this.payDay = payDay;
        }

        /** Worked out once a day, and valid for that day. */
        double[] value() {
            if (value == null) {
                value = workspace().take();
                valuedCoupons.add(this);
                bonds().bond(payDay, value);
                fixing.multiplyByGrowth(value);
            }
            return value;
        }
    }

    private record CouponKey(Growth growth, int payDay) {}

    private final Timeline timeline;
    private final int currency;
    private final Map<Growth, Fixing> fixings = new HashMap<>();
    private final Map<CouponKey, Coupon> coupons = new HashMap<>();
    private final List<Coupon> valuedCoupons = new ArrayList<>();
    private final Interpolator interpolator;
    private @Nullable Consumer<Fixing> inheritance;

    Scene(Timeline timeline, int currency) {
        this.timeline = timeline;
        this.currency = currency;
        interpolator = new Interpolator(workspace().kernels());
    }

    Timeline timeline() {
        return timeline;
    }

    Workspace workspace() {
        return timeline.paths().workspace();
    }

    int day() {
        return timeline.paths().day();
    }

    Bonds bonds() {
        return timeline.paths().bonds(currency);
    }

    Interpolator interpolator() {
        interpolator.use(bonds());
        return interpolator;
    }

    void bankAccount(double[] out) {
        timeline.paths().bankAccount(currency, out);
    }

    /** Turns amounts of this currency into the reporting one. */
    void convert(double[] amounts) {
        if (currency != 0) {
            double[] rate = workspace().take();
            timeline.paths().exchangeRate(currency, rate);
            workspace().multiply(amounts, rate, amounts);
            workspace().give(rate);
        }
    }

    /** Today's value, in the reporting currency, of one unit of this currency on each path. */
    void deflator(double[] out) {
        timeline.paths().deflator(out);
        convert(out);
    }

    /** Asks, before the timeline starts, that a growth be observed and kept up to a day. */
    Fixing fixing(Growth growth, int keptUntil) {
        Fixing fixing = fixings.get(growth);
        if (fixing == null) {
            fixing = new Fixing(this, growth);
            fixings.put(growth, fixing);
            if (inheritance != null && growth.fixingDay() <= day()) {
                inheritance.accept(fixing);
            } else {
                fixing.schedule();
            }
        }
        fixing.keepUntil(keptUntil);
        return fixing;
    }

    Coupon coupon(Growth growth, int payDay) {
        return coupons.computeIfAbsent(
                new CouponKey(growth, payDay), key -> new Coupon(fixing(growth, payDay), payDay));
    }

    /** A scene of fresh paths that carry on from one of these, with its fixings so far. */
    Scene branch(int path, Workspace inner) {
        Scene branch = new Timeline(timeline.paths().branch(path, currency, inner)).scene(0);
        branch.inheritance = fixing -> fixing.inherit(Objects.requireNonNull(fixings.get(fixing.growth())), path);
        return branch;
    }

    void endDay() {
        for (Coupon coupon : valuedCoupons) {
            workspace().give(Objects.requireNonNull(coupon.value));
            coupon.value = null;
        }
        valuedCoupons.clear();
    }
}
