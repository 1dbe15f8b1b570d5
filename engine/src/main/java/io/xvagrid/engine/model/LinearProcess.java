package io.xvagrid.engine.model;

/**
 * A zero-mean Gaussian Markov process that starts at zero: {@code Z(to) = transition Z(from) + noise}. Its first
 * components follow the Brownian drivers, and any others are integrals of those. Equal processes have the same law.
 */
public interface LinearProcess {
    int size();

    int drivers();

    double[][] transition(int days);

    /** Of the noise between two days. The caller must not change it. */
    double[][] covariance(int from, int to);

    /** The first day after this one on which the law of the noise may change, or {@link Integer#MAX_VALUE}. */
    int nextChange(int day);
}
