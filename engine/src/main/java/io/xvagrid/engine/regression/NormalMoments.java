package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;

/**
 * Conditional moments of the next date's variables y, which are normal with the mean {@code constants + slopes z} in this
 * date's variables z. Each moment is a polynomial in z.
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record NormalMoments(Monomials later, Monomials now, double[] constants, double[][] slopes, double[][] covariance) {
    /** Rewrites a law of regressors in terms of the two dates' standardised variables. */
    static NormalMoments of(
            Workspace workspace,
            double[][] regressors,
            HedgedRegression now,
            Standardiser later,
            TrainingDate.NormalStep law,
            int degree) {
        double[][] z = now.variables();
        double[][] weights = later.weights();
        double[] constants = new double[weights.length];
        double[][] slopes = new double[weights.length][z.length];
        double[][] covariance = new double[weights.length][weights.length];
        for (int r = 0; r < regressors.length; r++) {
            double mean = law.decay()[r] * now.standardiser().means()[r] + law.shift()[r] - later.means()[r];
            for (int i = 0; i < weights.length; i++) {
                constants[i] += weights[i][r] * mean;
                for (int k = 0; k < z.length; k++) {
                    slopes[i][k] +=
                            weights[i][r] * law.decay()[r] * workspace.dot(regressors[r], z[k]) / workspace.size();
                }
                for (int j = 0; j < weights.length; j++) {
                    for (int s = 0; s < regressors.length; s++) {
                        covariance[i][j] += weights[i][r] * law.covariance()[r][s] * weights[j][s];
                    }
                }
            }
        }
        return new NormalMoments(
                Monomials.of(weights.length, degree), Monomials.of(z.length, degree), constants, slopes, covariance);
    }

    /**
     * The conditional mean of a polynomial in {@code y - laterCentre}, as one in {@code z - centre}. By Stein's lemma,
     * {@code E[y_i f(y)] = mean_i E[f] + sum_j cov_ij E[df / dy_j]}.
     */
    double[] expectation(double[] polynomial, double[] laterCentre, double[] centre) {
        double[][] moments = new double[later.size()][now.size()];
        moments[0][0] = 1;
        for (int monomial = 1; monomial < later.size(); monomial++) {
            int i = later.leadingVariable(monomial);
            int rest = later.shifted(monomial, i, -1);
            double mean = constants[i] - laterCentre[i];
            for (int k = 0; k < centre.length; k++) {
                mean += slopes[i][k] * centre[k];
                for (int term = 0; term < now.size(); term++) {
                    if (moments[rest][term] != 0) {
                        moments[monomial][now.shifted(term, k, 1)] += slopes[i][k] * moments[rest][term];
                    }
                }
            }
            add(mean, moments[rest], moments[monomial]);
            for (int j = 0; j < later.variables(); j++) {
                if (later.power(rest, j) > 0) {
                    add(
                            covariance[i][j] * later.power(rest, j),
                            moments[later.shifted(rest, j, -1)],
                            moments[monomial]);
                }
            }
        }
        double[] result = new double[now.size()];
        for (int monomial = 0; monomial < moments.length; monomial++) {
            add(polynomial[monomial], moments[monomial], result);
        }
        return result;
    }

    private static void add(double weight, double[] polynomial, double[] sum) {
        for (int term = 0; term < sum.length; term++) {
            sum[term] += weight * polynomial[term];
        }
    }
}
