package io.xvagrid.engine.regulatory;

import io.xvagrid.engine.exposure.CollateralTerms;

/**
 * The least margin period of risk that Basel allows a netting set with daily margin calls, in SA-CCR (CRE52.50 and 52.51)
 * and in the internal model method alike.
 */
public record MarginPeriodFloor(int businessDays) {
    private static final int ORDINARY_DAYS = 10;
    private static final int LARGE_SET_DAYS = 20;
    private static final int LARGE_SET_TRADES = 5000;
    private static final int TOLERATED_DISPUTES = 2;
    private static final double BUSINESS_DAYS_PER_YEAR = 250;

    /** Takes the number of the set's trades that have not matured. */
    public static MarginPeriodFloor of(long liveTrades, CollateralTerms csa) {
        int days = liveTrades > LARGE_SET_TRADES ? LARGE_SET_DAYS : ORDINARY_DAYS;
        return new MarginPeriodFloor(csa.disputes() > TOLERATED_DISPUTES ? 2 * days : days);
    }

    public double years() {
        return businessDays / BUSINESS_DAYS_PER_YEAR;
    }

    /** At five business days to a week. */
    public int calendarDays() {
        return businessDays * 7 / 5;
    }
}
