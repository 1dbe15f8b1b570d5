package io.xvagrid.engine.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Remembers a function of the day, a stretch of days at a time. Thread-safe. */
final class DayTable {
    private static final int PAGE_BITS = 8;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int DAYS = 1 << 16;

    /** Its final field makes a page safe to publish without a lock; a race only repeats the work. */
    private static final class Page {
        final double[] values;

        Page(double[] values) {
            this.values = values;
        }
    }

    /** A calibration makes many models and reads a few days of each, so a table starts only after so many misses. */
    private static final int UNTABLED = 512;

    private final IntToDoubleFunction function;
    private int misses;
    private final Page[] pages = new Page[DAYS / PAGE];

    DayTable(IntToDoubleFunction function) {
        this.function = function;
    }

    double on(int day) {
        if (day < 0 || day >= DAYS) {
            return function.applyAsDouble(day);
        }
        Page page = pages[day >> PAGE_BITS];
        // A race only miscounts.
        if (page == null && misses++ < UNTABLED) {
            return function.applyAsDouble(day);
        }
        return (page == null ? fill(day & -PAGE) : page).values[day & (PAGE - 1)];
    }

    private Page fill(int first) {
        double[] values = new double[PAGE];
        Arrays.setAll(values, i -> function.applyAsDouble(first + i));
        Page page = new Page(values);
        pages[first >> PAGE_BITS] = page;
        return page;
    }
}
