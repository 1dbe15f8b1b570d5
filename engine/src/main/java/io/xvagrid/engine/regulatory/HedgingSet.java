package io.xvagrid.engine.regulatory;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.trade.SupervisoryTerms.Option;
import io.xvagrid.engine.trade.SupervisoryTerms.Risk;
import io.xvagrid.engine.trade.SupervisoryTerms.RiskClass;
import io.xvagrid.kernels.ScalarFunctions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Positions that SA-CCR lets offset each other. The buckets hold the signed effective notionals of rate positions that
 * end within a year, in one to five years, and later; they are zero for FX.
 *
 * @param effectiveNotional after offsets, and not negative
 */
public record HedgingSet(
        RiskClass riskClass,
        String name,
        double shortBucket,
        double mediumBucket,
        double longBucket,
        double effectiveNotional) {
    /** Ten business days, in years: the floor of a maturity, a duration and a margin period. */
    static final double TEN_DAYS = 10 / 250.0;

    private static final double DURATION_RATE = 0.05;
    private static final double RATE_VOLATILITY = 0.5;
    private static final double FX_VOLATILITY = 0.15;
    private static final double LEAST_SHIFTED_RATE = 0.001;

    /** The hedging sets of some trades, in order of class and name. */
    static List<HedgingSet> of(List<ValuedTrade> trades, ToDoubleFunction<Risk> maturityFactor) {
        Map<RiskClass, Map<String, double[]>> sums = new EnumMap<>(RiskClass.class);
        for (ValuedTrade trade : trades) {
            for (Risk risk : trade.terms().positions()) {
                double[] buckets = sums.computeIfAbsent(risk.riskClass(), key -> new TreeMap<>())
                        .computeIfAbsent(risk.hedgingSet(), key -> new double[3]);
                double notional = risk.notional() * delta(risk) * maturityFactor.applyAsDouble(risk);
                double end = Days.toYears(risk.endDay());
                if (risk.riskClass() == RiskClass.FX) {
                    buckets[0] += notional;
                } else {
                    buckets[end < 1 ? 0 : end <= 5 ? 1 : 2] += notional * duration(risk);
                }
            }
        }
        List<HedgingSet> sets = new ArrayList<>();
        sums.forEach((riskClass, byName) -> byName.forEach((name, buckets) -> sets.add(of(riskClass, name, buckets))));
        return sets;
    }

    /** The effective notional times the supervisory factor, which is halved for a basis between two rates. */
    public double addOn() {
        return effectiveNotional
                * switch (riskClass) {
                    case RATE -> 0.005;
                    case BASIS -> 0.0025;
                    case FX -> 0.04;
                };
    }

    /** This set beside one of the same name that it may not offset. */
    HedgingSet plus(HedgingSet other) {
        return new HedgingSet(
                riskClass,
                name,
                shortBucket + other.shortBucket,
                mediumBucket + other.mediumBucket,
                longBucket + other.longBucket,
                effectiveNotional + other.effectiveNotional);
    }

    private static HedgingSet of(RiskClass riskClass, String name, double[] d) {
        if (riskClass == RiskClass.FX) {
            return new HedgingSet(riskClass, name, 0, 0, 0, Math.abs(d[0]));
        }
        double square = d[0] * d[0] + d[1] * d[1] + d[2] * d[2] + 1.4 * (d[0] + d[2]) * d[1] + 0.6 * d[0] * d[2];
        return new HedgingSet(riskClass, name, d[0], d[1], d[2], Math.sqrt(square));
    }

    private static double duration(Risk risk) {
        double start = StrictMath.exp(-DURATION_RATE * Days.toYears(risk.startDay()));
        double end = StrictMath.exp(-DURATION_RATE * Days.toYears(risk.endDay()));
        return Math.max((start - end) / DURATION_RATE, TEN_DAYS);
    }

    /** Of a bought option, with interest rates shifted so that the lower of forward and strike is at least 0.1%. */
    private static double delta(Risk risk) {
        Option option = risk.option();
        boolean fx = risk.riskClass() == RiskClass.FX;
        if (option == null) {
            return 1;
        }
        double shift = fx ? 0 : Math.max(0, LEAST_SHIFTED_RATE - Math.min(option.forward(), option.strike()));
        double moneyness = StrictMath.log((option.forward() + shift) / (option.strike() + shift));
        double deviation = (fx ? FX_VOLATILITY : RATE_VOLATILITY) * Math.sqrt(Days.toYears(option.expiryDay()));
        double call = deviation == 0
                ? (1 + Math.signum(moneyness)) / 2
                : ScalarFunctions.normalCdf(moneyness / deviation + deviation / 2);
        return option.call() ? call : call - 1;
    }
}
