package io.xvagrid.engine.market;

/** Model time. The engine counts whole days from the valuation date, which is day 0. */
public final class Days {
    public static final int PER_YEAR = 365;

    private Days() {}

    /** ACT/365F years. */
    public static double toYears(int days) {
        return days / (double) PER_YEAR;
    }
}
