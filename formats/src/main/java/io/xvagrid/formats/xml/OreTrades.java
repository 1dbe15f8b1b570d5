package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Premium;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Reads an ORE portfolio. */
final class OreTrades {
    private static final Map<String, BiConsumer<Element, Trade.Builder>> TYPES = Map.of(
            "Swap", (source, trade) -> trade.setSwap(swap(source.child("SwapData"))),
            "CrossCurrencySwap",
                    (source, trade) -> trade.setSwap(
                            swap(source.find("CrossCurrencySwapData").orElseGet(() -> source.child("SwapData")))),
            "Swaption", (source, trade) -> trade.setSwaption(swaption(source.child("SwaptionData"))),
            "CapFloor", (source, trade) -> trade.setCapFloor(capFloor(source.child("CapFloorData"))),
            "ForwardRateAgreement", (source, trade) -> trade.setFra(fra(source.child("ForwardRateAgreementData"))),
            "FxForward", (source, trade) -> trade.setFxForward(fxForward(source.child("FxForwardData"))));

    private OreTrades() {}

    static void read(Element portfolio, ImportedTrades book) {
        for (Element child : portfolio.children()) {
            if (!child.name().equals("Trade")) {
                throw Refusal.malformed(child, "stands where <Trade> is expected");
            }
            book.add(child, child.attribute("id"), () -> trade(child));
        }
    }

    private static ImportedTrades.Imported trade(Element source) {
        if (source.attribute("id").isEmpty()) {
            throw Refusal.malformed(source, "needs an id");
        }
        Trade.Builder trade = Trade.newBuilder();
        source.child("TradeType").oneOf(TYPES).accept(source, trade);
        Element envelope = source.child("Envelope");
        envelope.ignore("AdditionalFields", "PortfolioIds");
        trade.setNettingSet(envelope.find("NettingSetDetails")
                .orElse(envelope)
                .child("NettingSetId")
                .text());
        return new ImportedTrades.Imported(trade, envelope.child("CounterParty").text());
    }

    private static Swap.Builder swap(Element data) {
        data.find("Settlement").ifPresent(settlement -> settlement.oneOf(Map.of("Physical", true)));
        return ImportedLeg.swap(data, OreLegs.readAll(data));
    }

    /** ORE, like a job, gives the legs as the option's holder would hold them. */
    private static Swaption.Builder swaption(Element data) {
        Element option = data.child("OptionData");
        List<ImportedLeg> legs = OreLegs.readAll(data);
        Swaption.Builder swaption = Swaption.newBuilder()
                .setPosition(OreWords.position(option))
                .setSettlement(settlement(option))
                .setSwap(ImportedLeg.swap(data, legs));
        // The legs say whether it is a payer or a receiver, and ORE reads neither of these on a swaption.
        option.ignore("OptionType", "PayOffAtExpiry");
        ExerciseStyle style = option.child("Style")
                .oneOf(Map.of(
                        "European", ExerciseStyle.EXERCISE_STYLE_EUROPEAN,
                        "Bermudan", ExerciseStyle.EXERCISE_STYLE_BERMUDAN,
                        "American", ExerciseStyle.EXERCISE_STYLE_AMERICAN));
        swaption.setExerciseStyle(style);
        if (style == ExerciseStyle.EXERCISE_STYLE_AMERICAN) {
            option.requireZero("NoticePeriod", "a notice period on an American right");
        }
        Period notice = option.find("NoticePeriod").map(OreWords::tenor).orElse(Period.ZERO);
        HolidayCalendar calendar =
                option.find("NoticeCalendar").map(OreWords::calendar).orElse(HolidayCalendars.NO_HOLIDAYS);
        var convention = OreWords.convention(option, "NoticeConvention", BusinessDayConventions.NO_ADJUST);
        boolean inBusinessDays = option.text("NoticePeriod").matches("\\d+[Dd]") && !notice.isZero();
        for (Element date : option.child("ExerciseDates").all("ExerciseDate")) {
            LocalDate decided = inBusinessDays
                    ? calendar.shift(date.date(), -option.child("NoticePeriod").days())
                    : convention.adjust(date.date().minus(notice), calendar);
            swaption.addExerciseDates(ImportedLeg.decision(date, decided, date.date(), legs));
        }
        premium(option).ifPresent(swaption::setPremium);
        return swaption;
    }

    private static Settlement settlement(Element option) {
        boolean cash = option.find("Settlement")
                .map(kind -> kind.oneOf(Map.of("Cash", true, "Physical", false)))
                .orElse(false);
        Map<String, Settlement> methods = cash
                ? Map.of(
                        "CollateralizedCashPrice",
                        Settlement.SETTLEMENT_CASH_COLLATERALIZED,
                        "ParYieldCurve",
                        Settlement.SETTLEMENT_CASH_PAR_YIELD)
                : Map.of("PhysicalOTC", Settlement.SETTLEMENT_PHYSICAL);
        return option.find("SettlementMethod")
                .map(method -> method.oneOf(methods))
                .orElse(cash ? Settlement.SETTLEMENT_CASH_PAR_YIELD : Settlement.SETTLEMENT_PHYSICAL);
    }

    /** LongShort alone gives the side: ORE does not read the leg's Payer on a cap. */
    private static CapFloor.Builder capFloor(Element data) {
        ImportedLeg leg = OreLegs.read(data.child("LegData"));
        CapFloor.Builder option = leg.capFloor(
                        data.find("Caps")
                                .map(caps -> OreLegs.byPeriod(caps, "Cap", leg))
                                .orElse(new double[0]),
                        data.find("Floors")
                                .map(floors -> OreLegs.byPeriod(floors, "Floor", leg))
                                .orElse(new double[0]))
                .setPosition(OreWords.position(data));
        requireIndexCurrency(data.child("LegData"), option.getIndex());
        premium(data).ifPresent(option::setPremium);
        return option;
    }

    private static Fra.Builder fra(Element data) {
        String index = OreWords.index(data.child("Index"));
        if (OreWords.isOvernight(index)) {
            throw data.child("Index").asksFor("a FRA on an overnight index");
        }
        requireIndexCurrency(data, index);
        return Fra.newBuilder()
                .setPosition(OreWords.position(data))
                .setStart(data.child("StartDate").date().toString())
                .setEnd(data.child("EndDate").date().toString())
                .setNotional(data.child("Notional").number())
                .setIndex(index)
                .setFixedRate(data.child("Strike").number());
    }

    private static FxForward.Builder fxForward(Element data) {
        // Without SettlementData, cash settlement pays on the same day what the exchange is worth.
        data.find("Settlement").ifPresent(kind -> kind.oneOf(Map.of("Cash", true, "Physical", true)));
        return FxForward.newBuilder()
                .setDate(data.child("ValueDate").date().toString())
                .setReceive(money(data, "Bought"))
                .setPay(money(data, "Sold"));
    }

    private static Money.Builder money(Element data, String side) {
        return Money.newBuilder()
                .setCurrency(data.child(side + "Currency").text())
                .setAmount(data.child(side + "Amount").number());
    }

    /** Older files spell a premium out as PremiumAmount and so on. */
    private static Optional<Premium> premium(Element parent) {
        Optional<Element> listed = parent.find("Premiums").flatMap(premiums -> premiums.find("Premium"));
        Element terms = listed.orElse(parent);
        String prefix = listed.isPresent() ? "" : "Premium";
        double amount = terms.find(prefix + "Amount").map(Element::number).orElse(0.0);
        if (amount == 0) {
            terms.ignore(prefix + "Currency", prefix + "PayDate");
            return Optional.empty();
        }
        return Optional.of(Premium.newBuilder()
                .setAmount(amount)
                .setCurrency(terms.child(prefix + "Currency").text())
                .setDate(terms.child(prefix + "PayDate").date().toString())
                .build());
    }

    /** A job's caps and FRAs pay in their index's currency, which starts its name in ORE. */
    private static void requireIndexCurrency(Element data, String index) {
        Element currency = data.child("Currency");
        if (!index.startsWith(currency.text() + "-")) {
            throw currency.asksFor("payments in " + Words.quote(currency.text()) + " on " + Words.quote(index));
        }
    }
}
