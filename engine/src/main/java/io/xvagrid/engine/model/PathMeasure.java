package io.xvagrid.engine.model;

import io.xvagrid.engine.market.StepFunction;
import java.util.List;

/** The probability measure under which paths are drawn. */
public sealed interface PathMeasure {
    PathMeasure MONEY_MARKET = new MoneyMarket();

    /** The numeraire is the reporting currency's bank account. */
    record MoneyMarket() implements PathMeasure {}

    /** The numeraire is a zero bond that outlives the grid. */
    record Forward(int maturityDay) implements PathMeasure {}

    /** The LGM numeraire with {@code H(t) = (1 - exp(-a t)) / a - shift}. Gaussian models only. */
    record Lgm(double shift) implements PathMeasure {}

    /** The money-market measure with {@code dW + lambda dt}, given one lambda for each driver. */
    record RealWorld(List<StepFunction> pricesOfRisk) implements PathMeasure {}

    /** The measure that prices and discounted exposures are taken under when the given one is chosen. */
    static PathMeasure forPricing(PathMeasure chosen) {
        return chosen instanceof RealWorld ? MONEY_MARKET : chosen;
    }
}
