package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns regressors into uncorrelated variables of zero mean and unit variance, the first along a chosen direction.
 * Regressors that are constant, or follow from others, give no variable.
 *
 * @param weights for each variable, on the regressors less their means
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record Standardiser(double[] means, double[][] weights) {

    /** Rates and stock prices that vary less than this are rounding. */
    private static final double LEAST_DEVIATION = 1e-11;

    static Standardiser of(Workspace workspace, TrainingDate date) {
        double[][] regressors = date.regressors();
        double[] lead = date.lead();
        int count = regressors.length;
        double[] means = new double[count];
        Arrays.setAll(means, i -> workspace.mean(regressors[i]));
        List<double[]> weights = new ArrayList<>();
        List<double[]> variables = new ArrayList<>();
        for (int candidate = -1; candidate < count && weights.size() < count; candidate++) {
            double[] weight = candidate < 0 ? lead.clone() : new double[count];
            if (candidate >= 0) {
                weight[candidate] = 1;
            }
            double[] variable = workspace.take();
            workspace.combine(-centre(weight, means), weight, regressors, variable);
            double before = workspace.dot(variable, variable) / workspace.size();
            for (int k = 0; k < variables.size(); k++) {
                double overlap = workspace.dot(variables.get(k), variable) / workspace.size();
                workspace.add(-overlap, variables.get(k), variable);
                for (int i = 0; i < count; i++) {
                    weight[i] -= overlap * weights.get(k)[i];
                }
            }
            double variance = variables.isEmpty() ? before : workspace.dot(variable, variable) / workspace.size();
            if (variance > date.leastNewVariance() * before && variance > LEAST_DEVIATION * LEAST_DEVIATION) {
                double scale = 1 / Math.sqrt(variance);
                workspace.affine(scale, variable, 0, variable);
                Arrays.setAll(weight, i -> weight[i] * scale);
                weights.add(weight);
                variables.add(variable);
            } else {
                workspace.give(variable);
            }
        }
        variables.forEach(workspace::give);
        return new Standardiser(means, weights.toArray(double[][]::new));
    }

    int variables() {
        return weights.length;
    }

    /** A variable is this plus its weights times the regressors. */
    double offset(int variable) {
        return -centre(weights[variable], means);
    }

    /** The variables, in vectors taken from the workspace. */
    double[][] apply(Workspace workspace, double[][] regressors) {
        double[][] variables = workspace.take(variables());
        for (int k = 0; k < variables.length; k++) {
            workspace.combine(offset(k), weights[k], regressors, variables[k]);
        }
        return variables;
    }

    private static double centre(double[] weight, double[] means) {
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            sum += weight[i] * means[i];
        }
        return sum;
    }
}
