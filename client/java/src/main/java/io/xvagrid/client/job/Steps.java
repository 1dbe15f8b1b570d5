package io.xvagrid.client.job;

import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;

/**
 * A piecewise-constant function of time, such as a volatility or an amortising notional. Immutable.
 *
 * <pre>{@code
 * Steps.of(0.009).from(Period.ofYears(2), 0.008)
 * }</pre>
 */
public final class Steps {
    private final List<Step> steps;

    private Steps(List<Step> steps) {
        this.steps = steps;
    }

    /** Begins with a value that holds for ever, or until a later one does. */
    public static Steps of(double value) {
        return new Steps(List.of(Step.newBuilder().setValue(value).build()));
    }

    /** Returns these steps with a new value from a tenor after the valuation date. */
    public Steps from(Period tenor, double value) {
        return with(Tenors.of(tenor), value);
    }

    /** Returns these steps with a new value from a date. */
    public Steps from(LocalDate date, double value) {
        return with(date.toString(), value);
    }

    /** Returns the steps as a job's messages hold them. */
    public List<Step> toList() {
        return steps;
    }

    private Steps with(String start, double value) {
        var longer = new ArrayList<>(steps);
        int last = steps.size() - 1;
        longer.set(last, steps.get(last).toBuilder().setUntil(start).build());
        longer.addAll(of(value).steps);
        return new Steps(List.copyOf(longer));
    }
}
