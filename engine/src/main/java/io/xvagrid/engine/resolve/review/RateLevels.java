package io.xvagrid.engine.resolve.review;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.Curves;
import io.xvagrid.engine.resolve.market.MarketData;

/** Judges a rate against the market's. The bounds are wide, so the discount curve serves for every index. */
final class RateLevels {
    /** A rate may be this far from the forward in any market, and 1.5 times the forward where rates are high. */
    private static final double USUAL_GAP = 0.07;

    /** No market has had rates below this. */
    private static final double USUAL_LEAST = -0.02;

    /** Against a lower forward, a rate near zero is nothing unusual. */
    private static final double LEAST_TELLING_FORWARD = 0.005;

    private RateLevels() {}

    /** The mean forward rate between two days; not a number without a sound curve, so that no test holds. */
    static double forward(MarketData market, String currency, int fromDay, int toDay) {
        Curve curve = market.curves().discount(currency);
        return Curves.sound(curve) && toDay > fromDay
                ? (curve.logDiscount(fromDay) - curve.logDiscount(toDay)) / Days.toYears(toDay - fromDay)
                : Double.NaN;
    }

    /** @param mayBeTiny whether it may have been set when rates were near zero */
    static void judge(FieldPath place, double rate, double forward, boolean mayBeTiny) {
        boolean vouched = place.problems().isVouchedFor(rate);
        // Above that level a bare number is doubted already, and a unit alone puts a rate into `highRates`.
        if (!Double.isFinite(forward)
                || !Double.isFinite(rate)
                || (rate > Range.SUSPICIOUS_RATE ? !vouched : vouched || rate < -1)) {
            return;
        }
        boolean far = Math.abs(rate - forward) > Math.max(USUAL_GAP, 1.5 * Math.abs(forward))
                || rate < Math.min(USUAL_LEAST, 2 * forward);
        boolean tiny = !mayBeTiny && forward > LEAST_TELLING_FORWARD && rate > 0 && 100 * rate < 3 * forward;
        if (far || tiny) {
            double meant = far ? rate / 100 : 100 * rate < forward / 10 ? 1e4 * rate : 100 * rate;
            place.doubt(
                    rate,
                    Units.percent(rate),
                    ", far from the market's " + Units.roughPercent(forward) + Units.ifMeant(Units.percent(meant)));
        }
    }

    /** A spread over an index, or over the discount rate. */
    static void judgeSpread(FieldPath place, double spread, double forward) {
        double size = Math.abs(spread);
        boolean vouched = place.problems().isVouchedFor(spread);
        if (vouched ? size <= Range.SUSPICIOUS_RATE : !Range.SPREAD.holds(spread)) {
            return;
        }
        if (size > Math.max(Range.SPREAD.usualMost(), Math.abs(forward))) {
            place.doubt(
                    spread,
                    Units.basisPoints(spread),
                    ", which is very wide" + Units.ifMeant(Units.percent(spread / 100)));
        } else if (size > 1e-9 && size < 0.11e-4) {
            place.doubt(spread, Units.basisPoints(spread), ", which is next to nothing; is it scaled twice?");
        }
    }
}
