package io.xvagrid.engine.market;

/**
 * One party's default risk.
 *
 * @param recovery the share of a claim that is recovered
 * @param hazard the default intensity, per year
 */
public record CreditCurve(double recovery, StepFunction hazard) {
    public static final CreditCurve RISK_FREE = new CreditCurve(0, StepFunction.constant(0));

    public double survival(int day) {
        return StrictMath.exp(-hazard.integral(day));
    }
}
