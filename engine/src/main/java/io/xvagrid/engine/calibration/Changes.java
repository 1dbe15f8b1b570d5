package io.xvagrid.engine.calibration;

import org.apache.commons.math3.stat.correlation.Covariance;

/** Statistics of the moves in time series. */
public final class Changes {
    private Changes() {}

    /**
     * The covariance, for a year, of the changes from one date to the next.
     *
     * @param series a row for each of three dates or more, and a column for each variable
     * @param years from the first date to the last
     */
    public static double[][] covariance(double[][] series, double years) {
        double[][] changes = new double[series.length - 1][series[0].length];
        for (int date = 0; date < changes.length; date++) {
            for (int i = 0; i < changes[date].length; i++) {
                changes[date][i] = series[date + 1][i] - series[date][i];
            }
        }
        return new Covariance(changes)
                .getCovarianceMatrix()
                .scalarMultiply(changes.length / years)
                .getData();
    }
}
