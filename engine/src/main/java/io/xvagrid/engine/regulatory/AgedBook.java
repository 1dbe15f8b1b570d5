package io.xvagrid.engine.regulatory;

import io.xvagrid.engine.adjustment.CapitalProfile;
import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.ModelParameters;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.engine.trade.SupervisoryTerms.Amortisation;
import io.xvagrid.engine.trade.SupervisoryTerms.Option;
import io.xvagrid.engine.trade.SupervisoryTerms.Risk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Netting sets as the capital rules will see them on later days, if rates follow today's forwards. An option keeps today's
 * forward, so past its expiry it counts in full or not at all.
 *
 * @param codes of the model's currencies, in order
 */
public record AgedBook(ModelParameters model, List<String> codes) {
    /** Risk-weighted assets for a unit of CVA capital. */
    private static final double ASSETS_PER_CAPITAL = 12.5;

    public CapitalProfile profile(CompiledSet set, CapitalTerms party, double capitalRatio, List<Integer> days) {
        double[][] addOns =
                new double[days.size()][set.netting() ? 1 : set.trades().size()];
        double[] margined = new double[days.size()];
        double[] perEad = new double[days.size()];
        for (int date = 0; date < days.size(); date++) {
            int day = days.get(date);
            double[] growths = growths(day);
            List<ValuedTrade> alive = new ArrayList<>();
            for (int place = 0; place < set.trades().size(); place++) {
                CompiledTrade trade = set.trades().get(place);
                if (trade.lastPayDay() > day) {
                    ValuedTrade aged = new ValuedTrade(aged(trade, day, growths), 0);
                    alive.add(aged);
                    addOns[date][set.netting() ? 0 : place] =
                            set.netting() ? 0 : SaCcr.addOn(SaCcr.unmarginedSets(List.of(aged)));
                }
            }
            if (set.netting()) {
                addOns[date][0] = SaCcr.addOn(SaCcr.unmarginedSets(alive));
            }
            if (set.collateral() != null) {
                margined[date] = SaCcr.addOn(SaCcr.marginedSets(alive, set.collateral()));
            }
            double cvaCapital = BaCva.DISCOUNT_SCALAR * BaCva.standalonePerEad(party, maturity(set, day));
            perEad[date] = capitalRatio * (party.riskWeight().orElse(0) + ASSETS_PER_CAPITAL * cvaCapital);
        }
        return new CapitalProfile(addOns, margined, perEad);
    }

    /** The mean of the years from a day to each live trade's last payment, weighted by notional, and at least 1. */
    public double maturity(CompiledSet set, int day) {
        double[] growths = growths(day);
        double weighted = 0;
        double weights = 0;
        for (CompiledTrade trade : set.trades()) {
            if (trade.lastPayDay() > day) {
                double notional = 0;
                for (Holding holding : trade.holdings()) {
                    notional = Math.max(
                            notional, holding.notional() * spot(holding.currency()) * growths[holding.currency()]);
                }
                Amortisation schedule = trade.supervisory().amortisation();
                notional *= schedule == null ? 1 : schedule.shareOn(day);
                weighted += notional * Days.toYears(trade.lastPayDay() - day);
                weights += notional;
            }
        }
        return weights > 0 ? Math.max(1, weighted / weights) : 1;
    }

    private SupervisoryTerms aged(CompiledTrade trade, int day, double[] growths) {
        SupervisoryTerms terms = trade.supervisory();
        double amortised =
                terms.amortisation() == null ? 1 : terms.amortisation().meanShareFrom(day);
        List<Risk> risks = new ArrayList<>();
        for (Risk risk : terms.positions()) {
            if (day > 0 && risk.maturityDay() <= day) {
                continue;
            }
            Option option = risk.option();
            // A caplet has its own period's notional, while a swap or a right on one has the mean of those left.
            boolean caplet = option != null && trade.holdings().stream().allMatch(holding -> holding.right() == null);
            risks.add(new Risk(
                    risk.riskClass(),
                    risk.hedgingSet(),
                    risk.notional() * growths[currencyOf(trade, risk)] * (caplet ? 1 : amortised),
                    Math.max(0, risk.startDay() - day),
                    Math.max(Math.min(risk.endDay(), 0), risk.endDay() - day),
                    risk.maturityDay() - day,
                    option == null
                            ? null
                            : new Option(
                                    option.call(),
                                    option.forward(),
                                    option.strike(),
                                    Math.max(0, option.expiryDay() - day))));
        }
        return new SupervisoryTerms(terms.foreignExchange(), terms.notional(), terms.maturityDay() - day, risks);
    }

    /** A hedging set's name starts with its currency, unless it is a basis, which lies within the trade's. */
    private int currencyOf(CompiledTrade trade, Risk risk) {
        for (int currency = 0;
                risk.riskClass() != SupervisoryTerms.RiskClass.BASIS && currency < codes.size();
                currency++) {
            if (risk.hedgingSet().startsWith(codes.get(currency))) {
                return currency;
            }
        }
        return trade.holdings().get(trade.holdings().size() - 1).currency();
    }

    /** By currency, its forward price over today's. */
    private double[] growths(int day) {
        double[] growths = new double[codes.size()];
        Arrays.setAll(
                growths,
                currency -> StrictMath.exp(model.discount(currency).logDiscount(day)
                        - model.discount(0).logDiscount(day)));
        return growths;
    }

    private double spot(int currency) {
        return currency == 0
                ? 1
                : ((GaussianParameters) model).exchangeRate(currency).spot();
    }
}
