package io.xvagrid.engine.valuation;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/** Bonds bought on one day and sold on the next. Their discounted gains have a conditional mean of zero. */
final class HedgeStep {
    /** Smaller gains are rounding, which a regression would blow up. */
    private static final double LEAST_GAIN = 1e-10;

    private final Scene scene;
    private final int[] maturities;
    private final double[][] prices;
    private final double[] deflator;

    /** Buys on the scene's day, and keeps the deflator of that day. */
    HedgeStep(Scene scene, int[] maturities, double[] deflator) {
        this.scene = scene;
        this.maturities = maturities;
        this.deflator = deflator;
        prices = scene.workspace().take(maturities.length);
        for (int i = 0; i < prices.length; i++) {
            scene.bonds().bond(maturities[i], prices[i]);
        }
    }

    double[] deflator() {
        return deflator;
    }

    /** Sells on the scene's day, given the discount back to the day of buying. The caller owns the gains. */
    double[][] gains(double[] discount) {
        Workspace workspace = scene.workspace();
        double[] price = workspace.take();
        for (int i = 0; i < prices.length; i++) {
            scene.bonds().bond(maturities[i], price);
            workspace.affine(-1, prices[i], 0, prices[i]);
            workspace.addProduct(price, discount, prices[i]);
            if (workspace.kernels().largestDistance(prices[i], 0, workspace.size()) < LEAST_GAIN) {
                Arrays.fill(prices[i], 0);
            }
        }
        workspace.give(price);
        return prices;
    }
}
