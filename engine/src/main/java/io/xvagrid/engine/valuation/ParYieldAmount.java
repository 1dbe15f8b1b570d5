package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.kernels.Workspace;

/** The cash settlement by par yield. */
final class ParYieldAmount {
    /** Keeps {@code 1 + S / m} positive in states too remote to matter. */
    private static final double LEAST_GROWTH = 0.25;

    private ParYieldAmount() {}

    /** Turns the swap's value on its exercise day into the value of the cash amount. */
    static void replaceSwapValue(ExerciseRight.ParYield terms, int payDay, Bonds bonds, double[] value) {
        Workspace workspace = bonds.workspace();
        double[] growth = workspace.filled(0);
        terms.annuity().forEach(flow -> FlowPricer.addUnfixed(flow, bonds, growth));
        workspace.divide(value, growth, value);
        double period = 1 / terms.paymentsPerYear();
        workspace.positivePart(
                terms.payer() ? period : -period, value, 1 + terms.strike() * period - LEAST_GROWTH, growth);
        workspace.affine(1, growth, LEAST_GROWTH, growth);
        double[] annuity = workspace.filled(0);
        for (int i = 0; i < terms.annuity().size(); i++) {
            workspace.affine(1, annuity, period * terms.notional(), annuity);
            workspace.divide(annuity, growth, annuity);
        }
        workspace.multiply(value, annuity, value);
        bonds.bond(payDay, growth);
        workspace.multiply(value, growth, value);
        workspace.give(growth, annuity);
    }
}
