package io.xvagrid.engine.adjoint.paths;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.simulation.Paths;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Recorded paths walked through once more, so that the usual valuers can run on them. */
public final class Replay implements Paths {
    private final RecordedPaths recorded;
    private final IntFunction<double[]> shifts;
    private final @Nullable Bonds[] bonds;
    private final List<double[]> moved = new ArrayList<>();
    private int day;

    public Replay(RecordedPaths recorded) {
        this(recorded, onDay -> new double[0]);
    }

    /** Takes what to add to the first factors on each day. */
    public Replay(RecordedPaths recorded, IntFunction<double[]> shifts) {
        this.recorded = recorded;
        this.shifts = shifts;
        bonds = new Bonds[recorded.model().currencies()];
    }

    @Override
    public Workspace workspace() {
        return recorded.workspace();
    }

    @Override
    public int day() {
        return day;
    }

    @Override
    public void moveTo(int newDay) {
        if (newDay != day) {
            day = newDay;
            Arrays.fill(bonds, null);
            moved.forEach(workspace()::give);
            moved.clear();
        }
    }

    @Override
    public Bonds bonds(int currency) {
        Bonds current = bonds[currency];
        if (current == null) {
            double[][] factors = recorded.bonds(currency, day).factors().clone();
            double[] shift = shifts.apply(day);
            for (int factor = 0; factor < shift.length; factor++) {
                moved.add(workspace().take());
                workspace().affine(1, factors[factor], shift[factor], moved.get(moved.size() - 1));
                factors[factor] = moved.get(moved.size() - 1);
            }
            current = recorded.bonds(currency, day, factors);
            bonds[currency] = current;
        }
        return current;
    }

    @Override
    public void bankAccount(int currency, double[] out) {
        workspace().copy(recorded.bank(currency, day), out);
    }

    @Override
    public void exchangeRate(int currency, double[] out) {
        workspace().copy(recorded.exchangeRate(currency, day), out);
    }

    @Override
    public void deflator(double[] out) {
        workspace().copy(recorded.deflator(0, day), out);
    }

    @Override
    public Paths branch(int path, int currency, Workspace inner) {
        throw new IllegalStateException("a nested valuation has no adjoint");
    }
}
