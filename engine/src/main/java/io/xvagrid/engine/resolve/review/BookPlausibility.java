package io.xvagrid.engine.resolve.review;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;

/** Warns of numbers in trades, CSAs and limits that are valid, but look like slips of units. */
public final class BookPlausibility {
    private static final double LEAST_NOTIONAL = 1000;

    /** A trade this many times the median is taken to be scaled twice. */
    private static final double MOST_TIMES_MEDIAN = 1e4;

    /** From this median notional on, a book is in real money and not per unit. */
    private static final double REAL_MONEY = 1e5;

    private static final double MOST_IN_HARD_CURRENCY = 1e11;
    private static final Set<String> HARD_CURRENCIES = Set.of("EUR", "USD", "GBP", "CHF", "CAD", "AUD");

    /** A book whose rates are all below this was scaled twice, however old its trades. */
    private static final double NEAR_ZERO = 0.001;

    private final MarketData market;

    /** In the job's currency. */
    private final double medianNotional;

    private final boolean hasUsualRates;

    /** The days over which a trade still runs, and whether it began so long ago that rates were quite different. */
    private record Life(int fromDay, int toDay, boolean isSeasoned) {}

    private BookPlausibility(List<Trade> trades, MarketData market) {
        this.market = market;
        double[] notionals = trades.stream()
                .map(trade -> TradeOutline.of(trade, market))
                .mapToDouble(outline -> outline.notional() * market.spot(outline.currency()))
                .filter(notional -> notional > 0)
                .sorted()
                .toArray();
        medianNotional = notionals.length == 0 ? 0 : notionals[notionals.length / 2];
        hasUsualRates = trades.stream().anyMatch(BookPlausibility::hasUsualRate);
    }

    /** Takes the compiled trades by their position in the job. */
    public static void check(FieldPath root, Job job, CompiledTrade[] compiled, MarketData market) {
        var book = new BookPlausibility(job.getTradesList(), market);
        for (int i = 0; i < job.getTradesCount(); i++) {
            Trade trade = job.getTrades(i);
            book.trade(root.at("trades", i).ofTrade(trade.getId()), trade, compiled[i].lastPayDay());
        }
        for (int i = 0; i < job.getNettingSetsCount(); i++) {
            Csa csa = job.getNettingSets(i).getCsa();
            FieldPath place = root.at("nettingSets", i).at("csa");
            book.amount(place.at("threshold"), csa.getThreshold());
            book.amount(place.at("ownThreshold"), csa.getOwnThreshold());
            book.amount(place.at("minimumTransfer"), csa.getMinimumTransfer());
            book.amount(place.at("ownMinimumTransfer"), csa.getOwnMinimumTransfer());
            book.amount(place.at("independentAmount"), csa.getIndependentAmount());
            book.amount(place.at("balance"), csa.getBalance());
        }
        for (int i = 0; i < job.getCounterpartiesCount(); i++) {
            each(
                    root.at("counterparties", i),
                    "limit",
                    0,
                    job.getCounterparties(i).getLimitsList(),
                    book::amount);
        }
    }

    private static boolean hasUsualRate(Trade trade) {
        Swap swap = trade.hasSwaption() ? trade.getSwaption().getSwap() : trade.getSwap();
        return Math.max(trade.getCapFloor().getCap(), trade.getCapFloor().getFloor()) > NEAR_ZERO
                || trade.getFra().getFixedRate() > NEAR_ZERO
                || swap.getLegsList().stream().anyMatch(leg -> leg.getFixedRate() > NEAR_ZERO);
    }

    private void trade(FieldPath place, Trade trade, int lastPayDay) {
        switch (trade.getProductCase()) {
            case SWAP -> swap(place.at("swap"), trade.getSwap(), lastPayDay);
            case SWAPTION ->
                swap(place.at("swaption").at("swap"), trade.getSwaption().getSwap(), lastPayDay);
            case CAP_FLOOR -> capFloor(place.at("capFloor"), trade.getCapFloor(), lastPayDay);
            case FRA -> fra(place.at("fra"), trade.getFra(), lastPayDay);
            case FX_FORWARD -> fxForward(place.at("fxForward"), trade.getFxForward());
            case FX_SWAP -> {
                fxForward(place.at("fxSwap").at("near"), trade.getFxSwap().getNear());
                fxForward(place.at("fxSwap").at("far"), trade.getFxSwap().getFar());
            }
            case FX_OPTION, FX_DIGITAL, CASHFLOWS, PRODUCT_NOT_SET -> {}
        }
    }

    private void swap(FieldPath place, Swap swap, int lastPayDay) {
        Life life = life(swap.getStart(), lastPayDay);
        for (int i = 0; i < swap.getLegsCount(); i++) {
            Leg leg = swap.getLegs(i);
            FieldPath at = place.at("legs", i);
            String currency = TradeOutline.currencyOf(leg, swap, market);
            double forward = RateLevels.forward(market, currency, life.fromDay(), life.toDay());
            if (i == 0) {
                notional(place, swap.getNotional(), swap.getNotionalsList(), currency);
                each(place, "fixedRate", 0, swap.getFixedRatesList(), rates(life, forward));
            }
            notional(at, leg.getNotional(), leg.getNotionalsList(), currency);
            each(at, "fixedRate", leg.getFixedRate(), leg.getFixedRatesList(), rates(life, forward));
            // Bounds on the spread of two swap rates are near zero, so these are never too small.
            ObjDoubleConsumer<FieldPath> bounds = (field, bound) -> RateLevels.judge(field, bound, forward, true);
            each(at, "cap", leg.getCap(), leg.getCapsList(), bounds);
            each(at, "floor", leg.getFloor(), leg.getFloorsList(), bounds);
            each(
                    at,
                    "spread",
                    leg.getSpread(),
                    leg.getSpreadsList(),
                    (field, spread) -> RateLevels.judgeSpread(field, spread, forward));
        }
    }

    private void capFloor(FieldPath place, CapFloor option, int lastPayDay) {
        Life life = life(option.getStart(), lastPayDay);
        String currency = TradeOutline.currencyOf(option.getIndex(), market);
        double forward = RateLevels.forward(market, currency, life.fromDay(), life.toDay());
        notional(place, option.getNotional(), option.getNotionalsList(), currency);
        each(place, "cap", option.getCap(), option.getCapsList(), rates(life, forward));
        each(place, "floor", option.getFloor(), option.getFloorsList(), rates(life, forward));
    }

    private void fra(FieldPath place, Fra fra, int lastPayDay) {
        String currency = TradeOutline.currencyOf(fra.getIndex(), market);
        double forward = RateLevels.forward(market, currency, lastPayDay, lastPayDay + Days.PER_YEAR / 2);
        notional(place, fra.getNotional(), List.of(), currency);
        RateLevels.judge(place.at("fixedRate"), fra.getFixedRate(), forward, false);
    }

    /** Two amounts that are far from equal in value mean an inverted rate, or amounts in different units. */
    private void fxForward(FieldPath place, FxForward forward) {
        List<Double> values = new ArrayList<>();
        for (var money : List.of(forward.getReceive(), forward.getPay())) {
            Map<String, Double> spots = market.spots();
            if (money.getCurrency().equals(market.currency()) || spots.containsKey(money.getCurrency())) {
                values.add(money.getAmount() * market.spot(money.getCurrency()));
            }
        }
        if (values.size() == 2 && values.get(0) > 0 && values.get(1) > 0) {
            double ratio = values.get(1) / values.get(0);
            if (ratio > 10 || ratio < 0.1) {
                place.at("pay")
                        .at("amount")
                        .doubt(
                                forward.getPay().getAmount(),
                                Units.amount(forward.getPay().getAmount()) + " "
                                        + forward.getPay().getCurrency(),
                                ", which is worth " + Units.roughPercent(ratio)
                                        + " of what is received; check the amounts and the FX rate");
            }
        }
    }

    private ObjDoubleConsumer<FieldPath> rates(Life life, double forward) {
        return (place, rate) -> RateLevels.judge(place, rate, forward, life.isSeasoned() && hasUsualRates);
    }

    private Life life(String start, int lastPayDay) {
        LocalDate date = start.isEmpty() ? null : market.timeAxis().point(new Problems().root(), start);
        int day = date == null ? 0 : market.timeAxis().day(date);
        // An option that is settled in cash makes its last payment before its swap starts.
        int from = Math.max(0, day);
        return new Life(from, lastPayDay == 0 ? 0 : Math.max(lastPayDay, from + 30), day < -Days.PER_YEAR);
    }

    /** Of a notional that changes, only the largest is judged, since it may run down to nothing. */
    private void notional(FieldPath parent, double constant, List<Step> steps, String currency) {
        FieldPath place = parent.at("notional");
        double notional = constant;
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i).getValue() > notional) {
                notional = steps.get(i).getValue();
                place = parent.at("notionals", i).at("value");
            }
        }
        boolean perUnit = (notional == 1 || notional == 100) && medianNotional < REAL_MONEY;
        if (notional > 0 && notional < LEAST_NOTIONAL && !perUnit) {
            place.doubt(
                    notional,
                    Units.amount(notional) + " " + currency,
                    ", a very small notional; thousands and millions are written as 250k and 10m");
        } else if (Double.isFinite(notional)
                && ((medianNotional >= REAL_MONEY
                                && notional * market.spot(currency) > MOST_TIMES_MEDIAN * medianNotional)
                        || (notional > MOST_IN_HARD_CURRENCY && HARD_CURRENCIES.contains(currency)))) {
            place.doubt(
                    notional, Units.amount(notional) + " " + currency, ", a very large notional; is it scaled twice?");
        }
    }

    private void amount(FieldPath place, double amount) {
        if (amount != 0 && Math.abs(amount) < LEAST_NOTIONAL && medianNotional >= 10 * REAL_MONEY) {
            place.doubt(
                    amount,
                    Units.amount(amount) + " " + market.currency(),
                    ", which is very little for this book; thousands and millions are written as 250k and 10m");
        }
    }

    /** Judges a field, unless it is zero, and each step of the list that is named as its plural. */
    private static void each(
            FieldPath parent, String field, double constant, List<Step> steps, ObjDoubleConsumer<FieldPath> judge) {
        if (constant != 0) {
            judge.accept(parent.at(field), constant);
        }
        for (int i = 0; i < steps.size(); i++) {
            judge.accept(parent.at(field + "s", i).at("value"), steps.get(i).getValue());
        }
    }
}
