package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.leg.CouponRate;
import io.xvagrid.engine.resolve.leg.Coupons;
import io.xvagrid.engine.resolve.leg.Floating;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Flows;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.engine.trade.SupervisoryTerms.Option;
import io.xvagrid.engine.trade.SupervisoryTerms.Risk;
import io.xvagrid.engine.trade.SupervisoryTerms.RiskClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Describes trades in the terms of the standardised regulatory methods. */
final class Supervisory {
    private final MarketData market;
    private final Coupons coupons;

    Supervisory(MarketData market, Coupons coupons) {
        this.coupons = coupons;
        this.market = market;
    }

    /** Legs that are held as they are (1) or reversed (-1). */
    SupervisoryTerms swap(List<ResolvedLeg> legs, int direction) {
        SupervisoryTerms linear = withoutOptions(legs, direction);
        List<Risk> risks = new ArrayList<>(linear.positions());
        for (ResolvedLeg leg : legs) {
            if (leg.floating() != null && leg.floating().bounds().any()) {
                addBounds(leg, direction, risks);
            }
        }
        return new SupervisoryTerms(
                linear.foreignExchange(), linear.notional(), linear.maturityDay(), List.copyOf(risks));
    }

    /** The caps and floors within a leg count as the optionlets that they are. */
    private void addBounds(ResolvedLeg leg, int direction, List<Risk> risks) {
        for (Accrual period : leg.periods()) {
            for (Accrual accrual : period.payDay() > 0 ? leg.payments().accrualsOf(period) : List.<Accrual>of()) {
                Coupons.payoff(leg, accrual, direction * leg.sign() * leg.notional(accrual))
                        .options()
                        .forEach(option -> optionlet(leg, accrual, option).ifPresent(risks::add));
            }
        }
    }

    private SupervisoryTerms withoutOptions(List<ResolvedLeg> legs, int direction) {
        if (legs.isEmpty()) {
            return SupervisoryTerms.NONE;
        }
        int end = 0;
        boolean oneCurrency = true;
        for (ResolvedLeg leg : legs) {
            end = Math.max(end, leg.last().endDay());
            oneCurrency &= leg.currency().equals(legs.get(0).currency());
        }
        if (!oneCurrency) {
            return exchange(amounts(legs, direction), end);
        }
        double notional = isBasisSwap(legs) ? 0 : effectiveNotional(legs);
        return new SupervisoryTerms(false, notional, end, linear(legs, direction, end));
    }

    private static Map<String, Double> amounts(List<ResolvedLeg> legs, int direction) {
        Map<String, Double> amounts = new TreeMap<>();
        legs.forEach(leg -> amounts.merge(leg.currency(), direction * leg.sign() * leg.meanNotional(0), Double::sum));
        return amounts;
    }

    /** The largest notional of some legs in one currency, each times its gearing, in the reporting currency. */
    private double effectiveNotional(List<ResolvedLeg> legs) {
        double largest = 0;
        for (ResolvedLeg leg : legs) {
            largest = Math.max(largest, leg.largestNotional() * Math.abs(leg.gearing()));
        }
        return largest * market.spot(legs.get(0).currency());
    }

    /** Plain floating against floating, which in one currency has no add-on under the current exposure method. */
    private static boolean isBasisSwap(List<ResolvedLeg> legs) {
        boolean paid = false;
        boolean received = false;
        for (ResolvedLeg leg : legs) {
            Floating floating = leg.floating();
            if (floating == null
                    || leg.gearing() == 0
                    || !floating.swapTenors().isEmpty()
                    || floating.bounds().any()) {
                return false;
            }
            paid |= leg.sign() * leg.gearing() < 0;
            received |= leg.sign() * leg.gearing() > 0;
        }
        return paid && received;
    }

    /**
     * Amounts of several currencies, positive when received. Each foreign one is a position against the reporting
     * currency, except that two foreign ones make a single position of the larger size.
     */
    SupervisoryTerms exchange(Map<String, Double> amounts, int day) {
        NavigableMap<String, Double> foreign = new TreeMap<>();
        amounts.forEach((currency, amount) -> foreign.put(currency, amount * market.spot(currency)));
        foreign.remove(market.currency());
        double largest = foreign.values().stream().mapToDouble(Math::abs).max().orElse(0);
        List<Risk> risks = new ArrayList<>();
        if (amounts.size() == 2 && foreign.size() == 2) {
            double notional = Math.copySign(largest, foreign.firstEntry().getValue());
            risks.add(new Risk(RiskClass.FX, String.join("/", foreign.keySet()), notional, 0, day, day, null));
        } else {
            foreign.forEach((currency, amount) ->
                    risks.add(new Risk(RiskClass.FX, currency + "/" + market.currency(), amount, 0, day, day, null)));
        }
        return new SupervisoryTerms(true, largest, day, risks);
    }

    /**
     * An option to exchange some amounts, which are positive where its holder receives them.
     *
     * @param moneyness what the holder receives over what it pays, at the forward rate
     */
    SupervisoryTerms exchangeOption(
            Map<String, Double> amounts, int position, double moneyness, int expiryDay, int day) {
        SupervisoryTerms exchange = exchange(amounts, day);
        List<Risk> risks = exchange.positions().stream()
                .map(risk -> {
                    boolean call = risk.notional() > 0;
                    Option option = new Option(call, call ? moneyness : 1, call ? 1 : moneyness, expiryDay);
                    return new Risk(
                            RiskClass.FX, risk.hedgingSet(), position * Math.abs(risk.notional()), 0, day, day, option);
                })
                .toList();
        return new SupervisoryTerms(true, position > 0 ? exchange.notional() : 0, day, risks);
    }

    /** Known amounts on one day. Only those in a foreign currency carry a risk. */
    SupervisoryTerms knownFlows(Map<String, Double> amounts, int day) {
        SupervisoryTerms terms = exchange(amounts, day);
        return new SupervisoryTerms(!terms.positions().isEmpty(), terms.notional(), day, terms.positions());
    }

    /** A FRA is settled at the start of its period, which is therefore its maturity in SA-CCR. */
    SupervisoryTerms fra(String currency, double notional, Accrual period) {
        double amount = notional * market.spot(currency);
        Risk risk =
                new Risk(RiskClass.RATE, currency, amount, period.startDay(), period.endDay(), period.startDay(), null);
        return new SupervisoryTerms(false, Math.abs(amount), period.endDay(), List.of(risk));
    }

    /** A caplet or floorlet whose weight is its notional, unless its rate has been fixed. */
    Optional<Risk> optionlet(ResolvedLeg leg, Accrual period, CouponRate.Option terms) {
        CouponRate rate = coupons.rate(leg, period);
        if (rate.knownDay() == 0) {
            return Optional.empty();
        }
        Map<String, Integer> names = Objects.requireNonNull(leg.floating()).rateNames();
        double forward = rate.forward(market.curves().discount(leg.currency()));
        // A spread's hedging set is long its first name, so an option on the opposite spread counts with the other
        // sign.
        int direction = names.values().iterator().next();
        return Optional.of(new Risk(
                names.size() == 1 ? RiskClass.RATE : RiskClass.BASIS,
                names.size() == 1 ? leg.currency() : String.join("/", names.keySet()),
                direction * terms.weight() * market.spot(leg.currency()),
                Math.max(period.startDay(), 0),
                period.endDay(),
                period.payDay(),
                new Option(terms.call(), forward, terms.strike(), rate.knownDay())));
    }

    SupervisoryTerms capFloor(ResolvedLeg leg, boolean anyBought, List<Risk> optionlets) {
        double notional = anyBought ? leg.largestNotional() * market.spot(leg.currency()) : 0;
        return new SupervisoryTerms(false, notional, leg.last().endDay(), List.copyOf(optionlets));
    }

    /**
     * A right, as an option on what its next exercise enters. Its delta runs to the last exercise (CRE52.31).
     *
     * @param direction 1 if the holder enters the legs as they are, -1 if it enters their opposite
     */
    SupervisoryTerms swaption(ExerciseRight right, RightCompiler rights, int direction) {
        int next = right.exercises().get(0).day();
        int expiry = right.exercises().get(right.exercises().size() - 1).day();
        List<ResolvedLeg> legs = rights.legsEntered(next);
        SupervisoryTerms entered = withoutOptions(legs, direction);
        if (entered.foreignExchange()) {
            Map<String, Double> amounts = amounts(legs, direction);
            double[] sides = new double[2];
            amounts.forEach(
                    (currency, amount) -> sides[amount > 0 ? 0 : 1] += Math.abs(amount) * market.spot(currency));
            double moneyness = sides[0] > 0 && sides[1] > 0 ? sides[0] / sides[1] : 1;
            return exchangeOption(amounts, right.position(), moneyness, expiry, right.lastPayDay());
        }
        Curve discount = market.curves().discount(legs.get(0).currency());
        Optional<SwapRates> rates =
                SwapRates.of(legs, direction * Flows.forwardValue(right.enteredOn(next), discount), discount);
        List<Risk> risks = new ArrayList<>();
        for (Risk risk : entered.positions()) {
            // Without a fixed rate there is no strike, and the option counts in full.
            Option option = rates.map(rate -> new Option(risk.notional() > 0, rate.forward(), rate.strike(), expiry))
                    .orElse(null);
            double notional = right.position() * (option == null ? risk.notional() : Math.abs(risk.notional()));
            risks.add(new Risk(
                    risk.riskClass(),
                    risk.hedgingSet(),
                    notional,
                    risk.startDay(),
                    risk.endDay(),
                    right.lastPayDay(),
                    option));
        }
        // An option on a basis swap is not itself a basis swap, so it keeps its add-on.
        return new SupervisoryTerms(
                false, right.position() > 0 ? effectiveNotional(legs) : 0, entered.maturityDay(), risks);
    }

    /** The positions of two parts of a trade, such as a swap and the right to cancel it, with the size of the first. */
    static SupervisoryTerms joined(SupervisoryTerms main, SupervisoryTerms other) {
        List<Risk> risks = Stream.concat(main.positions().stream(), other.positions().stream())
                .toList();
        return new SupervisoryTerms(main.foreignExchange(), main.notional(), main.maturityDay(), risks);
    }

    /** Receiving a floating rate is long the rate, and so is paying a fixed one where nothing floats. */
    private List<Risk> linear(List<ResolvedLeg> legs, int direction, int end) {
        String currency = legs.get(0).currency();
        NavigableMap<String, Double> byIndex = new TreeMap<>();
        double fixed = 0;
        int start = end;
        for (ResolvedLeg leg : legs) {
            double notional = direction * leg.sign() * leg.meanNotional(0) * market.spot(currency);
            Floating floating = leg.floating();
            if (floating == null) {
                fixed += notional;
            } else {
                double geared = floating.bounds().optionsOnly() ? 0 : notional * leg.gearing();
                floating.rateNames().forEach((name, sign) -> byIndex.merge(name, sign * geared, Double::sum));
            }
            start = Math.min(start, Math.max(leg.periods().get(0).startDay(), 0));
        }
        if (byIndex.size() == 2
                && byIndex.firstEntry().getValue() * byIndex.lastEntry().getValue() < 0) {
            double first = byIndex.firstEntry().getValue();
            double notional = Math.copySign(
                    Math.max(Math.abs(first), Math.abs(byIndex.lastEntry().getValue())), first);
            return List.of(
                    new Risk(RiskClass.BASIS, String.join("/", byIndex.keySet()), notional, start, end, end, null));
        }
        double notional = byIndex.isEmpty() ? -fixed : 0;
        for (double floating : byIndex.values()) {
            notional += floating;
        }
        return List.of(new Risk(RiskClass.RATE, currency, notional, start, end, end, null));
    }
}
