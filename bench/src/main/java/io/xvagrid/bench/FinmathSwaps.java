package io.xvagrid.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.finmath.stochastic.RandomVariable;
import net.finmath.stochastic.Scalar;

/** Swaps valued by hand on finmath's bonds. Flows are netted first, so each date prices one bond a payment day. */
final class FinmathSwaps {
    private final NavigableMap<Integer, Double> fixedByPaymentDay = new TreeMap<>();
    private final Map<Period, Double> floatingNotionals = new LinkedHashMap<>();
    private final Map<Period, RandomVariable> fixedGrowth = new HashMap<>();

    private record Period(int start, int end) {}

    record Exposure(double npv, double peakEe, List<Sampled> discountedEe, double peakPfe, Sampled cva) {}

    FinmathSwaps(List<PlainSwap> swaps) {
        for (PlainSwap swap : swaps) {
            for (int year = 1; year <= swap.years(); year++) {
                fixedByPaymentDay.merge(swap.day(2 * year), -swap.fixedCoupon(year), Double::sum);
            }
            for (int half = 0; half < 2 * swap.years(); half++) {
                floatingNotionals.merge(new Period(swap.day(half), swap.day(half + 1)), swap.notional(), Double::sum);
            }
        }
    }

    static Exposure exposure(List<PlainSwap> book, int[] grid, int paths, FinmathHullWhite.BondSource source) {
        FinmathSwaps swaps = new FinmathSwaps(book);
        IntStream fixingDays = swaps.floatingNotionals.keySet().stream().mapToInt(Period::start);
        var model = new FinmathHullWhite(IntStream.concat(Arrays.stream(grid), fixingDays), paths, 1, source);
        double npv = swaps.value(model, 0).getAverage();
        double peakEe = 0;
        double peakPfe = 0;
        List<Sampled> discountedEe = new ArrayList<>();
        RandomVariable cva = Scalar.of(0);
        for (int date = 0; date < grid.length; date++) {
            RandomVariable exposure = swaps.value(model, grid[date]).floor(0);
            RandomVariable discounted = exposure.div(model.numeraire(grid[date]));
            peakEe = Math.max(peakEe, exposure.getAverage());
            peakPfe = Math.max(peakPfe, exposure.getQuantile(FlatMarket.PFE_LEVEL));
            discountedEe.add(Sampled.of(discounted));
            if (date > 0) {
                cva = cva.addProduct(discounted, FlatMarket.expectedLoss(grid, date));
            }
        }
        return new Exposure(npv, peakEe, discountedEe, peakPfe, Sampled.of(cva));
    }

    /** On one curve, a floating coupon is the notional at its start less the notional at its end. */
    RandomVariable value(FinmathHullWhite model, int day) {
        Map<Integer, RandomVariable> amounts = new TreeMap<>();
        fixedByPaymentDay.tailMap(day, false).forEach((payment, amount) -> amounts.put(payment, Scalar.of(amount)));
        fixedGrowth.keySet().removeIf(period -> period.end() <= day);
        floatingNotionals.forEach((period, notional) -> {
            if (period.start() > day) {
                amounts.merge(period.start(), Scalar.of(notional), RandomVariable::add);
            } else if (period.end() > day) {
                RandomVariable grown = fixedGrowth.computeIfAbsent(
                        period, fixed -> model.bond(fixed.start(), fixed.end()).vid(notional));
                amounts.merge(period.end(), grown, RandomVariable::add);
            }
            if (period.end() > day) {
                amounts.merge(period.end(), Scalar.of(-notional), RandomVariable::add);
            }
        });
        RandomVariable value = Scalar.of(0);
        for (Map.Entry<Integer, RandomVariable> flow : amounts.entrySet()) {
            RandomVariable amount = flow.getValue();
            if (!amount.isDeterministic() || amount.doubleValue() != 0) {
                value = value.addProduct(model.bond(day, flow.getKey()), amount);
            }
        }
        return value;
    }
}
