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
        for (int i = 0; i < workspace.size(); i++) {
            double due = terms.call(values[i]);
            if (due - margin[i] >= terms.minimumTransfer() || margin[i] - due >= terms.ownMinimumTransfer()) {
                margin[i] = due;
            }
            balance[i] = margin[i] + terms.independentAmount();
        }
        called.add(balance);
    }

    /** The balance held on the next date. The caller owns the vector. */
    double[] nextBalance() {
        return called.remove();
    }
}
