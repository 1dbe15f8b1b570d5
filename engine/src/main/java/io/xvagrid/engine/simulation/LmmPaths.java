package io.xvagrid.engine.simulation;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.LmmBonds;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The market model stepped from tenor date to tenor date. Any other day is a side step from the last tenor date along the
 * same Brownian path, so asking for it changes no other day.
 */
final class LmmPaths implements TrainingPaths {
    /** A fixing needs only the next few forwards, so a side step first tries with these. */
    private static final int SHORT_REACH = 3;

    private final LmmModel model;
    private final BridgeRules rules;
    private final PathMeasure measure;
    private final PathBlock block;
    private final Workspace workspace;
    private final Bridge bridge;
    private final LmmStepper stepper;
    private final int last;

    private final double[][] base;
    private final double[][] baseDrivers;
    /** The bank account at the start of the base day's period, times today's discount factor to then. */
    private final double[] relativeBank;

    private int baseDay;
    private double @Nullable [] bankAtNumeraireMaturity;

    private final double[][] stepped;
    private int steppedUpTo;
    private int day;
    private @Nullable LmmBonds bonds;
    private final double[][] weighedDrivers;
    private int weighedDay;

    /** Starts on a day from the given state of each forward, and keeps those vectors. */
    LmmPaths(
            LmmModel model,
            BridgeRules rules,
            PathMeasure measure,
            PathBlock block,
            int firstDay,
            IntFunction<double[]> start) {
        this.model = model;
        this.rules = rules;
        this.measure = measure;
        this.block = block;
        workspace = block.workspace();
        bridge = rules.bridge(block, block.stream() == PathBlock.TRAINING);
        stepper = new LmmStepper(model, measure, workspace);
        last = Math.max(model.periodOf(block.horizonDay()), stepper.numerairePeriod());
        base = new double[last + 1][];
        stepped = new double[last + 1][];
        for (int j = model.periodOf(firstDay); j <= last; j++) {
            base[j] = start.apply(j);
            stepped[j] = workspace.take();
        }
        baseDrivers = copyOfDrivers(firstDay);
        weighedDrivers = copyOfDrivers(firstDay);
        relativeBank = workspace.filled(1);
        baseDay = firstDay;
        day = firstDay;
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
    public void moveTo(int newDay) {
        if (newDay != day && bonds != null) {
            bonds.release();
            bonds = null;
        }
        day = newDay;
    }

    @Override
    public LmmBonds bonds(int currency) {
        if (bonds == null) {
            while (model.periodOf(baseDay) < Math.min(last, model.periodOf(day))) {
                finishPeriod();
            }
            steppedUpTo = 0;
            bonds = new LmmBonds(model, day, this::state, workspace);
        }
        return bonds;
    }

    @Override
    public void bankAccount(int currency, double[] out) {
        bank(bonds(0), day, out);
    }

    @Override
    public void exchangeRate(int currency, double[] out) {
        throw new IllegalStateException("the market model has one currency");
    }

    /** Past a forward measure's maturity, the bond's proceeds roll in the bank account. */
    @Override
    public void deflator(double[] out) {
        LmmBonds now = bonds(0);
        double today = 1;
        if (!(measure instanceof PathMeasure.Forward forward)) {
            bank(now, day, out);
        } else {
            today = model.discount(forward.maturityDay());
            if (day <= forward.maturityDay()) {
                now.bond(forward.maturityDay(), out);
            } else {
                keepBankAtNumeraireMaturity(now);
                bank(now, day, out);
                workspace.divide(out, Objects.requireNonNull(bankAtNumeraireMaturity), out);
            }
        }
        double[] numerator = workspace.filled(today);
        workspace.divide(numerator, out, out);
        workspace.give(numerator);
    }

    @Override
    public Paths branch(int path, int currency, Workspace inner) {
        bonds(0);
        return new LmmPaths(
                model,
                rules,
                PathMeasure.MONEY_MARKET,
                block.branch(path, day, inner),
                day,
                j -> inner.filled(state(j)[path]));
    }

    /** Girsanov's {@code exp(-m dW / dt - m^2 / (2 dt))} for each driver, whose increment has gained the mean m. */
    @Override
    public void stepWeight(double[] out) {
        Arrays.fill(out, 0);
        if (measure instanceof PathMeasure.RealWorld && day > weighedDay) {
            bonds(0);
            double years = Days.toYears(day - weighedDay);
            double[][] drivers = bridge.stateOn(day);
            for (int d = 0; d < drivers.length; d++) {
                double mean = drift(d, weighedDay, day);
                workspace.add(-mean / years, drivers[d], out);
                workspace.add(mean / years, weighedDrivers[d], out);
                workspace.affine(1, out, -mean * mean / (2 * years), out);
                workspace.copy(drivers[d], weighedDrivers[d]);
            }
            weighedDay = day;
        }
        workspace.exp(out, out);
    }

    private double[] state(int forward) {
        int period = model.periodOf(baseDay);
        if (day == baseDay || forward == period) {
            return base[forward];
        }
        if (forward > steppedUpTo) {
            int shortReach = Math.min(last, Math.max(period + SHORT_REACH, stepper.numerairePeriod()));
            steppedUpTo = forward <= shortReach ? shortReach : last;
            step(period, day, steppedUpTo);
        }
        return stepped[forward];
    }

    private void finishPeriod() {
        int period = model.periodOf(baseDay);
        int end = model.forward(period).endDay();
        LmmBonds fixed = new LmmBonds(model, baseDay, j -> base[j], workspace);
        if (period == stepper.numerairePeriod()) {
            keepBankAtNumeraireMaturity(fixed);
        }
        double[] growth = workspace.take();
        fixed.interpolate(period, model.forward(period).startDay(), 1, growth);
        workspace.multiply(relativeBank, growth, relativeBank);
        step(period, end, last);
        workspace.give(growth, base[period], stepped[period]);
        for (int j = period + 1; j <= last; j++) {
            double[] old = base[j];
            base[j] = stepped[j];
            stepped[j] = old;
        }
        double[][] drivers = bridge.stateOn(end);
        for (int d = 0; d < drivers.length; d++) {
            workspace.copy(drivers[d], baseDrivers[d]);
        }
        baseDay = end;
    }

    private void step(int period, int to, int upTo) {
        double[][] increments = copyOfDrivers(to);
        for (int d = 0; d < increments.length; d++) {
            workspace.add(-1, baseDrivers[d], increments[d]);
            workspace.affine(1, increments[d], drift(d, baseDay, to), increments[d]);
        }
        stepper.step(period, to - baseDay, increments, base, upTo, stepped);
        workspace.give(increments);
    }

    private double drift(int driver, int from, int to) {
        if (measure instanceof PathMeasure.RealWorld realWorld) {
            StepFunction lambda = realWorld.pricesOfRisk().get(driver);
            return lambda.integral(to) - lambda.integral(from);
        }
        return 0;
    }

    /** The spot account on a day of the base day's period: what it will be at the period's end, discounted. */
    private void bank(LmmBonds curve, int onDay, double[] out) {
        int period = model.periodOf(baseDay);
        double[] rest = workspace.take();
        curve.interpolate(period, model.forward(period).startDay(), 1 / model.discount(onDay), out);
        curve.interpolate(period, onDay, 1, rest);
        workspace.divide(out, rest, out);
        workspace.multiply(out, relativeBank, out);
        workspace.give(rest);
    }

    private void keepBankAtNumeraireMaturity(LmmBonds curve) {
        if (bankAtNumeraireMaturity == null && measure instanceof PathMeasure.Forward forward) {
            bankAtNumeraireMaturity = workspace.take();
            bank(curve, forward.maturityDay(), bankAtNumeraireMaturity);
        }
    }

    private double[][] copyOfDrivers(int onDay) {
        return Arrays.stream(bridge.stateOn(onDay)).map(workspace::copyOf).toArray(double[][]::new);
    }
}
