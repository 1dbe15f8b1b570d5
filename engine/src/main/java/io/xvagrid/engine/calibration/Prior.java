package io.xvagrid.engine.calibration;

import java.util.Arrays;

/**
 * Pulls the unknowns of a best fit towards usual values, which settles those that the quotes leave open (Tikhonov
 * regularisation). An unknown that is one width from its centre counts as much as one option that is missed by the noise.
 *
 * @param noise a normal volatility
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
public record Prior(double[] centre, double[] widths, double noise) {
    public static final Prior NONE = new Prior(new double[0], new double[0], 0);

    /** The options' errors, followed by one for each unknown. */
    double[] after(double[] errors, double[] unknowns) {
        double[] all = Arrays.copyOf(errors, errors.length + centre.length);
        for (int i = 0; i < centre.length; i++) {
            all[errors.length + i] = noise * (unknowns[i] - centre[i]) / widths[i];
        }
        return all;
    }
}
