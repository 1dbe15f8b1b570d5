package io.xvagrid.engine.resolve.check;

import java.math.BigDecimal;
import java.math.MathContext;

/** The values that each kind of number may take. What lies outside is almost always a slip of units. */
public enum Range {
    RATE(-0.1, Math.nextDown(1.0), "a rate from -0.1 to below 1", true),
    STRIKE(-1, Math.nextDown(1.0), "a rate from -1 to below 1", true),
    SPREAD(-0.5, 0.5, "a spread from -0.5 to 0.5", true),
    CDS_SPREAD(0, Math.nextDown(1.0), "a spread from 0 to below 1", true),
    SHIFT(0, Math.nextDown(1.0), "a shift from 0 to below 1", true),
    NORMAL_VOLATILITY(0, 0.1, "a volatility in rate units, from 0 to 0.1", true),
    FACTOR_VOLATILITY(0, 0.25, "a volatility in rate units, from 0 to 0.25", true),
    LOGNORMAL_VOLATILITY(0, 3, "a lognormal volatility from 0 to 3", true),
    MEAN_REVERSION(-0.5, 20, "a mean reversion from -0.5 to 20", false),
    CORRELATION(-1, 1, "a correlation from -1 to 1", true),
    RECOVERY(0, Math.nextDown(1.0), "a recovery from 0 to below 1", true),
    HAZARD_RATE(0, 20, "a hazard rate from 0 to 20", true),
    SURVIVAL(1e-100, 1, "a probability above 0 and at most 1", true),
    FRACTION(0, 1, "a share from 0 to 1", true),
    LEVEL(Double.MIN_NORMAL, Math.nextDown(1.0), "a share strictly between 0 and 1", true),
    COPULA_CORRELATION(Math.nextUp(-1.0), Math.nextDown(1.0), "a correlation strictly between -1 and 1", true),
    DEVALUATION(-10, Math.nextDown(1.0), "a share from -10 to below 1", true),
    MARGIN_LEVEL(Math.nextUp(0.5), Math.nextDown(1.0), "a level strictly between 0.5 and 1", true),
    RISK_WEIGHT(0, 12.5, "a risk weight from 0 to 12.5", true),
    RELATIVE_CHANGE(-1, 100, "a relative change from -1 to 100", true),
    PRICE_CHANGE(Math.nextUp(-1.0), 10, "a relative change above -1 and at most 10", true),
    DISCOUNT_FACTOR(1e-100, 1e3, "a discount factor above 0", false),
    FX_RATE(1e-9, 1e9, "an exchange rate above 0", false),
    FX_POINTS(-1e9, 1e9, "a difference of exchange rates", false),
    FUTURES_PRICE(10, 110, "a price from 10 to 110, such as 97.85", false),
    CONVEXITY(-0.02, 0.02, "an adjustment from -0.02 to 0.02, such as 0.4bp", false),
    POSITIVE_AMOUNT(Double.MIN_NORMAL, 1e18, "an amount above 0 and at most 1e18", false),
    AMOUNT(0, 1e18, "an amount from 0 to 1e18", false),
    SIGNED_AMOUNT(-1e18, 1e18, "an amount from -1e18 to 1e18", false),
    THRESHOLD(0, Double.POSITIVE_INFINITY, "an amount of 0 or more", false),
    DECAY(0, 100, "a rate of decay from 0 to 100, without which correlations are not positive semi-definite", false),
    PRICE_OF_RISK(-100, 100, "a price of risk from -100 to 100", false),
    SCALE(0, 100, "a factor from 0 to 100", false),
    COEFFICIENT(-1000, 1000, "a number from -1000 to 1000", false);

    /** A rate above this is doubted whatever the market. */
    public static final double SUSPICIOUS_RATE = 0.25;

    private static final double HIGHEST_RATE = 10;

    private final double least;
    private final double most;
    private final String expected;
    private final boolean oftenInPercent;

    Range(double least, double most, String expected, boolean oftenInPercent) {
        this.least = least;
        this.most = most;
        this.expected = expected;
        this.oftenInPercent = oftenInPercent;
    }

    /** The value; after reporting a wrong one, a harmless stand-in that lets checking go on. */
    public double check(FieldPath place, double value) {
        if (reaches(value) && place.problems().isVouchedFor(value)) {
            return value;
        }
        if (!holds(value)) {
            place.error(show(value) + " is out of range; expected " + expected + advice(place, value));
            return standIn();
        }
        if ((this == RATE || this == STRIKE) && value > SUSPICIOUS_RATE) {
            place.doubt(value, show(100 * value) + "%", mend(value));
        }
        return value;
    }

    public double require(FieldPath place, boolean present, double value) {
        if (!present) {
            place.missing(expected);
            return standIn();
        }
        return check(place, value);
    }

    public boolean holds(double value) {
        return value >= least && value <= most;
    }

    /** A number for a message, without the noise of binary fractions. */
    public static String show(double value) {
        if (!Double.isFinite(value) || (value != 0 && (Math.abs(value) > 1e15 || Math.abs(value) < 1e-9))) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(8))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Whether this is a kind of rate or spread that takes the value once the job vouches for it. */
    private boolean reaches(double value) {
        return switch (this) {
            case RATE, STRIKE, CDS_SPREAD -> value >= least && value <= HIGHEST_RATE;
            case SPREAD -> Math.abs(value) <= HIGHEST_RATE;
            default -> false;
        };
    }

    private String advice(FieldPath place, double value) {
        if (reaches(value)) {
            return mend(value) + "; if " + show(100 * value) + "% is meant, write it so, or list it in `highRates`";
        }
        if (place.problems().isVouchedFor(value) && reaches(HIGHEST_RATE)) {
            return value > 0 ? ", or with a unit at most " + show(100 * HIGHEST_RATE) + "%" : "";
        }
        return mend(value);
    }

    /** Offers each unit under which the number is a usual one, so that the hint does not lead to the next slip. */
    private String mend(double value) {
        if (!oftenInPercent) {
            return "";
        }
        double usual = usualMost();
        boolean asPercent = holds(value / 100) && Math.abs(value / 100) <= usual;
        boolean asBasisPoints = holds(value / 1e4) && (!asPercent || (Double.isFinite(usual) && Math.abs(value) >= 5));
        return (asPercent ? "; for " + show(value) + "%, write " + show(value / 100) : "")
                + (asBasisPoints ? "; for " + show(value) + "bp, write " + show(value / 1e4) : "");
    }

    /** The most that is usual in the main markets, for the kinds of number that are also quoted in basis points. */
    public double usualMost() {
        return switch (this) {
            case RATE, STRIKE -> SUSPICIOUS_RATE;
            case SPREAD -> 0.045;
            case CDS_SPREAD -> 0.1;
            case HAZARD_RATE -> 0.2;
            case NORMAL_VOLATILITY, FACTOR_VOLATILITY -> 0.04;
            default -> Double.POSITIVE_INFINITY;
        };
    }

    private double standIn() {
        return 0.01;
    }
}
