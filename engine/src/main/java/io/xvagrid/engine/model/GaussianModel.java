package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Days;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The Gaussian model of all currencies. Under every measure its state is the same noise plus a mean, since the log of
 * each numeraire is linear in the state. Thread-safe.
 */
public final class GaussianModel {
    private final GaussianParameters parameters;
    private final GaussianProcess process;
    private final List<GaussianRates> rates = new ArrayList<>();
    private final List<GaussianModel> alone = new ArrayList<>();
    private final StateLayout layout;
    private final Map<DriftKey, double[]> realWorldMeans = new ConcurrentHashMap<>();

    private final Map<MeanKey, double[]> means = new ConcurrentHashMap<>();

    private record MeanKey(PathMeasure measure, int day) {}

    private record DriftKey(PathMeasure.RealWorld measure, int day) {}

    public GaussianModel(GaussianParameters parameters) {
        this.parameters = parameters;
        layout = parameters.layout();
        for (GaussianParameters.Rates currency : parameters.currencies()) {
            int[] positions = layout.factorsOf(rates.size());
            List<List<Double>> own = IntStream.of(positions)
                    .mapToObj(row -> IntStream.of(positions)
                            .mapToObj(parameters.correlation().get(row)::get)
                            .toList())
                    .toList();
            rates.add(new GaussianRates(currency, own));
            if (parameters.currencies().size() > 1) {
                alone.add(new GaussianModel(new GaussianParameters(List.of(currency), List.of(), own)));
            }
        }
        process = rates.size() == 1 ? rates.get(0).process() : new GaussianProcess(parameters);
    }

    public GaussianProcess process() {
        return process;
    }

    public int currencies() {
        return rates.size();
    }

    public GaussianRates rates(int currency) {
        return rates.get(currency);
    }

    /** The model of one currency by itself. */
    public GaussianModel alone(int currency) {
        return alone.isEmpty() ? this : alone.get(currency);
    }

    public StateLayout layout() {
        return layout;
    }

    /** Today's price of one unit of a currency in the reporting currency. */
    public double spot(int currency) {
        return currency == 0 ? 1 : parameters.exchangeRate(currency).spot();
    }

    /** The loadings on the state of the log of a currency's price in the reporting one. */
    public double[] logPriceLoadings(int currency) {
        double[] loadings = new double[process.size()];
        if (currency != 0) {
            loadings[layout.positionOf(new Driver.Fx(currency))] = 1;
            loadings[layout.integralOf(0)] = 1;
            loadings[layout.integralOf(currency)] = -1;
        }
        return loadings;
    }

    /** The log of today's forward price of a currency in the reporting one. */
    public double logForward(int currency, int day) {
        return StrictMath.log(spot(currency)) + rates(currency).logDiscount(day) - rates(0).logDiscount(day);
    }

    /** The mean of a component of the state on a day under a measure of the reporting currency, with the quanto drifts. */
    public double mean(PathMeasure measure, int day, int position) {
        return mean(measure, day)[position];
    }

    private double[] mean(PathMeasure measure, int day) {
        return means.computeIfAbsent(new MeanKey(measure, day), key -> workOutMean(measure, day));
    }

    private double[] workOutMean(PathMeasure measure, int day) {
        double[][] covariance = process.covarianceOn(day);
        double[] mean = measure instanceof PathMeasure.RealWorld realWorld
                ? realWorldMean(realWorld, day).clone()
                : Matrices.times(covariance, logNumeraireOverBank(measure, day));
        for (int currency = 1; currency < currencies(); currency++) {
            double[] withExchangeRate = covariance[layout.positionOf(new Driver.Fx(currency))];
            for (int i : layout.factorsOf(currency)) {
                mean[i] -= withExchangeRate[i];
            }
            mean[layout.integralOf(currency)] -= withExchangeRate[layout.integralOf(currency)];
        }
        return mean;
    }

    /** The means of a currency's factors. The reporting currency's does not depend on the others. */
    public double[] factorMeans(int currency, PathMeasure measure, int day) {
        if (currency == 0 && currencies() > 1) {
            return alone(0).factorMeans(0, ofOwnCurrency(measure), day);
        }
        double[] mean = mean(measure, day);
        return IntStream.of(layout.factorsOf(currency))
                .mapToDouble(position -> mean[position])
                .toArray();
    }

    /** A measure as the reporting currency by itself sees it. */
    public PathMeasure ofOwnCurrency(PathMeasure measure) {
        return measure instanceof PathMeasure.RealWorld realWorld ? realWorld.ofDrivers(layout.factorsOf(0)) : measure;
    }

    /**
     * The loadings c on the state for which the numeraire is the bank account times the martingale
     * {@code exp(c . Z - Var(c . Z) / 2)}. Past a forward measure's maturity the same formula goes on, as an LGM numeraire.
     */
    public double[] logNumeraireOverBank(PathMeasure measure, int day) {
        double[] loadings = new double[process.size()];
        if (!PathMeasure.hasBondNumeraire(measure)) {
            return loadings;
        }
        double[] bond = rates(0).numeraireDurations(measure, day);
        for (int k = 0; k < bond.length; k++) {
            loadings[k] = -bond[k];
        }
        loadings[layout.integralOf(0)] = -1;
        return loadings;
    }

    private double[] realWorldMean(PathMeasure.RealWorld measure, int day) {
        double[] mean = day == 0 ? new double[process.size()] : realWorldMeans.get(new DriftKey(measure, day));
        if (mean == null) {
            int year = (day - 1) / Days.PER_YEAR * Days.PER_YEAR;
            double[] carried = Matrices.times(process.transition(day - year), realWorldMean(measure, year));
            mean = Matrices.plus(carried, 1, process.drift(year, day, measure.pricesOfRisk()));
            realWorldMeans.put(new DriftKey(measure, day), mean);
        }
        return mean;
    }
}
