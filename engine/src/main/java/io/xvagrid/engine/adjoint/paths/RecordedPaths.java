package io.xvagrid.engine.adjoint.paths;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.simulation.Paths;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One block of money-market paths, kept on every day that some netting sets read. Each set can then be valued forward and swept
 * backward by itself, while the paths are drawn once for all. Vectors that it hands out must not be changed.
 */
public final class RecordedPaths {
    /** One currency on one day. What was not asked for is null; the rest is worked out when it is first read. */
    private static final class Day {
        double @Nullable [][] factors;
        double @Nullable [] bank;
        double @Nullable [] exchangeRate;
        double @Nullable [] secondIntegral;

        /** By kind. */
        double[] @Nullable [] derived = new double[0][];
    }

    /** The place of a derived vector. */
    private record Derived(Day day, int kind) {}

    /** The kinds of derived vector from this one on are bonds, which are no longer shared once so many vectors are. */
    private static final int FIRST_NODE = 6;

    public static final int MOST_SHARED = 10_000;

    private final GaussianModel model;
    private final Workspace workspace;
    /** By currency and day. */
    private final @Nullable Day[][] days;

    /** Derived vectors of the days on which many sets are valued. Those of other days last until {@link #forget}. */
    private final List<Derived> shared = new ArrayList<>();

    private final List<Derived> passing = new ArrayList<>();
    private final BitSet sharedDays;

    public RecordedPaths(GaussianModel model, Paths paths, Readings readings, BitSet sharedDays, Runnable checkpoint) {
        this.model = model;
        this.sharedDays = sharedDays;
        workspace = paths.workspace();
        days = new Day[model.currencies()][0];
        readings.byDay().forEach((day, parts) -> {
            checkpoint.run();
            paths.moveTo(day);
            for (int currency = 0; currency < parts.length; currency++) {
                if (parts[currency] != 0) {
                    read(paths, currency, parts[currency], on(currency, day));
                }
            }
        });
    }

    private void read(Paths paths, int currency, int parts, Day day) {
        if ((parts & Readings.FACTORS) != 0) {
            day.factors = Stream.of(((GaussianBonds) paths.bonds(currency)).factors())
                    .map(workspace::copyOf)
                    .toArray(double[][]::new);
        }
        if ((parts & Readings.BANK) != 0) {
            day.bank = workspace.take();
            paths.bankAccount(currency, day.bank);
        }
        if ((parts & Readings.EXCHANGE_RATE) != 0) {
            day.exchangeRate = workspace.take();
            paths.exchangeRate(currency, day.exchangeRate);
        }
    }

    public GaussianModel model() {
        return model;
    }

    public Workspace workspace() {
        return workspace;
    }

    public GaussianBonds bonds(int currency, int day) {
        return bonds(currency, day, Objects.requireNonNull(on(currency, day).factors));
    }

    /** The bonds at other values of the factors. */
    public GaussianBonds bonds(int currency, int day, double[][] factors) {
        return new GaussianBonds(
                model.rates(currency).curveOn(day),
                factors,
                model.factorMeans(currency, PathMeasure.MONEY_MARKET, day),
                workspace);
    }

    public double[] bank(int currency, int day) {
        return Objects.requireNonNull(on(currency, day).bank);
    }

    public double[] exchangeRate(int currency, int day) {
        return Objects.requireNonNull(on(currency, day).exchangeRate);
    }

    /** Today's value, in the reporting currency, of one unit of a currency on a day. */
    public double[] deflator(int currency, int day) {
        return derived(currency, day, 0, out -> {
            if (currency == 0) {
                Arrays.fill(out, 1);
            } else {
                workspace.copy(exchangeRate(currency, day), out);
            }
            workspace.divide(out, bank(0, day), out);
        });
    }

    /** The zero-mean part of a driver: a factor, or the log of an exchange rate's martingale. */
    public double[] noise(Driver driver, int day) {
        if (driver instanceof Driver.Rate rate) {
            return derived(
                    rate.currency(),
                    day,
                    1 + rate.factor(),
                    out -> workspace.affine(
                            1,
                            Objects.requireNonNull(on(rate.currency(), day).factors)[rate.factor()],
                            -mean(model.layout().positionOf(rate), day),
                            out));
        }
        int currency = ((Driver.Fx) driver).currency();
        int position = model.layout().positionOf(driver);
        return derived(currency, day, 3, out -> {
            workspace.multiply(deflator(currency, day), bank(currency, day), out);
            workspace.log(out, out);
            workspace.affine(
                    1,
                    out,
                    model.process().covarianceOn(day)[position][position] / 2 - StrictMath.log(model.spot(currency)),
                    out);
        });
    }

    /**
     * The integral of a factor's noise. The state holds only the sum over a currency's factors, so a second factor's is taken by
     * the trapezoid rule. What that misses goes to the first, and is a thousandth or less of the variance that moves a swap.
     */
    public double[] integral(Driver.Rate factor, int day) {
        int currency = factor.currency();
        return derived(currency, day, 4 + factor.factor(), out -> {
            int node = day - day % Readings.INTEGRAL_STEP;
            if (factor.factor() == 1) {
                workspace.addScaled(Days.toYears(day - node), noise(factor, node), secondIntegral(factor, node), out);
                return;
            }
            workspace.log(bank(currency, day), out);
            workspace.affine(
                    1,
                    out,
                    -model.rates(currency).logBankDrift(day)
                            - mean(model.layout().integralOf(currency), day),
                    out);
            if (model.rates(currency).factors() == 2) {
                workspace.add(-1, integral(new Driver.Rate(currency, 1), day), out);
            }
        });
    }

    /** The bond to one of the {@link MaturityNodes}, over today's discount factor to then. */
    public double[] nodeBond(int currency, int day, int node) {
        return derived(currency, day, FIRST_NODE + node, out -> {
            int maturity = day + MaturityNodes.days(node);
            AffineCurve curve = model.rates(currency).curveOn(day);
            workspace.exp(
                    curve.constant(maturity) - curve.rates().logDiscount(maturity),
                    curve.slopes(maturity, maturity, maturity),
                    Objects.requireNonNull(on(currency, day).factors),
                    out);
        });
    }

    /** Drops the derived vectors of days that few sets share. */
    public void forget() {
        drop(passing);
    }

    private void drop(List<Derived> places) {
        for (Derived place : places) {
            workspace.give(Objects.requireNonNull(place.day().derived[place.kind()]));
            place.day().derived[place.kind()] = null;
        }
        places.clear();
    }

    /** Returns every vector to the workspace. Nothing can be read after. */
    public void release() {
        forget();
        drop(shared);
        for (@Nullable Day[] ofCurrency : days) {
            for (Day day : ofCurrency) {
                if (day == null) {
                    continue;
                }
                if (day.factors != null) {
                    workspace.give(day.factors);
                }
                Stream.of(day.bank, day.exchangeRate, day.secondIntegral)
                        .filter(Objects::nonNull)
                        .forEach(workspace::give);
            }
            Arrays.fill(ofCurrency, null);
        }
    }

    private double[] secondIntegral(Driver.Rate factor, int node) {
        Day day = on(factor.currency(), node);
        if (day.secondIntegral == null) {
            double[] sum = node == 0
                    ? workspace.filled(0)
                    : workspace.copyOf(secondIntegral(factor, node - Readings.INTEGRAL_STEP));
            for (int end = node; node > 0 && end >= node - Readings.INTEGRAL_STEP; end -= Readings.INTEGRAL_STEP) {
                workspace.add(Days.toYears(Readings.INTEGRAL_STEP) / 2, noise(factor, end), sum);
            }
            day.secondIntegral = sum;
        }
        return day.secondIntegral;
    }

    private double mean(int position, int day) {
        return model.mean(PathMeasure.MONEY_MARKET, day, position);
    }

    private double[] derived(int currency, int day, int kind, Consumer<double[]> source) {
        Day holder = on(currency, day);
        double[] vector = kind < holder.derived.length ? holder.derived[kind] : null;
        if (vector == null) {
            vector = workspace.take();
            source.accept(vector);
            if (kind >= holder.derived.length) {
                holder.derived = Arrays.copyOf(holder.derived, kind + FIRST_NODE);
            }
            holder.derived[kind] = vector;
            boolean lasting = sharedDays.get(day) && (kind < FIRST_NODE || shared.size() < MOST_SHARED);
            (lasting ? shared : passing).add(new Derived(holder, kind));
        }
        return vector;
    }

    /** An empty one if nothing was recorded. */
    private Day on(int currency, int day) {
        if (day >= days[currency].length) {
            days[currency] = Arrays.copyOf(days[currency], 2 * day + 1);
        }
        Day known = days[currency][day];
        if (known == null) {
            known = new Day();
            days[currency][day] = known;
        }
        return known;
    }
}
