package io.xvagrid.engine.noise;

import io.xvagrid.engine.model.LinearProcess;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.Stretch;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How each day's state follows from its neighbours in the bridge and fresh normals. Shared by all blocks; thread-safe. */
public final class BridgeRules {
    /**
     * One component as a weighted sum, without the weights that are zero.
     *
     * @param sources numbers among the left state's components, then the right state's, then the normals
     */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    record Rule(int[] sources, double[] weights) {
        static Rule of(double[] row) {
            int[] sources =
                    IntStream.range(0, row.length).filter(i -> row[i] != 0).toArray();
            return new Rule(
                    sources, IntStream.of(sources).mapToDouble(i -> row[i]).toArray());
        }
    }

    private record Split(Stretch whole, int firstDays) {}

    /** A term that adds less than this share of a component's standard deviation is left out. */
    private static final double ROUNDING = 1e-11;

    private final LinearProcess process;
    private final BridgeTree tree;
    private final DrawCache.Source source;
    private final int firstComponent;
    private final SobolTable table;
    private final SobolTable randomStartTable;
    private final Map<Split, Rule[]> known = new ConcurrentHashMap<>();

    public BridgeRules(LinearProcess process, PathSettings settings) {
        this(process, new DrawCache.Source(process, settings), 0);
    }

    /** For one part of a model's noise. A later part starts at a later component, and so has random numbers of its own. */
    BridgeRules(LinearProcess process, DrawCache.Source source, int firstComponent) {
        this.process = process;
        this.source = source;
        this.firstComponent = firstComponent;
        tree = new BridgeTree(source.settings().anchorDays());
        table = new SobolTable(tree, process, false, firstComponent > 0);
        randomStartTable = firstComponent > 0 ? table : new SobolTable(tree, process, true, false);
    }

    int size() {
        return process.size();
    }

    BridgeTree tree() {
        return tree;
    }

    public Bridge bridge(PathBlock block, boolean randomStart) {
        return new Bridge(
                this,
                noise(block, randomStart),
                block.workspace(),
                block.draws()
                        .open(source, size() < source.process().size() ? 2 : 1, firstComponent, block, randomStart));
    }

    public Noise noise(PathBlock block, boolean randomStart) {
        return new Noise(source.settings().seed(), firstComponent, block, randomStart ? randomStartTable : table);
    }

    /** One for each component. A forward step has day == right. */
    Rule[] of(int left, int day, int right) {
        return known.computeIfAbsent(
                new Split(Stretch.of(process, left, right), day - left),
                key -> Stream.of(day == right ? forward(left, day) : between(left, day, right))
                        .map(Rule::of)
                        .toArray(Rule[]::new));
    }

    private double[][] forward(int left, int day) {
        double[][] transition = process.transition(day - left);
        double[][] root = Matrices.cholesky(process.covariance(left, day));
        double[][] rows = new double[size()][];
        Arrays.setAll(rows, i -> row(transition[i], new double[size()], root[i], 0));
        return rows;
    }

    /** Conditions the noise up to the day on the noise over the whole interval, through their joint Cholesky factor. */
    private double[][] between(int left, int day, int right) {
        int size = size();
        double[][] firstStep = process.transition(day - left);
        double[][] secondStep = process.transition(right - day);
        double[][] first = process.covariance(left, day);
        double[][] cross = Matrices.times(secondStep, first);
        double[][] whole = Matrices.timesTransposePlus(cross, secondStep, process.covariance(day, right));
        double[][] joint = new double[2 * size][2 * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                joint[i][j] = whole[i][j];
                joint[size + i][j] = cross[j][i];
                joint[size + i][size + j] = first[i][j];
            }
        }
        double[][] root = Matrices.cholesky(joint);
        double[][] gain = new double[size][];
        Arrays.setAll(gain, i -> Matrices.solveUpper(root, Arrays.copyOf(root[size + i], size)));
        for (int i = 0; i < size; i++) {
            // Many of these are zero but for rounding, and each that is not costs a pass over the paths, or a draw.
            double negligible = ROUNDING * Math.sqrt(first[i][i]);
            for (int j = 0; j < size; j++) {
                gain[i][j] = Math.abs(gain[i][j]) * Math.sqrt(whole[j][j]) < negligible ? 0 : gain[i][j];
                root[size + i][size + j] =
                        Math.abs(root[size + i][size + j]) < negligible ? 0 : root[size + i][size + j];
            }
        }
        double[][] carried = Matrices.times(gain, Matrices.times(secondStep, firstStep));
        double[][] rows = new double[size][];
        Arrays.setAll(rows, i -> row(Matrices.plus(firstStep[i], -1, carried[i]), gain[i], root[size + i], size));
        return rows;
    }

    private double[] row(double[] onLeft, double[] onRight, double[] onNormals, int firstNormal) {
        double[] row = Arrays.copyOf(onLeft, 3 * size());
        System.arraycopy(onRight, 0, row, size(), size());
        System.arraycopy(onNormals, firstNormal, row, 2 * size(), size());
        return row;
    }
}
