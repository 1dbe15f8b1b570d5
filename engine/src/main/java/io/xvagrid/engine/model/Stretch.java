package io.xvagrid.engine.model;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of days, as far as a process's law tells it from others: those of one length between the same two changes of
 * volatility are equal. So what is worked out for one serves for the rest.
 *
 * @param end the next change; or minus the last day, where a change lies within the stretch
 */
public record Stretch(int days, int end) {
    public static Stretch of(LinearProcess process, int from, int to) {
        int change = process.nextChange(from);
        return new Stretch(to - from, change >= to ? change : -to);
    }

    // Written out, since a record's own are slow until the optimising compiler has seen them.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stretch stretch && days == stretch.days && end == stretch.end;
    }

    @Override
    public int hashCode() {
        return 1021 * end + days;
    }
}
