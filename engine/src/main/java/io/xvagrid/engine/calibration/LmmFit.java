package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.model.LmmParameters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** Fits the volatilities of an LMM, which are a scale by fixing day times a shape by the time left to the fixing. */
public final class LmmFit {
    /** A swap that starts a few days off the tenor structure touches a neighbouring forward, so sweeps are repeated. */
    private static final int COTERMINAL_SWEEPS = 4;

    private static final double MOST_VOLATILITY = 3;
    private static final double MOST_SCALE = 100;
    /** Of a + d, b, c and d. Within them the volatility is positive. */
    private static final List<BestFit.Bounds> ABCD = List.of(
            new BestFit.Bounds(0, MOST_VOLATILITY),
            new BestFit.Bounds(0, MOST_VOLATILITY),
            new BestFit.Bounds(0.01, 10),
            new BestFit.Bounds(0, MOST_VOLATILITY));

    private static final List<double[]> ABCD_STARTS =
            List.of(new double[] {0.2, 0.1, 0.6, 0.15}, new double[] {0.4, 0.02, 0.15, 0.2});

    private final List<QuotedOption> options;
    private final BiFunction<LinearFunction, AbcdVolatility, LmmParameters> models;
    private final LmmParameters structure;
    private final Quoting quoting;

    /**
     * Makes a fit to caps and caplets, or to swaptions.
     *
     * @param options for a bootstrap, by strictly rising last expiry
     * @param models gives the model of a scale and a shape, with forwards that reach past every option
     */
    public LmmFit(List<QuotedOption> options, BiFunction<LinearFunction, AbcdVolatility, LmmParameters> models) {
        this.options = List.copyOf(options);
        this.models = models;
        structure = models.apply(LinearFunction.ONE, AbcdVolatility.ONE);
        quoting = Quoting.lognormal(structure.shift());
    }

    /** The prices of caps and caplets, by Black's formula on each shifted forward. */
    public double[] capPrices(LinearFunction scale, AbcdVolatility shape) {
        IntToDoubleFunction mean = meanVolatilities(shape);
        return options.stream()
                .mapToDouble(option -> capPrice(option, scale, mean))
                .toArray();
    }

    /**
     * The prices of caps and caplets on the paths. A rate between two tenor dates is a mix of two forwards there, so it misses
     * any bend in the scale between their fixing days.
     */
    public double[] simulatedCapPrices(LinearFunction scale, AbcdVolatility shape) {
        LmmParameters model = models.apply(scale, shape);
        return options.stream()
                .mapToDouble(option -> option.strip()
                        .price(
                                quoting,
                                caplet -> new Rebonato(
                                                new OptionStrip(
                                                        List.of(caplet),
                                                        option.strip().strike()),
                                                structure)
                                        .volatility(model)))
                .toArray();
    }

    /** The prices of swaptions, by Rebonato's approximation. */
    public double[] swaptionPrices(LinearFunction scale, AbcdVolatility shape) {
        return swaptionPrices(approximations(), models.apply(scale, shape));
    }

    /** The shape that comes nearest to caps and caplets. */
    public AbcdVolatility shapeOfCaps() {
        return shape(shape -> capPrices(LinearFunction.ONE, shape));
    }

    /** The shape that comes nearest to swaptions. */
    public AbcdVolatility shapeOfSwaptions() {
        List<Rebonato> approximations = approximations();
        return shape(shape -> swaptionPrices(approximations, models.apply(LinearFunction.ONE, shape)));
    }

    /**
     * The scale, by fixing day, that reprices every cap and caplet. The caplets that a cap adds to the one before it share
     * a value.
     *
     * @throws CalibrationException for the first option that no scale reprices
     */
    public NavigableMap<Integer, Double> strip(AbcdVolatility shape) {
        IntToDoubleFunction mean = meanVolatilities(shape);
        NavigableMap<Integer, Double> scale = new TreeMap<>();
        for (int i = 0; i < options.size(); i++) {
            QuotedOption option = options.get(i);
            int covered = scale.isEmpty() ? 0 : scale.lastKey();
            int first = option.strip().swaps().stream()
                    .mapToInt(ForwardSwap::expiryDay)
                    .filter(day -> day > covered)
                    .min()
                    .orElseThrow();
            List<Integer> days = List.of(first, option.strip().lastExpiryDay());
            DoubleUnaryOperator excess = value -> {
                set(scale, days, value);
                return option.error(capPrice(option, LinearFunction.ofDays(scale), mean));
            };
            set(scale, days, Roots.of(excess, 0, shape.equals(AbcdVolatility.ONE) ? MOST_VOLATILITY : MOST_SCALE, i));
        }
        return scale;
    }

    /**
     * The volatility, by fixing day, that reprices co-terminal swaptions, found from the last one back. The forwards
     * from one expiry to the next share a value.
     *
     * @throws CalibrationException for the latest swaption that no volatility reprices
     */
    public NavigableMap<Integer, Double> coterminal() {
        List<Rebonato> approximations = approximations();
        NavigableMap<Integer, Double> scale = new TreeMap<>();
        for (int sweep = 0; sweep < COTERMINAL_SWEEPS; sweep++) {
            int until = options.get(0).strip().swaps().get(0).lastDay();
            for (int i = options.size() - 1; i >= 0; i--) {
                int step = i;
                int from = options.get(i).strip().lastExpiryDay();
                List<Integer> days = fixingDays(from, until);
                DoubleUnaryOperator excess = value -> {
                    set(scale, days, value);
                    LmmParameters model = models.apply(LinearFunction.ofDays(scale), AbcdVolatility.ONE);
                    return options.get(step).error(approximations.get(step).price(model));
                };
                set(scale, days, Roots.of(excess, 0, MOST_VOLATILITY, i));
                until = from;
            }
        }
        return scale;
    }

    private static void set(Map<Integer, Double> scale, List<Integer> days, double value) {
        days.forEach(day -> scale.put(day, value));
    }

    /** Of the forwards whose periods lie mostly between two days. */
    private List<Integer> fixingDays(int from, int until) {
        return structure.forwards().stream()
                .filter(forward -> forward.startDay() + forward.endDay() >= 2 * from
                        && forward.startDay() + forward.endDay() < 2 * until)
                .map(LmmParameters.Forward::startDay)
                .toList();
    }

    private AbcdVolatility shape(Function<AbcdVolatility, double[]> prices) {
        return abcd(new BestFit(ABCD, trial -> {
                    double[] errors = prices.apply(abcd(trial));
                    Arrays.setAll(errors, i -> options.get(i).error(errors[i]));
                    return errors;
                })
                .from(ABCD_STARTS));
    }

    private static AbcdVolatility abcd(double[] unknowns) {
        return new AbcdVolatility(unknowns[0] - unknowns[3], unknowns[1], unknowns[2], unknowns[3]);
    }

    private double capPrice(QuotedOption option, LinearFunction scale, IntToDoubleFunction mean) {
        return option.strip()
                .price(quoting, caplet -> scale.at(caplet.expiryDay()) * mean.applyAsDouble(caplet.expiryDay()));
    }

    /** By fixing day, the root mean square of a shape from today to then. */
    private IntToDoubleFunction meanVolatilities(AbcdVolatility shape) {
        Map<Integer, Double> known = new HashMap<>();
        return day -> known.computeIfAbsent(day, fixingDay -> {
            double variance = 0;
            for (LmmParameters.Forward period : structure.forwards()) {
                int end = Math.min(period.endDay(), fixingDay);
                if (period.startDay() < end) {
                    double volatility = shape.over(period.startDay(), end, fixingDay);
                    variance += volatility * volatility * (end - period.startDay());
                }
            }
            return Math.sqrt(variance / fixingDay);
        });
    }

    private List<Rebonato> approximations() {
        return options.stream()
                .map(option -> new Rebonato(option.strip(), structure))
                .toList();
    }

    private static double[] swaptionPrices(List<Rebonato> approximations, LmmParameters model) {
        return approximations.stream().mapToDouble(each -> each.price(model)).toArray();
    }
}
