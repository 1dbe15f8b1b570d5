package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Flows;
import io.xvagrid.engine.valuation.FlowPricer;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Flows that are regressed until they are known, and valued exactly from then on. */
public final class FlowClaim implements Claim {
    private final int currency;
    private final double notional;
    private final List<List<Flow>> byEvent;
    private final int[] eventDays;
    private final int lastDay;

    public FlowClaim(int currency, List<Flow> flows, double notional) {
        this.currency = currency;
        this.notional = notional;
        TreeMap<Integer, List<Flow>> byDay =
                flows.stream().collect(Collectors.groupingBy(Flow::knownDay, TreeMap::new, Collectors.toList()));
        byEvent = List.copyOf(byDay.values());
        eventDays = byDay.keySet().stream().mapToInt(Integer::intValue).toArray();
        lastDay = Flows.lastDay(flows);
    }

    @Override
    public double notional() {
        return notional;
    }

    @Override
    public int currency() {
        return currency;
    }

    @Override
    public int[] eventDays() {
        return eventDays;
    }

    @Override
    public int lastDay() {
        return lastDay;
    }

    @Override
    public boolean isRight() {
        return false;
    }

    /** Its flows are received one by one, so no single bond bounds them. */
    @Override
    public boolean gainsAsRatesFall() {
        return false;
    }

    @Override
    public int position() {
        return 1;
    }

    @Override
    public Payoffs start(SimulatedMarket market) {
        List<List<Valuer>> valuers = valuers(market);
        return (event, out) -> {
            Arrays.fill(out, 0);
            valuers.get(event).forEach(valuer -> valuer.addValue(out));
        };
    }

    /** Values the flows that are known but not yet paid. */
    public Valuer startKnown(SimulatedMarket market) {
        List<List<Valuer>> valuers = valuers(market);
        return out -> {
            for (int event = 0; event < eventDays.length && eventDays[event] <= market.day(); event++) {
                for (int i = 0; i < byEvent.get(event).size(); i++) {
                    if (byEvent.get(event).get(i).payDay() > market.day()) {
                        valuers.get(event).get(i).addValue(out);
                    }
                }
            }
        };
    }

    private List<List<Valuer>> valuers(SimulatedMarket market) {
        return byEvent.stream()
                .map(flows -> flows.stream()
                        .map(flow -> FlowPricer.start(flow, market))
                        .toList())
                .toList();
    }
}
