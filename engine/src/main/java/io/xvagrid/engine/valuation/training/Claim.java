package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.valuation.SimulatedMarket;
import java.util.List;

/** Payoffs on given days in one currency: what regression values. Immutable. */
public sealed interface Claim permits RightClaim, FlowClaim {
    /** Reads payoffs on a market. */
    @FunctionalInterface
    interface Payoffs {
        /** Writes the value, on an event's own day, of what that event gives. */
        void payoff(int event, double[] out);
    }

    int currency();

    /** The largest notional of its trade. */
    double notional();
    /** The rising currencies of a claim that reads several, and is then held in the reporting one; else none. */
    default List<Integer> currencies() {
        return List.of();
    }

    /** Rising. The caller must not change them. */
    int[] eventDays();

    /** The last day that any of its flows refers to. */
    int lastDay();

    /** Whether the events are chances to exercise once, rather than flows that are all received. */
    boolean isRight();

    /** -1 when the payoffs are the counterparty's, else 1. */
    int position();

    /** Whether it is worth most where rates are low, and so grows like a long bond. */
    boolean gainsAsRatesFall();

    Payoffs start(SimulatedMarket market);

    default int lastEventDay() {
        return eventDays()[eventDays().length - 1];
    }
}
