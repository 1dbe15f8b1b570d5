package io.xvagrid.engine.noise;

import io.xvagrid.kernels.Workspace;

/** The foreign part of a block's zero-mean state, by its {@link ForeignRules}. Days only move forward. */
public final class ForeignNoise {
    private final ForeignRules rules;
    private final Bridge own;
    private final Bridge residual;
    private final Workspace workspace;
    private final int size;

    /** What the weights apply to: the explained part and the own noise at the step's start, then the own noise later. */
    private final double[][] terms;

    private int stepStart;

    /** Takes the bridge that the reporting currency's paths read too. */
    public ForeignNoise(ForeignRules rules, Bridge own, PathBlock block) {
        this.rules = rules;
        this.own = own;
        residual = rules.residual().bridge(block, false);
        workspace = block.workspace();
        size = rules.residual().size();
        terms = new double[size + 2 * rules.own().size()][];
        for (int i = 0; i < size + rules.own().size(); i++) {
            terms[i] = workspace.filled(0);
        }
    }

    /** Writes a range of the components on a day. */
    public void stateOn(int day, int first, int end, double[][] out) {
        while (rules.stepEnd(stepStart) <= day) {
            finishStep();
        }
        double[][] independent = residual.stateOn(day, end);
        double[][] weights = day == stepStart ? null : weightsOn(day);
        for (int i = first; i < end; i++) {
            if (weights == null) {
                workspace.copy(terms[i], out[i]);
            } else {
                combine(weights[i], out[i]);
            }
            workspace.add(1, independent[i], out[i]);
        }
    }

    private void finishStep() {
        int end = rules.stepEnd(stepStart);
        double[][] weights = weightsOn(end);
        double[][] explained = workspace.take(size);
        for (int i = 0; i < size; i++) {
            combine(weights[i], explained[i]);
        }
        for (int i = 0; i < size; i++) {
            workspace.give(terms[i]);
            terms[i] = explained[i];
        }
        int ownSize = rules.own().size();
        for (int i = size; i < size + ownSize; i++) {
            workspace.copy(terms[i + ownSize], terms[i]);
        }
        stepStart = end;
    }

    /** Also brings the last terms up to the day. */
    private double[][] weightsOn(int day) {
        double[][] now = own.stateOn(day);
        System.arraycopy(now, 0, terms, size + now.length, now.length);
        return rules.weights(stepStart, day);
    }

    private void combine(double[] weights, double[] out) {
        workspace.combine(0, weights, terms, out);
    }
}
