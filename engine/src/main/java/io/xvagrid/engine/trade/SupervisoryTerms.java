package io.xvagrid.engine.trade;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the standardised regulatory methods need to know of a trade. Amounts are in the reporting currency.
 *
 * @param foreignExchange whether the trade exchanges currencies
 * @param notional that the current exposure method takes its add-on from; zero for a sold option
 * @param maturityDay the trade's final maturity
 * @param positions the trade as SA-CCR sees it
 */
public record SupervisoryTerms(boolean foreignExchange, double notional, int maturityDay, List<Risk> positions) {
    public static final SupervisoryTerms NONE = new SupervisoryTerms(false, 0, 0, List.of());

    public enum RiskClass {
        RATE,
        BASIS,
        FX
    }

    /**
     * One position in a risk factor.
     *
     * @param hedgingSet a currency, two indices or two currencies
     * @param notional positive when long the factor, or when an option on it was bought
     * @param startDay of the period that the rate refers to; 0 once it has begun
     * @param endDay of that period
     * @param maturityDay the last day on which the contract may be active
     */
    public record Risk(
            RiskClass riskClass,
            String hedgingSet,
            double notional,
            int startDay,
            int endDay,
            int maturityDay,
            @Nullable Option option) {}

    /** The terms of a supervisory delta. The holder of a call gains as the rate rises. */
    public record Option(boolean call, double forward, double strike, int expiryDay) {}
}
