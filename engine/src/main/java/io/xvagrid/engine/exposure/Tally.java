package io.xvagrid.engine.exposure;

import io.xvagrid.engine.model.Matrices;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sums by replicate and upper tails over some paths, for a group of counterparties. What is absent is zero. */
@SuppressWarnings("EnumOrdinal") // Encoded tallies are read by the same engine version only.
public final class Tally {
    private static final Series[] SERIES = Series.values();
    private static final double[] NOTHING = {};

    private record Key(Series series, int owner, int item, int date) {
        @Override
        public int hashCode() {
            return ((owner * 1_000_003 + item) * 4099 + date) * 17 + series.ordinal();
        }
    }

    private final Tails tails;
    private final Map<Key, double[]> cells = new LinkedHashMap<>();

    public Tally(Tails tails) {
        this.tails = tails;
    }

    /** Takes in the tally of other paths. Either order gives the same bits, but the grouping of three does not. */
    public Tally merge(Tally other) {
        other.cells.forEach((key, cell) ->
                cells.merge(key, cell, key.series().isTail() ? tails::merge : (x, y) -> Matrices.plus(x, 1, y)));
        return this;
    }

    /** Two rows for each cell: its key and its numbers. */
    public List<double[]> encode() {
        List<double[]> rows = new ArrayList<>(2 * cells.size());
        cells.forEach((key, cell) -> Collections.addAll(
                rows, new double[] {key.series().ordinal(), key.owner(), key.item(), key.date()}, cell));
        return rows;
    }

    public static Tally decode(List<double[]> rows, Tails tails) {
        Tally tally = new Tally(tails);
        for (int i = 0; i < rows.size(); i += 2) {
            double[] key = rows.get(i);
            tally.cells.put(new Key(SERIES[(int) key[0]], (int) key[1], (int) key[2], (int) key[3]), rows.get(i + 1));
        }
        return tally;
    }

    void add(Series series, int owner, int item, int date, double[] values, Workspace workspace) {
        double[] lanes = cells.computeIfAbsent(new Key(series, owner, item, date), key -> new double[Kernels.LANES]);
        workspace.kernels().addToLanes(values, workspace.size(), lanes);
        for (double lane : lanes) {
            ValueOverflowException.check(lane);
        }
    }

    void addTail(Series series, int owner, int item, int date, double[] exposures, Workspace workspace) {
        cells.put(new Key(series, owner, item, date), tails.of(exposures, workspace));
    }

    boolean has(Series series, int owner, int item, int date) {
        return cells.containsKey(new Key(series, owner, item, date));
    }

    Mean mean(Series series, int owner, int item, int date, int paths) {
        double[] lanes = cells.get(new Key(series, owner, item, date));
        return lanes == null ? Mean.ZERO : Mean.of(lanes, paths);
    }

    List<Double> quantiles(Series series, int owner, int item, int date, int paths, List<Double> levels) {
        double[] tail = cells.getOrDefault(new Key(series, owner, item, date), NOTHING);
        return levels.stream()
                .map(level -> tails.atRank(tail, Tails.rank(paths, level)))
                .toList();
    }
}
