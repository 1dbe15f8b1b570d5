package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.exposure.CollateralTerms;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The adjustments that each path gives some netted trades, as a function of their values on the valued days, and its
 * derivatives. A call that just reaches the minimum transfer moves the balance by a step, which a plain derivative misses. So
 * each path within a narrow band of that level counts its step over the band's width.
 */
final class Losses {
    /** Half the band, as a share of the minimum transfer and of the calls' spread, whichever is less. */
    private static final double BAND_OF_TRANSFER = 0.5;

    private static final double BAND_OF_SPREAD = 0.2;

    /**
     * When a set is looked at. A slot is a position among its valued days, today being 0.
     *
     * @param weights by figure and date
     */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    record Schedule(
            int[] days,
            int[] dateSlots,
            int[] callSlots,
            double[][] weights,
            @Nullable CollateralTerms terms) {}

    private final Schedule schedule;
    private final Workspace workspace;
    private final int dates;
    private final double[][] values;
    private final double[][] deflators;

    /** By date, the variation margin and the value less all collateral. */
    private final double[][] margins;

    private final double[][] nets;

    /** Takes the values in the reporting currency by slot, and keeps those vectors. */
    Losses(Schedule schedule, double[][] values, RecordedPaths paths) {
        this.schedule = schedule;
        this.values = values;
        workspace = paths.workspace();
        dates = schedule.dateSlots().length;
        deflators = IntStream.of(schedule.days())
                .mapToObj(day -> paths.deflator(0, day))
                .toArray(double[][]::new);
        CollateralTerms terms = schedule.terms();
        margins = workspace.take(terms == null ? 0 : dates);
        nets = workspace.take(dates);
        for (int date = 0; date < dates; date++) {
            workspace.copy(values[schedule.dateSlots()[date]], nets[date]);
            for (int path = 0; terms != null && path < workspace.size(); path++) {
                margins[date][path] = date == 0
                        ? terms.openingBalance(values[0][path])
                        : margin(terms, margins[date - 1][path], values[schedule.callSlots()[date]][path]);
                nets[date][path] -= margins[date][path] + terms.independentAmount();
            }
        }
    }

    /** The sums of the discounted exposure that each figure is paid on. */
    double[] exposures(int date) {
        PathWeights exposure = new PathWeights(workspace);
        for (Adjustment figure : Adjustment.ALL) {
            workspace.positivePart(figure.side(), nets[date], 0, exposure.of(figure.place()));
        }
        double[] sums = exposure.sums(deflators[schedule.dateSlots()[date]]);
        exposure.release();
        return sums;
    }

    /** Adds to each figure a multiple of what one path gives it when the values change by some amounts, by slot. */
    void addFigures(int path, double[] changes, double scale, double[] figures) {
        CollateralTerms terms = schedule.terms();
        double margin = terms == null ? 0 : margins[0][path];
        for (int date = 1; date < dates; date++) {
            int slot = schedule.dateSlots()[date];
            double net = values[slot][path] + changes[slot];
            if (terms != null) {
                int call = schedule.callSlots()[date];
                margin = margin(terms, margin, values[call][path] + changes[call]);
                net -= margin + terms.independentAmount();
            }
            addFigures(path, date, net, scale, figures);
        }
    }

    /** Returns the weights on the deflated value by day, and passes on those on the deflator itself. */
    NavigableMap<Integer, PathWeights> backward(Derivatives out) {
        PathWeights[] onValues = new PathWeights[values.length];
        PathWeights[] onDeflators = new PathWeights[values.length];
        Arrays.setAll(onValues, slot -> new PathWeights(workspace));
        Arrays.setAll(onDeflators, slot -> new PathWeights(workspace));
        CollateralTerms terms = schedule.terms();
        PathWeights onMargin = new PathWeights(workspace);
        for (int date = dates - 1; date >= 0; date--) {
            int slot = schedule.dateSlots()[date];
            PathWeights onNet = onNet(date);
            onValues[slot].add(1, onNet);
            if (terms != null) {
                onDeflators[slot].addProduct(onNet, nets[date]);
                onMargin.add(-1, onNet);
                carryBack(terms, date, onMargin, onValues[schedule.callSlots()[date]]);
            }
            onNet.release();
        }
        onMargin.release();

        NavigableMap<Integer, PathWeights> byDay = new TreeMap<>();
        for (int slot = 0; slot < values.length; slot++) {
            int day = schedule.days()[slot];
            byDay.put(day, onValues[slot].times(out.paths().bank(0, day)));
            if (terms != null && day > 0) {
                // Collateral is not deflated along with the value, so the deflator counts by itself.
                workspace.affine(-1, values[slot], 0, values[slot]);
                onDeflators[slot].addProduct(onValues[slot], values[slot]);
                workspace.affine(-1, values[slot], 0, values[slot]);
                out.onTerm(Term.bond(0, day), 1, onDeflators[slot].sums());
                out.onBank(0, day, -1, onDeflators[slot]);
            }
            onValues[slot].release();
            onDeflators[slot].release();
        }
        return byDay;
    }

    void release() {
        Stream.of(values, margins, nets).forEach(workspace::give);
    }

    private PathWeights onNet(int date) {
        PathWeights onNet = new PathWeights(workspace);
        double[] zero = workspace.filled(0);
        for (Adjustment figure : Adjustment.ALL) {
            double weight = schedule.weights()[figure.place()][date];
            if (weight != 0) {
                double[] vector = onNet.of(figure.place());
                workspace.affine(figure.side(), nets[date], 0, vector);
                workspace.select(vector, deflators[schedule.dateSlots()[date]], zero, vector);
                workspace.affine(figure.side() * weight, vector, 0, vector);
            }
        }
        workspace.give(zero);
        return onNet;
    }

    /** Passes the weights on a date's margin to the value of its call where there was a transfer, else to the margin before. */
    private void carryBack(CollateralTerms terms, int date, PathWeights onMargin, PathWeights onCalled) {
        double[] called = values[schedule.callSlots()[date]];
        double[] slope = workspace.take();
        double[] kept = workspace.take();
        double[] gap = workspace.take();
        for (int path = 0; path < workspace.size(); path++) {
            gap[path] = terms.call(called[path]) - margins[Math.max(0, date - 1)][path];
            kept[path] = (date == 0 ? terms.balance().isEmpty() : transfers(terms, gap[path])) ? 0 : 1;
            slope[path] = called[path] >= terms.threshold() || -called[path] > terms.ownThreshold() ? 1 : 0;
        }
        PathWeights onDue = new PathWeights(workspace);
        onDue.add(1, onMargin);
        onMargin.release();
        onMargin.addProduct(onDue, kept);
        onDue.add(-1, onMargin);
        if (date > 0) {
            double spread = Math.sqrt(workspace.dot(gap, gap) / workspace.size());
            addSteps(terms, date, 1, spread, gap, onDue, onMargin);
            addSteps(terms, date, -1, spread, gap, onDue, onMargin);
        }
        onCalled.addProduct(onDue, slope);
        onDue.release();
        workspace.give(slope, kept, gap);
    }

    /** For the minimum transfer to us, or with the direction -1 from us. */
    private void addSteps(
            CollateralTerms terms,
            int date,
            int direction,
            double spread,
            double[] gap,
            PathWeights onDue,
            PathWeights onMargin) {
        double least = direction > 0 ? terms.minimumTransfer() : terms.ownMinimumTransfer();
        double band = Math.min(BAND_OF_TRANSFER * least, BAND_OF_SPREAD * spread);
        double[] step = new double[Adjustment.COUNT];
        for (int path = 0; band > 0 && path < workspace.size(); path++) {
            if (Math.abs(direction * gap[path] - least) < band && !isSureReturn(terms, date, path, gap[path])) {
                Arrays.fill(step, 0);
                double without = margins[date - 1][path];
                double with = without + gap[path];
                for (int later = date; later < dates && with != without; later++) {
                    double net = values[schedule.dateSlots()[later]][path] - terms.independentAmount();
                    if (later > date) {
                        with = margin(terms, with, values[schedule.callSlots()[later]][path]);
                        without = margin(terms, without, values[schedule.callSlots()[later]][path]);
                    }
                    addFigures(path, later, net - with, direction / (2 * band), step);
                    addFigures(path, later, net - without, -direction / (2 * band), step);
                }
                for (int figure = 0; figure < step.length; figure++) {
                    if (step[figure] != 0) {
                        onDue.of(figure)[path] += step[figure];
                        onMargin.of(figure)[path] -= step[figure];
                    }
                }
            }
        }
    }

    /**
     * Whether a call gives back all of a margin whose size no small move can take across the minimum, however close it looks: today's,
     * which is the same on every path, or one that a single transfer built from nothing.
     */
    private boolean isSureReturn(CollateralTerms terms, int date, int path, double gap) {
        double held = margins[date - 1][path];
        int before = date - 1;
        while (before > 0 && margins[before][path] == held) {
            before--;
        }
        double earlier = margins[before][path];
        return gap == -held
                && (earlier == held || (earlier == 0 && terms.minimumTransfer() == terms.ownMinimumTransfer()));
    }

    private void addFigures(int path, int date, double net, double scale, double[] figures) {
        double discounted = scale * deflators[schedule.dateSlots()[date]][path];
        for (int figure = 0; figure < figures.length; figure++) {
            figures[figure] += schedule.weights()[figure][date]
                    * discounted
                    * Math.max(Adjustment.ALL.get(figure).side() * net, 0);
        }
    }

    private static double margin(CollateralTerms terms, double before, double value) {
        double due = terms.call(value);
        return transfers(terms, due - before) ? due : before;
    }

    private static boolean transfers(CollateralTerms terms, double gap) {
        return gap >= terms.minimumTransfer() || -gap >= terms.ownMinimumTransfer();
    }
}
