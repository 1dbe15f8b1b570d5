package io.xvagrid.engine.adjustment;

import io.xvagrid.kernels.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * What a netting set's capital on each date takes from its trades' terms. With a path's value and collateral, that gives
 * SA-CCR's exposure at default there.
 *
 * @param addOns by date, the unmargined add-on of the set; without netting, of each trade
 * @param marginedAddOns by date; read only under a collateral agreement
 * @param capitalPerEad by date, the default risk and CVA capital for an exposure at default of 1
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
public record CapitalProfile(double[][] addOns, double[] marginedAddOns, double[] capitalPerEad) {
    /** SA-CCR's alpha. */
    public static final double ALPHA = 1.4;

    /** The floor of SA-CCR's multiplier. */
    public static final double LEAST_MULTIPLIER = 0.05;

    /**
     * Adds the exposure at default of what is netted together. A margined one is capped at the unmargined one.
     *
     * @param excess the value less all the collateral held
     * @param uncalled the largest exposure that triggers no call; null without an agreement
     */
    public void addEad(
            Workspace workspace, int date, int part, double[] excess, double @Nullable [] uncalled, double[] out) {
        double[] ead = workspace.take();
        workspace.positivePart(1, excess, 0, ead);
        double[] margined = null;
        if (uncalled != null) {
            margined = workspace.take();
            workspace.addScaled(-1, ead, uncalled, margined);
            workspace.select(margined, uncalled, ead, margined);
            addMultiplied(workspace, marginedAddOns[date], excess, margined);
        }
        addMultiplied(workspace, addOns[date][part], excess, ead);
        if (margined != null) {
            double[] gap = workspace.take();
            workspace.addScaled(-1, margined, ead, gap);
            workspace.select(gap, margined, ead, ead);
            workspace.give(gap, margined);
        }
        workspace.add(ALPHA, ead, out);
        workspace.give(ead);
    }

    /** The multiplier is {@code floor + (1 - floor) exp(min(excess, 0) / (2 (1 - floor) addOn))}. */
    private static void addMultiplied(Workspace workspace, double addOn, double[] excess, double[] out) {
        if (addOn > Double.MIN_NORMAL) {
            double[] term = workspace.take();
            workspace.positivePart(-1, excess, 0, term);
            workspace.exp(-1 / (2 * (1 - LEAST_MULTIPLIER) * addOn), term, 0, term);
            workspace.affine((1 - LEAST_MULTIPLIER) * addOn, term, LEAST_MULTIPLIER * addOn, term);
            workspace.add(1, term, out);
            workspace.give(term);
        }
    }
}
