package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.Holding;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One payment of a trade as its confirmation would list it, with the flows that it compiled to.
 *
 * @param holding has those flows alone, and no right
 */
public record ListedFlow(String trade, Holding holding, Label label) {
    /**
     * Where a flow comes from.
     *
     * @param leg counted from 1; 0 for a flow of no swap's leg
     * @param accrual absent for a flow that does not accrue
     * @param notional negative where it is paid; 0 where it is not known today
     * @param rate where that is not the amount over the notional and the accrual
     */
    public record Label(int leg, @Nullable Accrual accrual, double notional, OptionalDouble rate) {
        static final Label NONE = new Label(0, null, 0, OptionalDouble.empty());
    }
}
