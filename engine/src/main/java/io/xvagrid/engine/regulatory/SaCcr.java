package io.xvagrid.engine.regulatory;

import io.xvagrid.engine.adjustment.CapitalProfile;
import io.xvagrid.engine.exposure.CollateralTerms;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.trade.SupervisoryTerms.RiskClass;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The standardised approach for counterparty credit risk (Basel CRE52), for one netting set.
 *
 * @param margined whether these are the margined figures
 * @param collateral held, with the independent amount; negative if we posted it
 */
public record SaCcr(
        boolean margined, double collateral, double replacementCost, double multiplier, List<HedgingSet> hedgingSets) {
    private static final double ALPHA = CapitalProfile.ALPHA;
    private static final double LEAST_MULTIPLIER = CapitalProfile.LEAST_MULTIPLIER;

    /** Netted trades. A margined exposure is capped at the unmargined one with the same collateral. */
    public static SaCcr netted(List<ValuedTrade> trades, @Nullable CollateralTerms csa) {
        return netted(trades, csa, 0);
    }

    /** The same with initial margin that we hold, which counts as independent collateral. */
    public static SaCcr netted(List<ValuedTrade> trades, @Nullable CollateralTerms csa, double initialMargin) {
        double value = 0;
        for (ValuedTrade trade : trades) {
            value += trade.value();
        }
        double collateral = csa == null ? 0 : csa.openingBalance(value) + csa.independentAmount() + initialMargin;
        SaCcr unmargined = of(false, value, collateral, 0, unmarginedSets(trades));
        if (csa == null) {
            return unmargined;
        }
        SaCcr margined = of(true, value, collateral, csa.uncalled() - initialMargin, marginedSets(trades, csa));
        return margined.ead() <= unmargined.ead() ? margined : unmargined;
    }

    static List<HedgingSet> unmarginedSets(List<ValuedTrade> trades) {
        return HedgingSet.of(
                trades,
                risk -> Math.sqrt(Math.max(HedgingSet.TEN_DAYS, Math.min(Days.toYears(risk.maturityDay()), 1))));
    }

    static List<HedgingSet> marginedSets(List<ValuedTrade> trades, CollateralTerms csa) {
        long live =
                trades.stream().filter(trade -> trade.terms().maturityDay() > 0).count();
        double floor = MarginPeriodFloor.of(live, csa).years();
        double factor = 1.5 * Math.sqrt(Math.max(floor, Days.toYears(csa.marginPeriodDays())));
        return HedgingSet.of(trades, risk -> factor);
    }

    /** The sum over the trades, each an unmargined netting set of its own. The multiplier is their mean by add-on. */
    public static SaCcr withoutNetting(List<ValuedTrade> trades) {
        Map<RiskClass, Map<String, HedgingSet>> sets = new EnumMap<>(RiskClass.class);
        double cost = 0;
        double addOn = 0;
        double multiplied = 0;
        for (ValuedTrade trade : trades) {
            SaCcr alone = netted(List.of(trade), null);
            cost += alone.replacementCost;
            addOn += addOn(alone.hedgingSets);
            multiplied += alone.multiplier * addOn(alone.hedgingSets);
            for (HedgingSet set : alone.hedgingSets) {
                sets.computeIfAbsent(set.riskClass(), key -> new TreeMap<>()).merge(set.name(), set, HedgingSet::plus);
            }
        }
        return new SaCcr(
                false,
                0,
                cost,
                addOn == 0 ? 1 : multiplied / addOn,
                sets.values().stream()
                        .flatMap(byName -> byName.values().stream())
                        .toList());
    }

    /** The exposure at default. */
    public double ead() {
        return ALPHA * (replacementCost + multiplier * addOn(hedgingSets));
    }

    public double rateAddOn() {
        return addOn(hedgingSets.stream()
                .filter(set -> set.riskClass() != RiskClass.FX)
                .toList());
    }

    public double fxAddOn() {
        return addOn(hedgingSets.stream()
                .filter(set -> set.riskClass() == RiskClass.FX)
                .toList());
    }

    /** Takes the largest exposure that would trigger no call. */
    private static SaCcr of(boolean margined, double value, double collateral, double uncalled, List<HedgingSet> sets) {
        double excess = value - collateral;
        double addOn = addOn(sets);
        double multiplier = excess >= 0 || addOn == 0
                ? 1
                : LEAST_MULTIPLIER
                        + (1 - LEAST_MULTIPLIER) * StrictMath.exp(excess / (2 * (1 - LEAST_MULTIPLIER) * addOn));
        return new SaCcr(margined, collateral, Math.max(Math.max(excess, uncalled), 0), multiplier, sets);
    }

    static double addOn(List<HedgingSet> sets) {
        double sum = 0;
        for (HedgingSet set : sets) {
            sum += set.addOn();
        }
        return sum;
    }
}
