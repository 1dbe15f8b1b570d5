package io.xvagrid.engine.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Remembers a function of the day, from today up to the latest that was asked for. Thread-safe. */
final class DayTable {
    private static final int DAYS = 1 << 16;

    /** A calibration makes many models and reads a few days of each, so a table starts only after so many misses. */
    private static final int UNTABLED = 512;

    private final IntToDoubleFunction function;

    // A race on either field only repeats work.
    private int misses;
    private volatile double[] values = new double[0];

    DayTable(IntToDoubleFunction function) {
        this.function = function;
    }

    /** Short enough for the quick compiler to inline. */
    double on(int day) {
        double[] known = values;
        return day >= 0 && day < known.length ? known[day] : workOut(day);
    }

    private double workOut(int day) {
        double[] known = values;
        // Growing must be earned by misses, or one far day would cost thousands.
        if (day < known.length || day >= DAYS || misses++ < Math.max(UNTABLED, day / 4)) {
            return function.applyAsDouble(day);
        }
        double[] longer = Arrays.copyOf(known, Math.min(DAYS, day + day / 8 + UNTABLED));
        for (int i = known.length; i < longer.length; i++) {
            longer[i] = function.applyAsDouble(i);
        }
        values = longer;
        return longer[day];
    }
}
