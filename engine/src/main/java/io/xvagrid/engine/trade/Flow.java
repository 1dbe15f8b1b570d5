package io.xvagrid.engine.trade;

/**
 * One payment: the primitive that trades compile to and models price. Positive amounts are paid to us. A flow on a
 * rate is worth its payoff under the rate's own forward measure, discounted from the payment day with no timing
 * adjustment.
 */
public sealed interface Flow permits FixedFlow, RateFlow {
    /** After day 0: a flow paid today or earlier is left out when a trade is compiled. */
    int payDay();
}
