package io.xvagrid.engine.valuation.analytic;

import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.LinearFlow;
import io.xvagrid.engine.valuation.contingent.ExerciseRegion;
import io.xvagrid.kernels.ScalarFunctions;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A swap's value on one day as {@code sum weight exp(slopes . x)} in the factors. */
record ExponentialSum(List<Term> terms) implements ExerciseRegion.Payoff {
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    record Term(double weight, double[] slopes) {}

    /**
     * A coupon that fixes just before the day is taken to fix on it, and one that starts just before to have grown at
     * today's forward until then. Both keep its mean.
     */
    static ExponentialSum of(List<LinearFlow> flows, AffineCurve curve) {
        Map<List<Integer>, Double> netted = new LinkedHashMap<>();
        LinearFlow.LinearVisitor netting = new LinearFlow.LinearVisitor() {
            @Override
            public void fixed(FixedFlow flow) {
                netted.merge(plainBond(flow.payDay()), flow.amount(), Double::sum);
            }

            @Override
            public void floating(FloatingFlow flow) {
                int start = Math.max(curve.day(), flow.growth().startDay());
                int end = flow.growth().endDay();
                int pay = flow.payDay();
                double accrued =
                        StrictMath.exp(curve.rates().logDiscount(flow.growth().startDay())
                                - curve.rates().logDiscount(start));
                netted.merge(
                        end == pay ? plainBond(start) : List.of(start, end, pay), accrued * flow.weight(), Double::sum);
                netted.merge(plainBond(pay), flow.constant(), Double::sum);
            }
        };
        flows.forEach(flow -> flow.acceptLinear(netting));
        List<Term> terms = new ArrayList<>();
        netted.forEach((days, weight) -> terms.add(new Term(
                weight * StrictMath.exp(curve.constant(days.get(0), days.get(1), days.get(2))),
                curve.slopes(days.get(0), days.get(1), days.get(2)))));
        return new ExponentialSum(terms);
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.weight() * ScalarFunctions.exp(Matrices.dot(term.slopes(), x));
        }
        return sum;
    }

    @Override
    public double[] gradient(double[] x) {
        double[] sum = new double[x.length];
        for (Term term : terms) {
            sum = Matrices.plus(
                    sum, term.weight() * ScalarFunctions.exp(Matrices.dot(term.slopes(), x)), term.slopes());
        }
        return sum;
    }

    void add(Workspace workspace, double[][] x, double[] out) {
        double[] exponent = workspace.take();
        for (Term term : terms) {
            workspace.combine(0, term.slopes(), x, exponent);
            workspace.kernels().addExponential(term.weight(), 0, 1, exponent, workspace.size(), out);
        }
        workspace.give(exponent);
    }

    private static List<Integer> plainBond(int maturity) {
        return List.of(maturity, maturity, maturity);
    }
}
