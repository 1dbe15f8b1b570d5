package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.model.FactorLaw;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.model.Matrices;

/** The forward measure of a payment day, under which a flow is worth its bond times its mean amount. */
public record PaymentMeasure(GaussianRates rates, int payDay) {
    /** The law of the factors on one day, given those on an earlier one. It reads only moments that the model remembers. */
    public FactorLaw law(int from, int to) {
        int factors = rates.factors();
        double[][] step = rates.process().transition(to - from);
        double[][] before = rates.process().covarianceOn(from);
        double[][] after = rates.process().covarianceOn(to);
        FactorLaw law = new FactorLaw(new double[factors], new double[factors], new double[factors][factors]);
        for (int k = 0; k < factors; k++) {
            law.decay()[k] = step[k][k];
            law.shift()[k] = mean(after[k], to) - step[k][k] * mean(before[k], from);
            for (int l = 0; l < factors; l++) {
                law.covariance()[k][l] = after[k][l] - step[k][k] * before[k][l] * step[l][l];
            }
        }
        return law;
    }

    /** A factor's mean seen from today is its covariance with the log of the discounted bond, {@code -B . x - I}. */
    private double mean(double[] covariances, int day) {
        return -Matrices.dot(rates.durations(payDay - day), covariances) - covariances[rates.factors()];
    }
}
