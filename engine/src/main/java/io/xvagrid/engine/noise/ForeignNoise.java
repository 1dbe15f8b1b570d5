package io.xvagrid.engine.noise;

import io.xvagrid.kernels.Workspace;

/** The foreign part of a block's zero-mean state, by its {@link ForeignRules}. Days only move forward. */
public final class ForeignNoise {
    private final ForeignRules rules;
    private final Bridge own;
    private final Bridge residual;
    private final Workspace workspace;
    private final int size;

    /** The explained part and the own noise at the step's start, a gap for the own noise later, and the residual. */
    private final double[][] terms;

    private final double[][] used;
    private final double[] usedWeights;
    private int stepStart;
    private int stepEnd;

    /** Takes the bridge that the reporting currency's paths read too. */
    public ForeignNoise(ForeignRules rules, Bridge own, PathBlock block) {
        this.rules = rules;
        this.own = own;
        residual = rules.residual().bridge(block, false);
        workspace = block.workspace();
        size = rules.residual().size();
        terms = new double[size + 2 * rules.own().size() + 1][];
        used = new double[terms.length][];
        usedWeights = new double[terms.length];
        stepEnd = rules.stepEnd(0);
        for (int i = 0; i < size + rules.own().size(); i++) {
            terms[i] = workspace.filled(0);
        }
    }

    /** Writes one component on a day, with a mean added. */
    public void componentOn(int day, int component, double mean, double[] out) {
        while (stepEnd <= day) {
            finishStep();
        }
        terms[terms.length - 1] = residual.componentOn(day, component);
        combine(mean, day, component, 1, out);
    }

    private void finishStep() {
        double[][] explained = workspace.take(size);
        for (int i = 0; i < size; i++) {
            combine(0, stepEnd, i, 0, explained[i]);
        }
        for (int i = 0; i < size; i++) {
            workspace.give(terms[i]);
            terms[i] = explained[i];
        }
        int ownSize = rules.own().size();
        for (int i = size; i < size + ownSize; i++) {
            workspace.copy(own.componentOn(stepEnd, i - size), terms[i]);
        }
        stepStart = stepEnd;
        stepEnd = rules.stepEnd(stepStart);
    }

    /** The explained part of a component on a day of the step, and a multiple of the last term. */
    private void combine(double mean, int day, int component, double onLast, double[] out) {
        double[] weights = rules.weights(stepStart, day)[component];
        int ownSize = rules.own().size();
        int count = 0;
        for (int k = 0; k < terms.length; k++) {
            double weight = k < weights.length ? weights[k] : onLast;
            if (weight != 0) {
                boolean ownToday = k >= size + ownSize && k < weights.length;
                usedWeights[count] = weight;
                used[count++] = ownToday ? own.componentOn(day, k - size - ownSize) : terms[k];
            }
        }
        workspace.kernels().combine(mean, usedWeights, used, count, workspace.size(), out);
    }
}
