package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.FactorLaw;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.engine.trade.CompoundedFlow;
import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.Observable;
import io.xvagrid.engine.trade.ProductFlow;
import io.xvagrid.engine.valuation.contingent.Formula;
import io.xvagrid.engine.valuation.contingent.MarketView;
import io.xvagrid.engine.valuation.contingent.PaymentMeasure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Contingent flows of one currency that are valued together. Immutable. */
final class ContingentBook {
    /** A formula, with what is asked of its flow on every day. */
    private record Entry(ContingentFlow flow, Formula formula, int fixingDay, boolean oneCurrency) {
        boolean isInterpolatedOn(int day) {
            return oneCurrency && day < fixingDay;
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    /** Nets the products that differ only in their weights.  */
    ContingentBook(List<ContingentFlow> flows) {
        Map<ProductFlow, Double> products = new LinkedHashMap<>();
        ContingentFlow.Cases<Boolean> netting = new ContingentFlow.Cases<>() {
            @Override
            public Boolean product(ProductFlow flow) {
                products.merge(
                        new ProductFlow(flow.payDay(), 1, flow.factors(), flow.trigger()), flow.weight(), Double::sum);
                return true;
            }

            @Override
            public Boolean compounded(CompoundedFlow flow) {
                return false;
            }

            @Override
            public Boolean cms(CmsFlow flow) {
                return false;
            }
        };
        for (ContingentFlow flow : flows) {
            if (!flow.match(netting)) {
                add(flow);
            }
        }
        products.forEach((unit, weight) -> {
            if (weight != 0) {
                add(unit.times(weight));
            }
        });
    }

    private void add(ContingentFlow flow) {
        entries.add(new Entry(
                flow,
                Formula.of(flow),
                flow.fixingDay(),
                flow.currenciesRead().findAny().isEmpty()));
    }

    /** Values all but the {@link #unfixedParts}, and up to a day only, which spares observing later fixings. */
    Valuer start(SimulatedMarket market, int lastValuedDay) {
        entries.forEach(entry -> observe(entry.flow(), market, lastValuedDay));
        return entries.isEmpty() ? out -> {} : out -> addValue(market, out);
    }

    /** The rising currencies whose exchange rates its flows read. */
    List<Integer> currenciesRead() {
        return entries.stream()
                .filter(entry -> !entry.oneCurrency())
                .flatMap(entry -> entry.flow().currenciesRead().boxed())
                .distinct()
                .sorted()
                .toList();
    }

    static void observe(ContingentFlow flow, SimulatedMarket market, int lastValuedDay) {
        for (Observable observable : flow.observables()) {
            if (observable.fixingDay() <= lastValuedDay) {
                market.observations().keep(observable, flow.payDay());
            }
        }
    }

    /** The flows that depend on the day's factors alone, in groups that need the same number of nodes. */
    List<Interpolator.Part> unfixedParts(SimulatedMarket market) {
        Map<Integer, List<Formula>> byNodes = new TreeMap<>();
        for (Entry entry : entries) {
            if (entry.isInterpolatedOn(market.day())) {
                byNodes.computeIfAbsent(nodesFor(entry, market), nodes -> new ArrayList<>())
                        .add(entry.formula());
            }
        }
        return byNodes.entrySet().stream()
                .map(group -> new Interpolator.Part(
                        (bonds, sum) -> group.getValue().forEach(formula -> formula.add(MarketView.of(bonds), sum)),
                        group.getKey()))
                .toList();
    }

    private void addValue(SimulatedMarket market, double[] out) {
        for (Entry entry : entries) {
            if (!entry.isInterpolatedOn(market.day())
                    && market.day() < entry.flow().payDay()) {
                entry.formula().add(market.observations().view(), out);
            }
        }
    }

    private static int nodesFor(Entry entry, SimulatedMarket market) {
        if (entry.flow().hasStrike() && market.bonds() instanceof GaussianBonds bonds) {
            FactorLaw law =
                    new PaymentMeasure(bonds.curve().rates(), entry.fixingDay()).law(market.day(), entry.fixingDay());
            return market.interpolator().nodesForKink(Math.sqrt(Math.max(law.covariance()[0][0], 0)) / law.decay()[0]);
        }
        return Interpolator.FEWEST_NODES;
    }
}
