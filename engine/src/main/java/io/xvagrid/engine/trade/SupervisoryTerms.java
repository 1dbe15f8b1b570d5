package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the standardised regulatory methods need to know of a trade. Amounts are in the reporting currency.
 *
 * @param foreignExchange whether the trade exchanges currencies
 * @param notional that the current exposure method takes its add-on from; zero for a sold option
 * @param maturityDay the trade's final maturity
 * @param positions the trade as SA-CCR sees it
 * @param amortisation present where its notional changes
 */
public record SupervisoryTerms(
        boolean foreignExchange,
        double notional,
        int maturityDay,
        List<Risk> positions,
        @Nullable Amortisation amortisation) {
    public static final SupervisoryTerms NONE = new SupervisoryTerms(false, 0, 0, List.of());

    public SupervisoryTerms(boolean foreignExchange, double notional, int maturityDay, List<Risk> positions) {
        this(foreignExchange, notional, maturityDay, positions, null);
    }

    public SupervisoryTerms with(Amortisation schedule) {
        return new SupervisoryTerms(foreignExchange, notional, maturityDay, positions, schedule);
    }

    /**
     * A notional that changes between two days from today on.
     *
     * @param largest the most that is still to be paid on
     */
    public record Amortisation(StepFunction notionals, int startDay, int endDay, double largest) {
        /** The notional on a day, as a share of the largest. */
        public double shareOn(int day) {
            return notionals.valueAfter(within(day)) / largest;
        }

        /** The mean notional from a day on, as a share of that from today on. */
        public double meanShareFrom(int day) {
            return meanFrom(0) == 0 ? 1 : meanFrom(day) / meanFrom(0);
        }

        private double meanFrom(int day) {
            return (notionals.integral(endDay) - notionals.integral(within(day))) / Days.toYears(endDay - within(day));
        }

        private int within(int day) {
            return Math.min(Math.max(day, startDay), endDay - 1);
        }
    }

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
