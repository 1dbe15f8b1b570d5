package io.xvagrid.engine.resolve.review;

import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Trade;
import java.util.List;

/**
 * What a blotter would show of a trade. The words are those of {@link io.xvagrid.v1.BookSummary}.
 *
 * @param notional that of the first leg, at its largest; zero for plain cash flows
 */
record TradeOutline(String type, String side, String currency, double notional) {
    static TradeOutline of(Trade trade, MarketData market) {
        return switch (trade.getProductCase()) {
            case SWAP -> of("swap", fixedSide(trade.getSwap()), trade.getSwap(), market);
            case SWAPTION ->
                of(
                        "swaption",
                        side(trade.getSwaption().getPosition()),
                        trade.getSwaption().getSwap(),
                        market);
            case CAP_FLOOR -> of(trade.getCapFloor(), market);
            case FRA -> {
                Fra fra = trade.getFra();
                yield new TradeOutline(
                        "fra", side(fra.getPosition()), currencyOf(fra.getIndex(), market), fra.getNotional());
            }
            case FX_FORWARD -> of("fxForward", "", trade.getFxForward().getReceive());
            case FX_SWAP -> of("fxSwap", "", trade.getFxSwap().getFar().getReceive());
            case FX_OPTION ->
                of(
                        "fxOption",
                        side(trade.getFxOption().getPosition()),
                        trade.getFxOption().getReceive());
            case FX_DIGITAL ->
                of(
                        "fxDigital",
                        side(trade.getFxDigital().getPosition()),
                        trade.getFxDigital().getPayout());
            case CASHFLOWS -> new TradeOutline("cashflows", "", market.currency(), 0);
            case PRODUCT_NOT_SET -> new TradeOutline("", "", market.currency(), 0);
        };
    }

    /** The leg's own, else that of its index, else that of the swap's first index. */
    static String currencyOf(Leg leg, Swap swap, MarketData market) {
        if (!leg.getCurrency().isEmpty()) {
            return leg.getCurrency();
        }
        String index = leg.getIndex();
        for (int i = 0; index.isEmpty() && i < swap.getLegsCount(); i++) {
            index = swap.getLegs(i).getIndex();
        }
        return currencyOf(index, market);
    }

    /** The job's currency stands in for that of an unknown index, which is reported where the trade is compiled. */
    static String currencyOf(String index, MarketData market) {
        RateIndex found = index.isEmpty() ? null : market.indices().find(new Problems().root(), index);
        return found == null ? market.currency() : found.currency();
    }

    private static TradeOutline of(String type, String side, Swap swap, MarketData market) {
        Leg first = swap.getLegsCount() == 0 ? Leg.getDefaultInstance() : swap.getLegs(0);
        double own = largest(first.getNotional(), first.getNotionalsList());
        return new TradeOutline(
                type,
                side,
                currencyOf(first, swap, market),
                own > 0 ? own : largest(swap.getNotional(), swap.getNotionalsList()));
    }

    private static TradeOutline of(String type, String side, Money amount) {
        return new TradeOutline(type, side, amount.getCurrency(), amount.getAmount());
    }

    private static TradeOutline of(CapFloor option, MarketData market) {
        boolean cap = option.hasCap() || option.getCapsCount() > 0;
        boolean floor = option.hasFloor() || option.getFloorsCount() > 0;
        return new TradeOutline(
                cap && floor ? "collar" : cap ? "cap" : "floor",
                side(option.getPosition()),
                currencyOf(option.getIndex(), market),
                largest(option.getNotional(), option.getNotionalsList()));
    }

    private static String fixedSide(Swap swap) {
        List<Leg> fixed = swap.getLegsList().stream()
                .filter(leg -> leg.getIndex().isEmpty() && !leg.hasCms())
                .toList();
        return fixed.size() != 1 ? "" : fixed.get(0).getSide() == Side.SIDE_PAY ? "paysFixed" : "receivesFixed";
    }

    private static String side(Position position) {
        return position == Position.POSITION_SHORT ? "sold" : "bought";
    }

    private static double largest(double constant, List<Step> steps) {
        double largest = constant;
        for (Step step : steps) {
            largest = Math.max(largest, step.getValue());
        }
        return largest;
    }
}
