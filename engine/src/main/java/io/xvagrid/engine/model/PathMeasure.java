package io.xvagrid.engine.model;

import io.xvagrid.engine.market.StepFunction;
import java.util.List;
import java.util.stream.IntStream;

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
    record RealWorld(List<StepFunction> pricesOfRisk) implements PathMeasure {
        /** For a model that has only the drivers in these positions. */
        public RealWorld ofDrivers(int[] positions) {
            return new RealWorld(
                    IntStream.of(positions).mapToObj(pricesOfRisk::get).toList());
        }
    }

    /** Whether a measure's numeraire is a bond, or like one a function of the day's factors, rather than the bank account. */
    static boolean hasBondNumeraire(PathMeasure measure) {
        return measure instanceof Forward || measure instanceof Lgm;
    }

    /** The measure that prices and discounted exposures are taken under when the given one is chosen. */
    static PathMeasure forPricing(PathMeasure chosen) {
        return chosen instanceof RealWorld ? MONEY_MARKET : chosen;
    }
}
