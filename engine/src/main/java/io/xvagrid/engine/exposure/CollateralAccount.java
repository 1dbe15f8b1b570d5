package io.xvagrid.engine.exposure;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;

/** The collateral on each path: one call for each date, made a margin period earlier. */
final class CollateralAccount {
    private final CollateralTerms terms;
    private final Workspace workspace;
    private final double[] margin;
    private final Deque<double[]> called = new ArrayDeque<>();

    CollateralAccount(CollateralTerms terms, double npv, Workspace workspace) {
        this.terms = terms;
        this.workspace = workspace;
        margin = workspace.filled(terms.openingBalance(npv));
    }

    /** Makes the next date's call on the set's values. */
    void call(double[] values) {
        double[] balance = workspace.take();
        double[] due = workspace.take();
        double[] shortfall = workspace.take();
        workspace.positivePart(1, values, -terms.threshold(), due);
        workspace.positivePart(-1, values, -terms.ownThreshold(), shortfall);
        workspace.add(-1, shortfall, due);
        // The margin stays where the call is below the minimum transfer both ways.
        workspace.addScaled(-1, margin, due, balance);
        workspace.affine(-1, balance, terms.minimumTransfer(), shortfall);
        workspace.select(shortfall, margin, due, margin);
        workspace.affine(1, balance, terms.ownMinimumTransfer(), shortfall);
        workspace.select(shortfall, margin, due, margin);
        workspace.affine(1, margin, terms.independentAmount(), balance);
        workspace.give(due, shortfall);
        called.add(balance);
    }

    /** The balance held on the next date. The caller owns the vector. */
    double[] nextBalance() {
        return called.remove();
    }
}
