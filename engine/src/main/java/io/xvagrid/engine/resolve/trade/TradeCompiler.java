package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.leg.Coupons;
import io.xvagrid.engine.resolve.leg.ExchangeRates;
import io.xvagrid.engine.resolve.leg.FlowLabels;
import io.xvagrid.engine.resolve.leg.LegResolver;
import io.xvagrid.engine.resolve.leg.MissingFixings;
import io.xvagrid.engine.resolve.leg.Notionals;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.model.Currencies;
import io.xvagrid.engine.resolve.model.Models;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;

/** Checks trades and compiles them to flows and rights, by handing each to its product's resolver. Not thread-safe. */
public final class TradeCompiler {
    private final LocalDate today;
    private final Currencies currencies;
    private final MissingFixings missing = new MissingFixings();
    private final Annuities annuities;
    private final SwapResolver swaps;
    private final SwaptionResolver swaptions;
    private final CapFloorResolver capFloors;
    private final FraResolver fras;
    private final FxForwardResolver fxForwards;
    private final FxOptionResolver fxOptions;
    private final CashflowsResolver cashflows;

    public TradeCompiler(MarketData market, Models models, ValuationSettings valuation) {
        this(market, models, valuation, new FlowLabels(false));
    }

    public TradeCompiler(MarketData market, Models models, ValuationSettings valuation, FlowLabels labels) {
        today = market.timeAxis().today();
        currencies = models.currencies();
        boolean marketModel = models.lmm() != null;
        LegResolver legResolver = new LegResolver(market, marketModel);
        ExchangeRates exchangeRates = new ExchangeRates(market, currencies, missing);
        Notionals notionals = new Notionals(market.timeAxis(), exchangeRates, labels);
        Coupons coupons = new Coupons(market, missing, notionals);
        Rights rights = new Rights(coupons, notionals, currencies, marketModel, valuation);
        Supervisory supervisory = new Supervisory(market, coupons);
        Premiums premiums = new Premiums(market);
        annuities = new Annuities(market, legResolver, currencies);
        swaps = new SwapResolver(market, legResolver, coupons, notionals, rights, supervisory);
        swaptions = new SwaptionResolver(market, legResolver, rights, supervisory, premiums, models.adjustment());
        capFloors = new CapFloorResolver(market, legResolver, coupons, supervisory, premiums);
        fras = new FraResolver(market, legResolver, coupons, labels, supervisory, models.adjustment());
        fxForwards = new FxForwardResolver(market, exchangeRates, supervisory);
        fxOptions = new FxOptionResolver(market, exchangeRates, supervisory, premiums);
        cashflows = new CashflowsResolver(market, supervisory);
    }

    /** The trade, which is meaningless if an error was reported. */
    public CompiledTrade compile(FieldPath place, Trade trade) {
        int errors = place.errorCount();
        place.knownFields(trade);
        TradeParts parts = new TradeParts();
        switch (trade.getProductCase()) {
            case SWAP -> swaps.resolve(place.at("swap"), trade.getSwap(), parts);
            case SWAPTION -> swaptions.resolve(place.at("swaption"), trade.getSwaption(), parts);
            case CAP_FLOOR -> capFloors.resolve(place.at("capFloor"), trade.getCapFloor(), parts);
            case FRA -> fras.resolve(place.at("fra"), trade.getFra(), parts);
            case FX_FORWARD -> fxForwards.resolve(place.at("fxForward"), trade.getFxForward(), parts);
            case FX_SWAP -> fxForwards.resolveSwap(place.at("fxSwap"), trade.getFxSwap(), parts);
            case FX_OPTION -> fxOptions.resolve(place.at("fxOption"), trade.getFxOption(), parts);
            case FX_DIGITAL -> fxOptions.resolveDigital(place.at("fxDigital"), trade.getFxDigital(), parts);
            case CASHFLOWS -> cashflows.resolve(place.at("cashflows"), trade.getCashflows(), parts);
            case PRODUCT_NOT_SET ->
                place.error(
                        "has no product; expected one of swap, swaption, capFloor, fra, fxForward, fxSwap, fxOption, fxDigital and cashflows");
        }
        CompiledTrade compiled = parts.build(place, trade.getId(), currencies);
        if (compiled.holdings().isEmpty() && place.errorCount() == errors) {
            place.warn("has matured or lapsed by " + today + ", and is worth zero");
        }
        return compiled;
    }

    /** Today's value of a rate of 1 a year on a valid trade's notional. */
    public double annuity(FieldPath place, Trade trade) {
        return annuities.of(place, trade, compile(place, trade));
    }

    /** Reports what is only known once every trade has been seen. */
    public void finish() {
        missing.report();
    }
}
