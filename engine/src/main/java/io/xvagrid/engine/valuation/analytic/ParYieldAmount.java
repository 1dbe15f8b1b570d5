package io.xvagrid.engine.valuation.analytic;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.valuation.FlowPricer;
import io.xvagrid.kernels.Workspace;

/**
 * The cash that a swaption pays when it is settled by par yield: {@code (S - K) A(S)} to a payer, and the opposite to a
 * receiver. S is the swap's par rate and K its fixed rate. {@code A(S) = N sum (1/m) (1 + S/m)^-i} is the annuity of the
 * notional N on a flat curve at S, for m payments a year.
 */
public final class ParYieldAmount {
    /** Keeps {@code 1 + S/m} positive in states too remote to matter. */
    private static final double LEAST_GROWTH = 0.25;

    private ParYieldAmount() {}

    /** Turns the swap's value to its holder, on its exercise day, into the value of the cash amount. */
    public static void replaceSwapValue(ExerciseRight.ParYield terms, int payDay, Bonds bonds, double[] value) {
        Workspace workspace = bonds.workspace();
        double[] rateGain = rateGain(terms, bonds, value);
        double[] annuity = flatAnnuity(terms, workspace, rateGain);
        double[] discount = workspace.take();
        bonds.bond(payDay, discount);
        workspace.multiply(rateGain, annuity, value);
        workspace.multiply(value, discount, value);
        workspace.give(rateGain, annuity, discount);
    }

    /** {@code S - K} for a payer and {@code K - S} for a receiver: the swap's value over its annuity on the real curve. */
    private static double[] rateGain(ExerciseRight.ParYield terms, Bonds bonds, double[] swapValue) {
        double[] annuity = bonds.workspace().filled(0);
        terms.annuity().forEach(flow -> FlowPricer.addUnfixed(flow, bonds, annuity));
        double[] gain = bonds.workspace().take();
        bonds.workspace().divide(swapValue, annuity, gain);
        bonds.workspace().give(annuity);
        return gain;
    }

    /** {@code A(S)}, summed from the last payment back: each step adds {@code N/m} and divides by {@code 1 + S/m}. */
    private static double[] flatAnnuity(ExerciseRight.ParYield terms, Workspace workspace, double[] rateGain) {
        double period = 1 / terms.paymentsPerYear();
        // growth = max(1 + S/m, LEAST_GROWTH), with S = K + rateGain for a payer and K - rateGain for a receiver.
        double[] growth = workspace.take();
        workspace.positivePart(
                terms.payer() ? period : -period, rateGain, 1 + terms.strike() * period - LEAST_GROWTH, growth);
        workspace.affine(1, growth, LEAST_GROWTH, growth);
        double[] annuity = workspace.filled(0);
        for (int payment = 0; payment < terms.annuity().size(); payment++) {
            workspace.affine(1, annuity, period * terms.notional(), annuity);
            workspace.divide(annuity, growth, annuity);
        }
        workspace.give(growth);
        return annuity;
    }
}
