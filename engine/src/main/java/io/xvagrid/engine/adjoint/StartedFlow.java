package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.DiscountedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Optionlet;
import io.xvagrid.engine.trade.RateFlow;
import io.xvagrid.kernels.Workspace;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of one flow whose rate G is fixed or accruing. Its value is {@code P f(G)}, which splits into a part that is
 * proportional to G, {@code P G f'(G)}, and a rest that is a plain bond.
 */
final class StartedFlow implements Flow.Visitor {
    private final int currency;
    private final RateFlow flow;
    private final Growth growth;
    private final Derivatives out;
    private final RecordedPaths paths;
    private final Workspace workspace;
    private final GaussianRates rates;

    /** The weights on the log of G: while it accrues, and once it is known. */
    private final PathWeights whileAccruing;

    private final PathWeights onceKnown;

    // The day that is being added, with P G on it.
    private int day;
    private @Nullable DayValue value;
    private final double[] paid;

    StartedFlow(int currency, RateFlow flow, Derivatives out) {
        this.currency = currency;
        this.flow = flow;
        this.out = out;
        growth = flow.growth();
        paths = out.paths();
        workspace = paths.workspace();
        rates = paths.model().rates(currency);
        whileAccruing = new PathWeights(workspace);
        onceKnown = new PathWeights(workspace);
        paid = workspace.take();
    }

    void add(NavigableMap<Integer, DayValue> days) {
        double[] observed = workspace.filled(1);
        if (growth.compounded()) {
            workspace.divide(observed, paths.bank(currency, growth.startDay()), observed);
        } else {
            paths.bonds(currency, growth.fixingDay()).growth(growth.startDay(), growth.endDay(), observed);
        }
        days.forEach((onDay, onValue) -> {
            day = onDay;
            value = onValue;
            setPaid(observed);
            flow.accept(this);
        });
        if (growth.compounded()) {
            if (days.lastKey() >= growth.endDay()) {
                out.onBank(currency, growth.endDay(), 1, onceKnown);
                whileAccruing.add(1, onceKnown);
            }
            out.onBank(currency, growth.startDay(), -1, whileAccruing);
            out.onTerm(Term.coupon(currency, flow), 1, whileAccruing.sums());
        } else {
            addTermFixing();
        }
        whileAccruing.release();
        onceKnown.release();
        workspace.give(observed, paid);
    }

    @Override
    public void floating(FloatingFlow coupon) {
        workspace.affine(coupon.weight(), paid, 0, paid);
        addOnGrowth(paid);
    }

    /** By Black's formula while the rate accrues, and by its payoff after. */
    @Override
    public void optionlet(Optionlet option) {
        double sign = option.call() ? 1 : -1;
        double deviation = isAccruing() ? Math.sqrt(rates.logVariance(day, growth)) : 0;
        double[] bond = bond();
        double[] first = workspace.take();
        double[] second = workspace.take();
        workspace.divide(paid, bond, first);
        workspace.affine(1 / option.strike(), first, 0, first);
        workspace.log(first, first);
        double width = Math.max(deviation, 1e-14);
        workspace.affine(sign / width, first, sign * deviation / 2, first);
        if (deviation > 0) {
            workspace.multiply(first, first, second);
            workspace.exp(-0.5, second, 0, second);
            workspace.multiply(second, paid, second);
            workspace.affine(option.weight() / Math.sqrt(8 * Math.PI) / deviation, second, 0, second);
            out.onVariance(currency, day, growth, dayValue().weights().sums(second));
        }
        workspace.affine(1, first, -sign * deviation, second);
        workspace.normalCdf(first, first);
        workspace.normalCdf(second, second);
        workspace.multiply(first, paid, first);
        workspace.affine(sign * option.weight(), first, 0, first);
        workspace.multiply(second, bond, second);
        workspace.affine(-sign * option.weight() * option.strike(), second, 0, second);
        addOnGrowth(first);
        addRest(second);
        workspace.give(bond, first, second);
    }

    @Override
    public void discounted(DiscountedFlow fra) {
        double[] bond = bond();
        double[] divisor = workspace.take();
        double[] whole = workspace.take();
        workspace.divide(paid, bond, divisor);
        workspace.affine(fra.weight(), divisor, fra.constant(), whole);
        workspace.affine(fra.divisorWeight(), divisor, fra.divisorConstant(), divisor);
        workspace.divide(whole, divisor, whole);
        workspace.multiply(whole, bond, whole);
        workspace.multiply(divisor, divisor, divisor);
        workspace.divide(paid, divisor, paid);
        workspace.affine(fra.weight() * fra.divisorConstant() - fra.constant() * fra.divisorWeight(), paid, 0, paid);
        workspace.add(-1, paid, whole);
        addOnGrowth(paid);
        addRest(whole);
        workspace.give(bond, divisor, whole);
    }

    @Override
    public void fixed(FixedFlow fixed) {
        throw new IllegalArgumentException("a known amount has no rate");
    }

    @Override
    public void contingent(ContingentFlow contingent) {
        throw new IllegalArgumentException("a contingent flow has no adjoint");
    }

    private boolean isAccruing() {
        return growth.compounded() && day < growth.endDay();
    }

    private void setPaid(double[] observed) {
        int divisor = isAccruing() ? growth.endDay() : day;
        if (divisor == flow.payDay()) {
            workspace.copy(observed, paid);
        } else {
            paths.bonds(currency, day).growth(flow.payDay(), divisor, paid);
            workspace.multiply(paid, observed, paid);
        }
        if (growth.compounded()) {
            workspace.multiply(paid, paths.bank(currency, Math.min(day, growth.endDay())), paid);
        }
    }

    private double[] bond() {
        double[] bond = workspace.take();
        paths.bonds(currency, day).bond(flow.payDay(), bond);
        return bond;
    }

    private void addOnGrowth(double[] part) {
        dayValue()
                .add(
                        1,
                        part,
                        rates.durations(flow.payDay() - day),
                        rates.durations(isAccruing() ? growth.endDay() - day : 0));
        if (isAccruing()) {
            dayValue().addAccruing(1, part);
        }
        (isAccruing() ? whileAccruing : onceKnown).addProduct(dayValue().weights(), part);
    }

    private void addRest(double[] part) {
        dayValue().add(1, part, rates.durations(flow.payDay() - day), rates.durations(0));
        out.onTerm(Term.bond(currency, flow.payDay()), 1, dayValue().weights().sums(part));
    }

    private void addTermFixing() {
        int fixing = growth.fixingDay();
        double[] start = rates.durations(growth.startDay() - fixing);
        double[] end = rates.durations(growth.endDay() - fixing);
        double[] sums = onceKnown.sums();
        out.onTerm(Term.coupon(currency, flow), 1, sums);
        for (int f = 0; f < start.length; f++) {
            out.onFactor(new Driver.Rate(currency, f), fixing, end[f] - start[f], onceKnown);
            for (int g = 0; g < start.length; g++) {
                out.onCurvature(currency, fixing, f, g, start[f] * start[g] - end[f] * end[g], sums);
            }
        }
    }

    private DayValue dayValue() {
        return Objects.requireNonNull(value);
    }
}
