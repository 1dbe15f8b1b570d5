package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.TermNumbers;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The market model's bonds on one day. Between tenor dates, the bond to T over the bond to the period's end is linear
 * in that period's forward, and fits today's curve. So it is a martingale with the forward, and there is no arbitrage.
 */
public final class LmmBonds implements Bonds {
    /** 64 MB of terms. */
    private static final int MOST_KEPT_NUMBERS = 1 << 23;

    private static final int BATCH = 8;

    private final LmmModel model;
    private final int day;
    private final int current;
    private final IntFunction<double[]> states;
    private final Workspace workspace;
    /** From the current period on: the bond to the period's end, over its forward price on today's curve. */
    private final List<double[]> relativeBonds = new ArrayList<>();

    private @Nullable TermNumbers numbers;

    /** By number, as far as they have been kept. */
    private final List<double[]> terms = new ArrayList<>();

    private double @Nullable [] toPeriodStart;

    /** Takes each period's forward plus the shift. The current period's goes on moving after it has fixed. */
    public LmmBonds(LmmModel model, int day, IntFunction<double[]> states, Workspace workspace) {
        this.model = model;
        this.day = day;
        this.states = states;
        this.workspace = workspace;
        current = model.periodOf(day);
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }

    @Override
    public int day() {
        return day;
    }

    @Override
    public void bond(int maturity, double[] out) {
        int period = Math.max(current, model.periodOf(Math.max(0, maturity - 1)));
        interpolate(period, maturity, model.discount(maturity) / model.discount(day), out);
        workspace.multiply(out, relativeBond(period), out);
    }

    @Override
    public void growth(int start, int end, double[] out) {
        double[] divisor = workspace.take();
        bond(start, out);
        bond(end, divisor);
        workspace.divide(out, divisor, out);
        workspace.give(divisor);
    }

    @Override
    public void addBond(double weight, int start, int end, int pay, double[] out) {
        double[] value = workspace.take();
        price(start, end, pay, value);
        workspace.add(weight, value, out);
        workspace.give(value);
    }

    private void price(int start, int end, int pay, double[] out) {
        if (end == pay) {
            bond(start, out);
        } else {
            double[] discount = workspace.take();
            growth(start, end, out);
            bond(pay, discount);
            workspace.multiply(out, discount, out);
            workspace.give(discount);
        }
    }

    @Override
    public Sum sumInto(double[] out) {
        return new NettedSum(out);
    }

    /**
     * A plain bond is a weighted mean of the bonds to the two tenor dates around it, so a whole book nets onto those. Other terms
     * are priced once a day for all books.
     */
    private final class NettedSum implements Sum {
        private final double[] out;

        /** On the relative bond to the end of each period, from the one before the current period on. */
        private double[] weights = new double[0];
        /** The other terms, which are added a few at a time. */
        private final double[][] others = new double[BATCH][];

        private final double[] otherWeights = new double[BATCH];
        private int otherCount;

        NettedSum(double[] out) {
            this.out = out;
        }

        @Override
        public void add(double weight, int start, int end, int pay) {
            if (end != pay) {
                addOther(weight, start, end, pay);
                return;
            }
            int period = Math.max(current, model.periodOf(Math.max(0, start - 1)));
            int place = period - current + 1;
            if (place >= weights.length) {
                weights = Arrays.copyOf(weights, place + 1);
            }
            double forward = weight * model.discount(start) / model.discount(day);
            double share = model.shareAfter(period, start);
            weights[place - 1] += share * forward;
            weights[place] += (1 - share) * forward;
        }

        private void addOther(double weight, int start, int end, int pay) {
            double[] term = keptTerm(start, end, pay);
            if (term == null || otherCount == BATCH) {
                addOthers();
            }
            if (term == null) {
                addBond(weight, start, end, pay, out);
            } else {
                others[otherCount] = term;
                otherWeights[otherCount++] = weight;
            }
        }

        private void addOthers() {
            workspace.kernels().addCombination(otherWeights, others, otherCount, workspace.size(), out);
            otherCount = 0;
        }

        @Override
        public void close() {
            addOthers();
            if (weights.length > 0) {
                double[][] bonds = new double[weights.length][];
                Arrays.setAll(bonds, place -> place == 0 ? bondToPeriodStart() : relativeBond(current + place - 1));
                workspace.kernels().addCombination(weights, bonds, weights.length, workspace.size(), out);
            }
        }
    }

    /** Null once the day's terms fill their memory. */
    private double @Nullable [] keptTerm(int start, int end, int pay) {
        if (numbers == null) {
            numbers = new TermNumbers();
        }
        int number = numbers.numberOf(start, end, pay);
        if (number == terms.size() && number < MOST_KEPT_NUMBERS / workspace.size()) {
            terms.add(workspace.take());
            price(start, end, pay, terms.get(number));
        }
        return number < terms.size() ? terms.get(number) : null;
    }

    /** The relative bond carried back in a straight line to the current period's start. */
    private double[] bondToPeriodStart() {
        if (toPeriodStart == null) {
            toPeriodStart = workspace.take();
            interpolate(current, model.forward(current).startDay(), 1, toPeriodStart);
            workspace.multiply(toPeriodStart, relativeBond(current), toPeriodStart);
        }
        return toPeriodStart;
    }

    /** The drivers move along the forward midway between the days.  */
    @Override
    public Bonds moved(int start, int end, int untilDay, int direction) {
        int middle = Math.min(model.forwards() - 1, Math.max(current, model.periodOf((start + end) / 2)));
        double[] lead = model.loadings(middle, current);
        double length = Math.sqrt(Matrices.dot(lead, lead));
        double scale = length > 0 ? direction * Math.sqrt(Days.toYears(untilDay - day)) / length : 0;
        Map<Integer, double[]> shifted = new HashMap<>();
        return new LmmBonds(
                model,
                day,
                period -> shifted.computeIfAbsent(period, key -> {
                    double[] state = workspace.take();
                    double move = scale * Matrices.dot(lead, model.loadings(period, current));
                    workspace.affine(StrictMath.exp(move), states.apply(period), 0, state);
                    return state;
                }),
                workspace);
    }

    @Override
    public Optional<GrowthLaw> lawOf(Growth growth) {
        return model.lawOf(day, growth);
    }

    /** {@code out = scale (1 + share (g - 1))}, for the period's share after the day and its growth g over today's. */
    public void interpolate(int period, int onDay, double scale, double[] out) {
        double share = model.shareAfter(period, onDay);
        double perGrowth = scale * share / model.initialGrowth(period);
        workspace.affine(
                perGrowth * model.forward(period).accrual(),
                states.apply(period),
                scale * (1 - share) + perGrowth * model.offset(period),
                out);
    }

    /** Returns its vectors to the workspace. */
    public void release() {
        relativeBonds.forEach(workspace::give);
        relativeBonds.clear();
        terms.forEach(workspace::give);
        terms.clear();
        numbers = null;
        if (toPeriodStart != null) {
            workspace.give(toPeriodStart);
            toPeriodStart = null;
        }
    }

    private double[] relativeBond(int period) {
        while (relativeBonds.size() <= period - current) {
            int next = current + relativeBonds.size();
            double[] growth = workspace.take();
            interpolate(next, Math.max(day, model.forward(next).startDay()), 1, growth);
            double[] bond = next == current ? workspace.filled(1) : workspace.take();
            workspace.divide(next == current ? bond : relativeBonds.get(next - current - 1), growth, bond);
            relativeBonds.add(bond);
            workspace.give(growth);
        }
        return relativeBonds.get(period - current);
    }
}
