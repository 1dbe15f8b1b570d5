package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One payment: the primitive that trades compile to and models price. Positive amounts are paid to us. A {@link RateFlow}
 * is worth its payoff under the rate's own forward measure, discounted from the payment day with no timing adjustment.
 *
 * <p>Code tells the kinds apart through the methods here or a {@link Visitor}, never by {@code instanceof}. A new kind
 * therefore fails to compile wherever it is not yet handled.
 */
public sealed interface Flow permits LinearFlow, RateFlow, ContingentFlow {
    /** One method for each kind of flow. */
    interface Visitor extends LinearFlow.LinearVisitor {
        void optionlet(Optionlet flow);

        void discounted(DiscountedFlow flow);

        void contingent(ContingentFlow flow);
    }

    void accept(Visitor visitor);

    /** After day 0: a flow paid today or earlier is left out when a trade is compiled. */
    int payDay();

    /** The rate that it pays on, or null if its amount is known or it is a contingent flow. */
    @Nullable
    Growth growth();

    /** The day on which its rate is first read, or 0 if it has none. */
    int fixingDay();

    /** The first day on which it can be valued from the path so far, with neither a volatility nor a regression. */
    int knownDay();

    /** The last day that it refers to. */
    int lastDay();

    /** Whether its value depends on the volatility of its rate. */
    boolean isOption();

    /** The amount paid if the rate fixes at today's forward. For a linear flow, that is its expected amount. */
    double forwardAmount(Curve discount);

    /** The flow with its amount multiplied. */
    Flow times(double factor);

    default Optional<LinearFlow> asLinear() {
        return Optional.empty();
    }

    default Optional<ContingentFlow> asContingent() {
        return Optional.empty();
    }
}
