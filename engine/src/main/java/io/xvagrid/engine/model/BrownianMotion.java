package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Days;

/** Independent standard Brownian motions. */
public record BrownianMotion(int drivers) implements LinearProcess {
    @Override
    public int size() {
        return drivers;
    }

    @Override
    public double[][] transition(int days) {
        return diagonal(1);
    }

    @Override
    public double[][] covariance(int from, int to) {
        return diagonal(Days.toYears(to - from));
    }

    @Override
    public int nextChange(int day) {
        return Integer.MAX_VALUE;
    }

    private double[][] diagonal(double value) {
        double[][] matrix = new double[drivers][drivers];
        for (int i = 0; i < drivers; i++) {
            matrix[i][i] = value;
        }
        return matrix;
    }
}
