package io.xvagrid.client.job;

import java.time.Period;

/** Writes periods as a job does. */
final class Tenors {
    private Tenors() {}

    static String of(Period period) {
        if (period.isNegative()) {
            throw new IllegalArgumentException("a tenor cannot be negative: " + period);
        }
        return period.normalized().toString().substring(1);
    }
}
