package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.resolve.leg.ListedFlow.Label;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Remembers which period each flow comes from, if it is switched on. Flows themselves do not say. Not thread-safe. */
public final class FlowLabels {
    private record Payment(Label label, int payDay) {}

    private final boolean enabled;
    private final IdentityHashMap<Flow, Label> labels = new IdentityHashMap<>();

    public FlowLabels(boolean enabled) {
        this.enabled = enabled;
    }

    /** Labels the flows that pass as those of a leg's accrual, or of its notional. The first label of a flow holds. */
    Consumer<Flow> of(ResolvedLeg leg, @Nullable Accrual accrual, double weight, Consumer<Flow> flows) {
        if (!enabled) {
            return flows;
        }
        double notional =
                accrual == null || leg.principal().reset() != null ? 0 : weight * leg.sign() * leg.notional(accrual);
        Label label = new Label(leg.place().index() + 1, accrual, notional, OptionalDouble.empty());
        return flow -> flows.accept(put(flow, label));
    }

    /** Returns the flow. */
    public Flow put(Flow flow, Label label) {
        if (enabled) {
            labels.putIfAbsent(flow, label);
        }
        return flow;
    }

    /** The payments of the trade that was compiled last, by leg and day. */
    public List<ListedFlow> list(CompiledTrade trade) {
        List<ListedFlow> listed = new ArrayList<>();
        for (Holding holding : trade.holdings()) {
            Map<Payment, List<Flow>> payments = new LinkedHashMap<>();
            for (Flow flow : holding.flows()) {
                payments.computeIfAbsent(
                                new Payment(labels.getOrDefault(flow, Label.NONE), flow.payDay()),
                                key -> new ArrayList<>())
                        .add(flow);
            }
            payments.forEach((payment, flows) -> listed.add(new ListedFlow(
                    trade.id(), new Holding(holding.currency(), holding.notional(), flows, null), payment.label())));
        }
        labels.clear();
        listed.sort(Comparator.<ListedFlow>comparingInt(flow -> flow.label().leg())
                .thenComparingInt(flow -> flow.holding().lastPayDay()));
        return listed;
    }
}
