package io.xvagrid.engine.adjoint.paths;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.StateLayout;
import io.xvagrid.engine.trade.Growth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Numbers the steps of every driver's volatility, and gives the derivatives of the model's convexity terms in their logarithms.
 * Those terms are entries of the state's covariance, so a model with one step nudged gives them. Not thread-safe.
 */
public final class VolatilitySteps {
    private static final double NUDGE = 1e-6;

    /**
     * One driver's steps.
     *
     * @param first the number of its first step
     * @param starts the day on which each begins, from 0
     */
    public record Steps(GaussianParameters.Factor factor, int first, List<Integer> starts) {
        /** The position of the step that holds just before a day. */
        public int before(int day) {
            int found = Collections.binarySearch(starts, day);
            return (found >= 0 ? found : -found - 1) - 1;
        }
    }

    /**
     * On one day, by the place of a step among its currency's: the derivatives of what the logs of observed prices hold beside
     * today's curves and the noise. With x a factor, I the factors' integral and Z the exchange rate's driver, those are:
     *
     * @param factor {@code Cov(x, I) - Cov(x, Z)}, for each unit of slope on a factor
     * @param curvature {@code -Cov(x, x) / 2}, for each product of two durations
     * @param bank {@code Var(I) / 2 - Cov(I, Z)}
     * @param exchangeRate {@code -Var(Z) / 2}
     */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    public record Convexity(double[][] factor, double[][][] curvature, double[] bank, double[] exchangeRate) {}

    /** One currency beside the reporting one: as it is, and with each of its steps nudged. */
    private record Part(
            GaussianModel base, List<GaussianModel> nudged, List<Integer> numbers, Map<Integer, Convexity> byDay) {}

    private final GaussianParameters model;
    private final StateLayout layout;
    private final List<Steps> byDriver = new ArrayList<>();
    private final Map<Integer, Part> parts = new HashMap<>();
    private int count;

    public VolatilitySteps(GaussianParameters model) {
        this.model = model;
        layout = model.layout();
        for (GaussianParameters.Factor factor : drivers(model)) {
            List<Integer> starts = IntStream.iterate(0, day -> day < Integer.MAX_VALUE, factor.volatility()::nextChange)
                    .boxed()
                    .toList();
            byDriver.add(new Steps(factor, count, starts));
            count += starts.size();
        }
    }

    /** In the order of the layout. An exchange rate is a factor without mean reversion. */
    public static List<GaussianParameters.Factor> drivers(GaussianParameters model) {
        return Stream.concat(
                        model.currencies().stream().flatMap(rates -> rates.factors().stream()),
                        model.exchangeRates().stream().map(rate -> new GaussianParameters.Factor(0, rate.volatility())))
                .toList();
    }

    public int count() {
        return count;
    }

    public Steps of(Driver driver) {
        return byDriver.get(layout.positionOf(driver));
    }

    /** The drivers of a currency's rates, and of its exchange rate. */
    public List<Driver> driversOf(int currency) {
        List<Driver> drivers = new ArrayList<>();
        IntStream.of(layout.factorsOf(currency))
                .forEach(position -> drivers.add(layout.drivers().get(position)));
        if (currency > 0) {
            drivers.add(new Driver.Fx(currency));
        }
        return drivers;
    }

    /** The relative change of each step under a bump. */
    public double[] changes(GaussianParameters bumped) {
        double[] changes = new double[count];
        List<GaussianParameters.Factor> after = drivers(bumped);
        for (int driver = 0; driver < after.size(); driver++) {
            Steps steps = byDriver.get(driver);
            for (int k = 0; k < steps.starts().size(); k++) {
                double before =
                        steps.factor().volatility().valueAfter(steps.starts().get(k));
                changes[steps.first() + k] = before == 0
                        ? 0
                        : after.get(driver)
                                                .volatility()
                                                .valueAfter(steps.starts().get(k))
                                        / before
                                - 1;
            }
        }
        return changes;
    }

    /** The numbers of a currency's steps. */
    public List<Integer> numbersOf(int currency) {
        return part(currency).numbers();
    }

    /** The derivatives of a growth's remaining variance, by the place of a step among its currency's. */
    public double[] ofVariance(int currency, int day, Growth growth) {
        Part part = part(currency);
        int own = Math.min(currency, 1);
        double base = part.base().rates(own).logVariance(day, growth);
        return part.nudged().stream()
                .mapToDouble(nudged -> (nudged.rates(own).logVariance(day, growth) - base) / NUDGE)
                .toArray();
    }

    public Convexity convexity(int currency, int day) {
        Part part = part(currency);
        return part.byDay().computeIfAbsent(day, key -> convexity(part, Math.min(currency, 1), day));
    }

    private static Convexity convexity(Part part, int own, int day) {
        StateLayout layout = part.base().layout();
        int[] x = layout.factorsOf(own);
        int integral = layout.integralOf(own);
        int steps = part.numbers().size();
        Convexity found = new Convexity(
                new double[x.length][steps],
                new double[x.length][x.length][steps],
                new double[steps],
                new double[steps]);
        double[][] base = part.base().process().workOutCovarianceOn(day);
        for (int step = 0; step < steps; step++) {
            double[][] nudged = part.nudged().get(step).process().workOutCovarianceOn(day);
            double[][] c = new double[base.length][];
            Arrays.setAll(
                    c, i -> Matrices.plus(new double[base.length], 1 / NUDGE, Matrices.plus(nudged[i], -1, base[i])));
            double[] withZ = own == 0 ? new double[base.length] : c[layout.positionOf(new Driver.Fx(own))];
            for (int f = 0; f < x.length; f++) {
                found.factor()[f][step] = c[x[f]][integral] - withZ[x[f]];
                for (int g = 0; g < x.length; g++) {
                    found.curvature()[f][g][step] = -c[x[f]][x[g]] / 2;
                }
            }
            found.bank()[step] = c[integral][integral] / 2 - withZ[integral];
            found.exchangeRate()[step] = own == 0 ? 0 : -withZ[layout.positionOf(new Driver.Fx(own))] / 2;
        }
        return found;
    }

    private Part part(int currency) {
        return parts.computeIfAbsent(currency, key -> {
            Part part = new Part(model(currency, -1), new ArrayList<>(), new ArrayList<>(), new HashMap<>());
            for (Driver driver : driversOf(currency)) {
                for (int k = 0; k < of(driver).starts().size(); k++) {
                    part.numbers().add(of(driver).first() + k);
                    part.nudged().add(model(currency, of(driver).first() + k));
                }
            }
            return part;
        });
    }

    /** The reporting currency, and this one if it is another, with the step of some number nudged. */
    private GaussianModel model(int currency, int nudged) {
        List<Integer> currencies = currency == 0 ? List.of(0) : List.of(0, currency);
        List<Integer> positions = currencies.stream()
                .flatMap(each -> driversOf(each).stream())
                .map(layout::positionOf)
                .toList();
        return new GaussianModel(new GaussianParameters(
                currencies.stream()
                        .map(each -> new GaussianParameters.Rates(
                                model.currencies().get(each).discount(),
                                IntStream.of(layout.factorsOf(each))
                                        .mapToObj(position -> nudged(byDriver.get(position), nudged))
                                        .toList()))
                        .toList(),
                currency == 0
                        ? List.of()
                        : List.of(new GaussianParameters.ExchangeRate(
                                1, nudged(of(new Driver.Fx(currency)), nudged).volatility())),
                positions.stream()
                        .map(row -> positions.stream()
                                .map(model.correlation().get(row)::get)
                                .toList())
                        .toList()));
    }

    private static GaussianParameters.Factor nudged(Steps steps, int number) {
        double[] values = new double[steps.starts().size()];
        Arrays.setAll(
                values,
                k -> steps.factor().volatility().valueAfter(steps.starts().get(k))
                        * (steps.first() + k == number ? 1 + NUDGE : 1));
        return new GaussianParameters.Factor(
                steps.factor().meanReversion(),
                new StepFunction(
                        steps.starts().stream().skip(1).mapToInt(day -> day).toArray(), values));
    }
}
