package io.xvagrid.engine.trade;

/**
 * One payment: the primitive that trades compile to and models price. Positive amounts are paid to us. A flow on a
 * rate is worth its payoff under the rate's own forward measure, discounted from the payment day with no timing
 * adjustment.
 */
public sealed interface Flow permits FixedFlow, RateFlow {
    /** After day 0: a flow paid today or earlier is left out when a trade is compiled. */
    int payDay();

    // Loops ask these rather than test for RateFlow. JDK 17 caches one interface test for each class, so
    // testing for two in turn is slow, and slower still on several threads (JDK-8180450).

    /** The day on which its rate is first read, or 0 if it has none. */
    default int fixingDay() {
        return 0;
    }

    /** The last day that it refers to. */
    default int lastDay() {
        return payDay();
    }
}
