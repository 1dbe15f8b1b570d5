package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.FxObservation;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.LinearFlow;
import io.xvagrid.engine.trade.Observable;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a formula reads on one day, in each of a vector of scenarios.
 *
 * @param bonds of the flow's currency
 * @param joint absent where only that currency is simulated
 * @param past absent where nothing has been fixed before the day
 */
public record MarketView(
        Bonds bonds, @Nullable Joint joint, @Nullable Past past) {
    /** All the currencies of a Gaussian model. */
    public interface Joint {
        AssetCovariance covariance();

        /** The number of the flow's own. */
        int currency();

        GaussianBonds bonds(int currency);

        /** The log of a foreign currency's price in the reporting one. The caller must not change it. */
        double[] logExchangeRate(int currency);
    }

    /** What the paths have fixed. */
    @FunctionalInterface
    public interface Past {
        /** Writes the value that was fixed, or the forward value of a growth that is still compounding. */
        void read(Observable observable, double[] out);

        /** Whether the state has moved since the day's own fixings, which must then be read from here too. */
        default boolean holdsToday() {
            return false;
        }
    }

    /** For flows in one currency with nothing fixed before the day. */
    public static MarketView of(Bonds bonds) {
        return new MarketView(bonds, null, null);
    }

    /** Writes an observable's forward value, which from its known day on is its value. */
    public void read(Observable observable, double[] out) {
        if (isPast(observable)) {
            Objects.requireNonNull(past).read(observable, out);
        } else if (observable instanceof Growth growth) {
            bonds.growth(growth.startDay(), growth.endDay(), out);
        } else if (observable instanceof CmsFlow.Rate rate) {
            Arrays.fill(out, 0);
            addSwapRates(rate, out);
        } else {
            new Exponent(this).plusLogOf((FxObservation) observable).evaluate(out);
            workspace().exp(out, out);
        }
    }

    /** Whether it is read from what the paths have fixed, rather than from the day's state. */
    boolean isPast(Observable observable) {
        return day() > observable.fixingDay() || (day() == observable.fixingDay() && past != null && past.holdsToday());
    }

    int day() {
        return bonds.day();
    }

    Workspace workspace() {
        return bonds.workspace();
    }

    /** The bonds of a flow that is still to fix, which has a closed form in the Gaussian model alone. */
    GaussianBonds gaussian() {
        return (GaussianBonds) bonds;
    }

    Joint currencies() {
        return Objects.requireNonNull(joint);
    }

    /** Adds amounts that are paid on a day, and gives their vector back. */
    void addDiscounted(double[] amounts, int payDay, double[] out) {
        double[] discount = workspace().take();
        bonds.bond(payDay, discount);
        workspace().addProduct(amounts, discount, out);
        workspace().give(amounts, discount);
    }

    /** Adds a rate that is fixed on the day or later, as it stands. */
    public void addSwapRates(CmsFlow.Rate rate, double[] out) {
        for (CmsFlow.Swap swap : rate.swaps()) {
            double[] floating = valueOf(swap.floating());
            double[] annuity = valueOf(swap.annuity());
            workspace().divide(floating, annuity, floating);
            workspace().add(swap.sign(), floating, out);
            workspace().give(floating, annuity);
        }
    }

    private double[] valueOf(List<? extends LinearFlow> flows) {
        double[] value = workspace().filled(0);
        LinearFlow.LinearVisitor adder = new LinearFlow.LinearVisitor() {
            @Override
            public void fixed(FixedFlow flow) {
                bonds.addBond(flow.amount(), flow.payDay(), flow.payDay(), flow.payDay(), value);
            }

            @Override
            public void floating(FloatingFlow flow) {
                bonds.addBond(
                        flow.weight(), flow.growth().startDay(), flow.growth().endDay(), flow.payDay(), value);
                fixed(new FixedFlow(flow.payDay(), flow.constant()));
            }
        };
        flows.forEach(flow -> flow.acceptLinear(adder));
        return value;
    }
}
