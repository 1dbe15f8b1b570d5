package io.xvagrid.engine.market;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A piecewise-constant function of time whose last value holds for ever. */
public final class StepFunction {
    private final int[] untilDays;
    private final double[] values;

    /**
     * @param untilDays the rising days on which each value but the last stops holding
     * @param values one more than there are days
     */
    public StepFunction(int[] untilDays, double[] values) {
        if (values.length != untilDays.length + 1) {
            throw new IllegalArgumentException("a step function needs one more value than days");
        }
        this.untilDays = untilDays.clone();
        this.values = values.clone();
    }

    public static StepFunction constant(double value) {
        return new StepFunction(new int[0], new double[] {value});
    }

    /** The value between this day and the next. */
    public double valueAfter(int day) {
        return values[pieceAfter(day)];
    }

    /** The first day after this one on which the value may change, or {@link Integer#MAX_VALUE}. */
    public int nextChange(int day) {
        int piece = pieceAfter(day);
        return piece < untilDays.length ? untilDays[piece] : Integer.MAX_VALUE;
    }

    /** The integral from day 0, over time in years. */
    public double integral(int day) {
        double sum = 0;
        int from = 0;
        while (from < day) {
            int to = Math.min(day, nextChange(from));
            sum += valueAfter(from) * Days.toYears(to - from);
            from = to;
        }
        return sum;
    }

    /** This function times a number. */
    public StepFunction times(double factor) {
        return new StepFunction(
                untilDays, Arrays.stream(values).map(value -> factor * value).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StepFunction function
                && Arrays.equals(untilDays, function.untilDays)
                && Arrays.equals(values, function.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(untilDays) + Arrays.hashCode(values);
    }

    private int pieceAfter(int day) {
        int found = Arrays.binarySearch(untilDays, day);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
