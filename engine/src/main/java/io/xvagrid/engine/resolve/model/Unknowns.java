package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.calibration.BestFit;
import io.xvagrid.engine.calibration.GaussianFit;
import io.xvagrid.engine.calibration.Prior;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.v1.CalibrationFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The parameters that one best fit of a Gaussian model is to find, and the search for them. */
final class Unknowns {
    private static final BestFit.Bounds MEAN_REVERSION = new BestFit.Bounds(-0.2, 5);
    private static final BestFit.Bounds VOLATILITY = new BestFit.Bounds(0, 0.2);
    private static final BestFit.Bounds CORRELATION = new BestFit.Bounds(-1, 1);
    private static final int STARTS = 3;
    /** The share of the quotes' mean volatility within which a miss says nothing about the parameters. */
    private static final double NOISE = 0.02;
    /** The share of it within which only the model that made the quotes can fit them. */
    private static final double EXACT = 1e-6;

    /**
     * @param width of the prior; for a volatility, in units of the quotes' mean volatility
     * @param starts the value at each starting point. The first is the prior's centre, but for a volatility
     */
    private record Unknown(String name, BestFit.Bounds bounds, double width, List<Double> starts) {
        boolean isVolatility() {
            return bounds.equals(VOLATILITY);
        }
    }

    private final List<Unknown> unknowns = new ArrayList<>();
    private final FitLog.Subject log;

    Unknowns(FitLog.Subject log) {
        this.log = log;
    }

    int count() {
        return unknowns.size();
    }

    /** Adds a mean reversion with three starting values, and returns what reads it from a trial point. */
    ToDoubleFunction<double[]> meanReversion(String name, List<Double> starts) {
        return add(new Unknown(name, MEAN_REVERSION, Math.max(0.05, starts.get(0) / 2), starts));
    }

    ToDoubleFunction<double[]> correlation(String name) {
        return add(new Unknown(name, CORRELATION, 0.2, List.of(-0.7, 0.3, -0.3)));
    }

    /** Adds a volatility with one step more than there are days on which it changes. */
    Function<double[], double[]> volatility(String name, int[] days) {
        int first = count();
        for (int step = 0; step <= days.length; step++) {
            add(new Unknown(name, VOLATILITY, 1, List.of(0.008, 0.008, 0.015)));
        }
        return trial -> Arrays.copyOfRange(trial, first, first + days.length + 1);
    }

    /** Plain least squares: from three starting points, or for a bumped job from its base's result. */
    double[] leastSquares(GaussianFit fit, Function<double[], GaussianParameters> model) {
        double[] base = base();
        List<double[]> starts = base.length > 0
                ? List.of(base)
                : IntStream.range(0, STARTS)
                        .mapToObj(start -> values(unknown -> unknown.starts().get(start)))
                        .toList();
        return fit.best(bounds(), starts, Prior.NONE, model);
    }

    /**
     * Least squares with a prior. Without one, G2++ has distant minima that fit about equally well and give very different
     * exposures. Only a model that reprices more quotes than it has unknowns, exactly, needs none.
     */
    double[] regularised(GaussianFit fit, Function<double[], GaussianParameters> model) {
        double level = Math.max(fit.meanVolatility(), 1e-6);
        double[] base = base();
        double[] centre = values(
                unknown -> unknown.isVolatility() ? level : unknown.starts().get(0));
        if (base.length == 0) {
            double[] free = leastSquares(fit, model);
            if (fit.expiryDays().length > count() && fit.largestError(model.apply(free)) < EXACT * level) {
                return free;
            }
        } else if (wasExact()) {
            // The usual centre would add its own pull to the bump's effect.
            centre = base;
        }
        double[] widths = values(unknown -> unknown.width() * (unknown.isVolatility() ? level : 1));
        return fit.best(
                bounds(), List.of(base.length > 0 ? base : centre), new Prior(centre, widths, NOISE * level), model);
    }

    void warnOfEdges(FieldPath place, double[] best) {
        for (int i = 0; i < best.length; i++) {
            if (unknowns.get(i).bounds().isAtEdge(best[i])) {
                place.warn(
                        "the fit takes " + unknowns.get(i).name() + " to " + Range.show(best[i])
                                + ", the edge of its range, so these options may not settle it; give some parameters, or add options of other expiries and tenors");
            }
        }
    }

    private ToDoubleFunction<double[]> add(Unknown unknown) {
        int position = count();
        unknowns.add(unknown);
        return trial -> trial[position];
    }

    /** What the job that this one is a bump of found; empty if there is none. */
    private double[] base() {
        return unknowns.stream()
                .map(Unknown::name)
                .distinct()
                .flatMap(name -> log.baseValues(name).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** With room for the quotes' own units, and for strikes away from the money. */
    private boolean wasExact() {
        List<CalibrationFit> fits = log.baseFits();
        return fits.stream().allMatch(row -> Math.abs(row.getError()) <= 20 * EXACT * row.getMarket());
    }

    private List<BestFit.Bounds> bounds() {
        return unknowns.stream().map(Unknown::bounds).toList();
    }

    private double[] values(ToDoubleFunction<Unknown> value) {
        return unknowns.stream().mapToDouble(value).toArray();
    }
}
