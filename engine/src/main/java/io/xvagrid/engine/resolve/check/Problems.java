package io.xvagrid.engine.resolve.check;

import io.xvagrid.v1.Violation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The errors and warnings of one pass over a job. Not thread-safe. */
public final class Problems {
    private final List<Violation> errors = new ArrayList<>();
    private final List<Violation> warnings = new ArrayList<>();
    private final List<Violation> doubts = new ArrayList<>();
    private final Set<String> saidOnce = new HashSet<>();
    private final Set<Double> highRates;
    private int errorCount;

    public Problems() {
        this(List.of());
    }

    /** Takes the rates and spreads that the job vouches for, however high they look. */
    public Problems(Collection<Double> highRates) {
        this.highRates = Set.copyOf(highRates);
    }

    public boolean isVouchedFor(double rate) {
        return highRates.contains(rate);
    }

    public boolean hasHighRates() {
        return !highRates.isEmpty();
    }

    /** The start of a further pass, which adds to these findings without changing them. */
    public Problems copy() {
        Problems copy = new Problems(highRates);
        copy.errors.addAll(errors);
        copy.warnings.addAll(warnings);
        copy.doubts.addAll(doubts);
        copy.saidOnce.addAll(saidOnce);
        return copy;
    }

    /** The job itself, from which every other place is reached. */
    public FieldPath root() {
        return new FieldPath(this, null, "", FieldPath.NO_INDEX, null);
    }

    void addError(Violation error) {
        charge(error);
        errors.add(error);
        errorCount++;
    }

    /** Counts an error each time, but lists only the first with this cause. */
    void addErrorOnce(String cause, Violation error) {
        if (saidOnce.add(cause)) {
            charge(error);
            errors.add(error);
        }
        errorCount++;
    }

    public void addWarning(Violation warning) {
        charge(warning);
        warnings.add(warning);
    }

    void addDoubt(Violation doubt) {
        addWarning(doubt);
        doubts.add(doubt);
    }

    /** Its text is kept, and later written into a message or a result. */
    private static void charge(Violation finding) {
        PlanningMeter.charge(200 + 3L * finding.getSerializedSize());
    }

    public int errorCount() {
        return errorCount;
    }

    /** Without repeats, which arise where several legs read one field of their swap. */
    public List<Violation> warnings() {
        return warnings.stream().distinct().toList();
    }

    public void throwIfAny() {
        if (!errors.isEmpty()) {
            throw new InvalidJobException(
                    errors.stream().distinct().toList(),
                    doubts.stream().distinct().toList());
        }
    }
}
