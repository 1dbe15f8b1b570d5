package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import java.util.List;
import java.util.stream.Stream;

/**
 * Pays a balance that starts at zero, and in each period takes a deposit and then grows by that period's factor. Each of
 * ISDA's ways of compounding is such a balance, less a known amount.
 *
 * @param periods in the order of their term rates' fixings; at least one is still to fix
 */
public record CompoundedFlow(int payDay, List<Period> periods) implements ContingentFlow {
    /** Turns a balance B into {@code (B + deposit) factor}. */
    public record Period(double deposit, AffineRate factor) {}

    /** The balance if every rate fixes at its forward. */
    public static double forwardBalance(List<Period> periods, Curve discount) {
        double balance = 0;
        for (Period period : periods) {
            balance = (balance + period.deposit()) * period.factor().forward(discount);
        }
        return balance;
    }

    @Override
    public <R> R match(Cases<R> cases) {
        return cases.compounded(this);
    }

    @Override
    public List<Observable> observables() {
        return periods.stream()
                .<Observable>flatMap(period -> Stream.ofNullable(period.factor().growth()))
                .toList();
    }

    @Override
    public boolean hasStrike() {
        return false;
    }

    @Override
    public double forwardAmount(Curve discount) {
        return forwardBalance(periods, discount);
    }

    @Override
    public CompoundedFlow times(double factor) {
        return new CompoundedFlow(
                payDay,
                periods.stream()
                        .map(period -> new Period(factor * period.deposit(), period.factor()))
                        .toList());
    }
}
