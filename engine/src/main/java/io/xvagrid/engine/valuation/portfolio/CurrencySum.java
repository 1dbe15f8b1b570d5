package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up valuers by currency and side, and converts each sum once. */
public final class CurrencySum implements Valuer {
    /**
     * What a value depends on.
     *
     * @param currency that it is in
     * @param alsoRead the currencies whose rates and prices it reads, if it is more than a function of its own one's rates
     * @param regressed whether it is a fitted function, which may have small steps
     */
    record Reach(int currency, List<Integer> alsoRead, boolean regressed) {
        boolean reads(int other) {
            return other == currency || alsoRead.contains(other);
        }
    }

    private record Term(Reach reach, int position, Valuer valuer) {}

    private final List<Term> terms = new ArrayList<>();

    private record Group(int currency, int position) {}

    private final Timeline timeline;
    private final Map<Group, List<Valuer>> groups = new LinkedHashMap<>();

    CurrencySum(Timeline timeline) {
        this.timeline = timeline;
    }

    void add(int currency, int position, Valuer valuer) {
        add(new Reach(currency, List.of(), false), position, valuer);
    }

    void add(Reach reach, int position, Valuer valuer) {
        terms.add(new Term(reach, position, valuer));
        groups.computeIfAbsent(new Group(reach.currency(), position), group -> new ArrayList<>())
                .add(valuer);
    }

    /** The sum in parts that each depend on the same things, valued in the reporting currency. */
    Map<Reach, CurrencySum> byReach() {
        Map<Reach, CurrencySum> parts = new LinkedHashMap<>();
        for (Term term : terms) {
            parts.computeIfAbsent(term.reach(), reach -> new CurrencySum(timeline))
                    .add(term.reach(), term.position(), term.valuer());
        }
        return parts;
    }

    Timeline timeline() {
        return timeline;
    }

    /** In a vector taken from the workspace. */
    double[] value() {
        double[] value = timeline.paths().workspace().filled(0);
        addValue(value);
        return value;
    }

    @Override
    public void addValue(double[] out) {
        Workspace workspace = timeline.paths().workspace();
        groups.forEach((group, valuers) -> {
            if (group.currency() == 0 && group.position() == 1) {
                valuers.forEach(valuer -> valuer.addValue(out));
            } else {
                double[] sum = workspace.filled(0);
                valuers.forEach(valuer -> valuer.addValue(sum));
                timeline.market(group.currency()).convert(sum);
                workspace.add(group.position(), sum, out);
                workspace.give(sum);
            }
        });
    }
}
