package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.MaturityNodes;
import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.RateFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The derivatives of some flows of one currency, given the weights on their deflated value on some days. It has the known
 * amounts and unfixed coupons, and every flow whose rate has begun to fix. Options before their fixing are {@link OptionWeights}'s.
 */
final class BookAdjoint {
    /** Today's value of a term that counts before a day. */
    record Unfixed(Term term, int expiry, double value) {}

    private final int currency;
    private final GaussianRates rates;

    /** The latest to expire first. */
    private final List<Unfixed> unfixed;

    private final List<RateFlow> started = new ArrayList<>();
    private final boolean countsPayDay;

    /** The last argument says whether a flow on a rate still counts on the day it is paid. */
    BookAdjoint(int currency, GaussianRates rates, List<? extends Flow> flows, boolean countsPayDay) {
        this.currency = currency;
        this.rates = rates;
        this.countsPayDay = countsPayDay;
        SortedFlows sorted = new SortedFlows(flows);
        Map<Unfixed, Double> netted = new LinkedHashMap<>();
        sorted.fixed.forEach(flow -> netted.merge(
                new Unfixed(Term.bond(currency, flow.payDay()), flow.payDay(), 0), flow.amount(), Double::sum));
        for (FloatingFlow flow : sorted.floating) {
            netted.merge(
                    new Unfixed(Term.bond(currency, flow.payDay()), flow.payDay(), 0), flow.constant(), Double::sum);
            netted.merge(new Unfixed(Term.coupon(currency, flow), flow.fixingDay(), 0), flow.weight(), Double::sum);
        }
        unfixed = netted.entrySet().stream()
                .map(entry -> new Unfixed(
                        entry.getKey().term(),
                        entry.getKey().expiry(),
                        entry.getValue() * entry.getKey().term().discount(rates)))
                .sorted(Comparator.comparingInt(term -> -term.expiry()))
                .toList();
        started.addAll(sorted.floating);
        started.addAll(sorted.nonlinear);
    }

    /** The terms of the linear flows' value today. */
    List<Unfixed> terms() {
        return unfixed;
    }

    void add(NavigableMap<Integer, PathWeights> weights, Derivatives out) {
        if (weights.isEmpty()) {
            return;
        }
        NavigableMap<Integer, DayValue> days = new TreeMap<>();
        weights.forEach((day, onDay) -> days.put(day, new DayValue(out.paths(), currency, day, onDay)));
        double[][] sums = new double[unfixed.size()][];
        days.forEach((day, value) -> addUnfixed(day, value, sums, out.paths()));
        for (int i = 0; i < sums.length && sums[i] != null; i++) {
            out.onTerm(unfixed.get(i).term(), unfixed.get(i).value(), sums[i]);
        }
        for (RateFlow flow : started) {
            NavigableMap<Integer, DayValue> live = days.subMap(flow.fixingDay(), true, flow.payDay(), countsPayDay);
            if (!live.isEmpty()) {
                new StartedFlow(currency, flow, out).add(live);
                out.paths().forget();
            }
        }
        days.values().forEach(value -> value.finish(out));
        out.paths().forget();
    }

    private void addUnfixed(int day, DayValue value, double[][] sums, RecordedPaths paths) {
        List<double[]> moments = new ArrayList<>();
        double[] onNodes = new double[0];
        double[] weights = new double[MaturityNodes.USED];
        double[][] used = new double[MaturityNodes.USED][];
        for (int i = 0; i < sums.length && unfixed.get(i).expiry() > day; i++) {
            int days = unfixed.get(i).term().maturity() - day;
            int first = MaturityNodes.first(days);
            while (moments.size() < first + used.length) {
                moments.add(value.weights().sums(paths.nodeBond(currency, day, moments.size())));
                onNodes = Arrays.copyOf(onNodes, moments.size());
            }
            MaturityNodes.weights(days, first, weights);
            for (int k = 0; k < used.length; k++) {
                used[k] = moments.get(first + k);
                onNodes[first + k] += weights[k] * unfixed.get(i).value();
            }
            if (sums[i] == null) {
                sums[i] = PathWeights.noSums();
            }
            paths.workspace().kernels().addCombination(weights, used, used.length, PathWeights.SUMS, sums[i]);
        }
        double[] none = rates.durations(0);
        for (int node = 0; node < onNodes.length; node++) {
            value.add(
                    onNodes[node],
                    paths.nodeBond(currency, day, node),
                    rates.durations(MaturityNodes.days(node)),
                    none);
        }
    }
}
