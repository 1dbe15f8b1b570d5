package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.kernels.ScalarFunctions;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A swap's value on one day as {@code sum weight exp(slopes . x)} in the factors. */
record ExponentialSum(List<Term> terms) {
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    record Term(double weight, double[] slopes) {}

    /** A coupon that fixes just before the day is taken to fix on it, which keeps its mean. */
    static ExponentialSum of(List<Flow> flows, AffineCurve curve) {
        Map<List<Integer>, Double> netted = new LinkedHashMap<>();
        for (Flow flow : flows) {
            int pay = flow.payDay();
            if (flow instanceof FloatingFlow floating) {
                int start = Math.max(curve.day(), floating.growth().startDay());
                int end = floating.growth().endDay();
                netted.merge(
                        end == pay ? List.of(start, start, start) : List.of(start, end, pay),
                        floating.weight(),
                        Double::sum);
                netted.merge(List.of(pay, pay, pay), floating.constant(), Double::sum);
            } else {
                netted.merge(List.of(pay, pay, pay), ((FixedFlow) flow).amount(), Double::sum);
            }
        }
        List<Term> terms = new ArrayList<>();
        netted.forEach((days, weight) -> terms.add(new Term(
                weight * StrictMath.exp(curve.constant(days.get(0), days.get(1), days.get(2))),
                curve.slopes(days.get(0), days.get(1), days.get(2)))));
        return new ExponentialSum(terms);
    }

    double value(double[] x) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.weight() * ScalarFunctions.exp(Matrices.dot(term.slopes(), x));
        }
        return sum;
    }

    double[] gradient(double[] x) {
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
}
