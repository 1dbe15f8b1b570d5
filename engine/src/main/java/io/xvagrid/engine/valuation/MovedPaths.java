package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.simulation.Paths;
import io.xvagrid.kernels.Workspace;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Paths on their current day after a move of the state. Bank accounts hold accrued interest, and so stay as they are. */
final class MovedPaths implements Paths {
    private final Paths paths;
    private final StateMove move;
    private @Nullable GaussianBonds moved;

    MovedPaths(Paths paths, StateMove move) {
        this.paths = paths;
        this.move = move;
    }

    @Override
    public Workspace workspace() {
        return paths.workspace();
    }

    @Override
    public int day() {
        return paths.day();
    }

    @Override
    public void moveTo(int day) {
        throw new IllegalStateException("a move holds for one day");
    }

    @Override
    public Bonds bonds(int currency) {
        if (currency != move.currency() || move.factorShifts().isEmpty()) {
            return paths.bonds(currency);
        }
        if (moved == null) {
            GaussianBonds bonds = (GaussianBonds) paths.bonds(currency);
            double[][] factors = workspace().take(move.factorShifts().size());
            for (int k = 0; k < factors.length; k++) {
                workspace().affine(1, bonds.factors()[k], move.factorShifts().get(k), factors[k]);
            }
            // With the same mean they lie in the same box, and share its interpolants.
            moved = new GaussianBonds(bonds.curve(), factors, bonds.mean(), workspace());
        }
        return moved;
    }

    @Override
    public void bankAccount(int currency, double[] out) {
        paths.bankAccount(currency, out);
    }

    @Override
    public void exchangeRate(int currency, double[] out) {
        paths.exchangeRate(currency, out);
        workspace().affine(move.priceFactor(currency), out, 0, out);
    }

    @Override
    public Optional<GaussianModel> jointModel() {
        return paths.jointModel();
    }

    @Override
    public void deflator(double[] out) {
        paths.deflator(out);
    }

    @Override
    public Paths branch(int path, int currency, Workspace inner) {
        throw new IllegalStateException("no inner simulation starts from a moved state");
    }

    void release() {
        if (moved != null) {
            workspace().give(moved.factors());
        }
    }
}
