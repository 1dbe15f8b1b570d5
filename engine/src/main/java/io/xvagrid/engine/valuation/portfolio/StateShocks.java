package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.valuation.StateMove;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The Gaussian state's noise from one day to a later one, as a standard normal shock for each driver. A currency's rate
 * shocks are independent of each other: they move its factors along the columns of their covariance's Cholesky root.
 */
final class StateShocks {
    private final GaussianModel model;
    private final int day;
    private final int endDay;
    private final Map<Integer, double[][]> roots = new HashMap<>();
    private final Map<Driver, double[]> loadings = new HashMap<>();

    StateShocks(GaussianModel model, int day, int endDay) {
        this.model = model;
        this.day = day;
        this.endDay = endDay;
    }

    /** The move that a shock of some size makes. */
    StateMove move(Driver driver, double size) {
        if (driver instanceof Driver.Rate rate) {
            return new StateMove(
                    rate.currency(),
                    Stream.of(root(rate.currency()))
                            .map(row -> size * row[rate.factor()])
                            .toList(),
                    1);
        }
        int currency = ((Driver.Fx) driver).currency();
        return StateMove.ofWorth(currency, StrictMath.exp(size * logPriceDeviation(currency)));
    }

    double logPriceDeviation(int currency) {
        double[] onState = model.logPriceLoadings(currency);
        return Math.sqrt(Math.max(0, covariance(onState, onState)));
    }

    /** Within one currency's rates it reads no other's, so that a further currency moves no bit there. */
    double correlation(Driver first, Driver second) {
        if (first.equals(second)) {
            return 1;
        }
        if (first instanceof Driver.Rate one
                && second instanceof Driver.Rate other
                && one.currency() == other.currency()) {
            return 0;
        }
        return covariance(
                loadings.computeIfAbsent(first, this::onState), loadings.computeIfAbsent(second, this::onState));
    }

    /** A shock as a linear function of the state's noise; zero for one that moves nothing. */
    private double[] onState(Driver driver) {
        double[] onState = new double[model.layout().size()];
        if (driver instanceof Driver.Rate rate) {
            int[] positions = model.layout().factorsOf(rate.currency());
            double[] unit = new double[positions.length];
            unit[rate.factor()] = 1;
            double[] onFactors = Matrices.solveUpper(root(rate.currency()), unit);
            for (int k = 0; k < positions.length; k++) {
                onState[positions[k]] = onFactors[k];
            }
            return onState;
        }
        int currency = ((Driver.Fx) driver).currency();
        double deviation = logPriceDeviation(currency);
        return deviation == 0 ? onState : Matrices.plus(onState, 1 / deviation, model.logPriceLoadings(currency));
    }

    private double covariance(double[] first, double[] second) {
        return Matrices.dot(first, Matrices.times(model.process().covariance(day, endDay), second));
    }

    private double[][] root(int currency) {
        return roots.computeIfAbsent(
                currency, key -> Matrices.cholesky(model.rates(key).factorCovariance(day, endDay)));
    }
}
