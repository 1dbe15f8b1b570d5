package io.xvagrid.engine.calibration;

/** The SABR model's implied lognormal volatility, by the expansion of Hagan, Kumar, Lesniewski and Woodward. */
public record SabrSmile(double alpha, double beta, double rho, double nu) {
    /** Takes a positive forward and strike, with any shift already added. */
    public double volatility(double forward, double strike, double years) {
        double skew = 1 - beta;
        double scale = StrictMath.pow(forward * strike, skew / 2);
        double logMoneyness = StrictMath.log(forward / strike);
        double bend = skew * skew * logMoneyness * logMoneyness;
        double z = nu / alpha * scale * logMoneyness;
        double smile = Math.abs(z) < 1e-6
                ? 1 - rho * z / 2
                : z / StrictMath.log((Math.sqrt(1 - 2 * rho * z + z * z) + z - rho) / (1 - rho));
        double level = alpha / scale;
        double drift =
                skew * skew * level * level / 24 + rho * beta * nu * level / 4 + (2 - 3 * rho * rho) * nu * nu / 24;
        return level / (1 + bend / 24 + bend * bend / 1920) * smile * (1 + drift * years);
    }
}
