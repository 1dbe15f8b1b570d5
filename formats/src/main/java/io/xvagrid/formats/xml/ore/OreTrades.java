package io.xvagrid.formats.xml.ore;

import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.basics.index.IborIndex;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.ImportedTrades;
import io.xvagrid.formats.xml.Products;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.v1.BusinessDayConvention;
import io.xvagrid.v1.Cancellation;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swaption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Reads an ORE portfolio. */
public final class OreTrades {
    /** Each reads the element that is named after its type, such as {@code SwapData}. */
    private static final Map<String, BiConsumer<Element, ImportedTrade>> TYPES = Map.of(
            "Swap", OreTrades::swap,
            "CrossCurrencySwap", OreTrades::swap,
            "CallableSwap", OreTrades::callableSwap,
            "Swaption", OreTrades::swaption,
            "CapFloor", OreTrades::capFloor,
            "ForwardRateAgreement", OreTrades::fra,
            "FxForward", OreFx::forward,
            "FxSwap", OreFx::swap,
            "FxOption", OreFx::option,
            "FxDigitalOption", OreFx::digital);

    /** The additional fields that change ORE's value of a trade. */
    private static final List<String> OWN_DISCOUNTING = List.of("discount_curve", "security_spread");

    private OreTrades() {}

    public static void read(Element portfolio, ImportedTrades book) {
        for (Element child : portfolio.children()) {
            if (!child.name().equals("Trade")) {
                throw Refusal.malformed(child, "stands where <Trade> is expected");
            }
            book.add(child, child.attribute("id"), trade -> read(child, trade));
        }
    }

    private static void read(Element source, ImportedTrade trade) {
        if (source.attribute("id").isEmpty()) {
            throw Refusal.malformed(source, "needs an id");
        }
        String type = source.child("TradeType")
                .oneOf(TYPES.keySet().stream().collect(Collectors.toMap(name -> name, name -> name)));
        Element data = source.find(type + "Data")
                .orElseGet(() -> source.child(type.equals("CrossCurrencySwap") ? "SwapData" : type + "Data"));
        Objects.requireNonNull(TYPES.get(type)).accept(data, trade);
        source.find("TradeActions")
                .ifPresent(actions -> actions.all("TradeAction").forEach(action -> {
                    action.child("Type").oneOf(Map.of("Break", true));
                    action.ignore("Owner", "Schedule");
                    trade.warn(action, "is a break clause, which is not applied: exposure runs to the trade's end");
                }));
        Element envelope = source.child("Envelope");
        for (String name : OWN_DISCOUNTING) {
            envelope.find("AdditionalFields")
                    .flatMap(fields -> fields.find(name))
                    .ifPresent(field -> {
                        throw field.asksFor("discounting on a curve of the trade's own");
                    });
        }
        envelope.ignore("AdditionalFields", "PortfolioIds");
        // A trade that names no netting set is netted with nothing.
        String set = envelope.find("NettingSetDetails").orElse(envelope).text("NettingSetId");
        trade.join(
                set.isEmpty() ? source.attribute("id") : set,
                envelope.child("CounterParty").text());
    }

    private static void swap(Element data, ImportedTrade trade) {
        // Cash settlement converts each payment on its own day, which changes no value.
        OreOptions.isCash(data);
        var legs = new ArrayList<ImportedLeg>();
        for (Element leg : data.all("LegData")) {
            if (OreLegs.isCashflows(leg)) {
                OreLegs.cashflows(leg, trade);
            } else {
                legs.add(OreLegs.read(leg, trade));
            }
        }
        if (!legs.isEmpty() || data.all("LegData").isEmpty()) {
            trade.product().setSwap(Products.swap(data, legs, trade));
        }
    }

    private static void callableSwap(Element data, ImportedTrade trade) {
        Element option = data.child("OptionData");
        if (OreOptions.settlement(option) != Settlement.SETTLEMENT_PHYSICAL) {
            throw option.child("Settlement").asksFor("a cancellation that is settled in cash");
        }
        List<ImportedLeg> legs = OreLegs.readAll(data, trade);
        trade.product().setSwap(Products.underlying(data, legs).setCancellation(OreOptions.right(option, legs, trade)));
        OreOptions.premium(option, trade).ifPresent(premium -> trade.pay(premium, OreWords.position(option)));
    }

    /** ORE, like a job, gives the legs as the option's holder would hold them. */
    private static void swaption(Element data, ImportedTrade trade) {
        Element option = data.child("OptionData");
        List<ImportedLeg> legs = OreLegs.readAll(data, trade);
        Cancellation.Builder right = OreOptions.right(option, legs, trade);
        Swaption.Builder swaption = Swaption.newBuilder()
                .setPosition(right.getPosition())
                .setSettlement(OreOptions.settlement(option))
                .setSwap(Products.underlying(data, legs))
                .setExerciseStyle(right.getExerciseStyle())
                .addAllExerciseDates(right.getExerciseDatesList());
        OreOptions.premium(option, trade).ifPresent(swaption::setPremium);
        option.find("PaymentData")
                .ifPresent(dates ->
                        trade.warn(dates, "is not applied: cash is paid, with interest, when the swap would start"));
        option.ignore("PaymentData");
        trade.product().setSwaption(Products.checked(option, swaption));
    }

    /** LongShort alone gives the side: ORE does not read the leg's Payer on a cap. */
    private static void capFloor(Element data, ImportedTrade trade) {
        ImportedLeg leg = OreLegs.read(data.child("LegData"), trade);
        if (leg.has(ImportedLeg.Amount.CAP) || leg.has(ImportedLeg.Amount.FLOOR)) {
            throw data.child("LegData").asksFor("a cap or floor on a leg that has one already");
        }
        leg.exchange(ImportedLeg.Exchanges.NONE);
        OreAmounts.read(data, "Cap", ImportedLeg.Amount.CAP, leg);
        OreAmounts.read(data, "Floor", ImportedLeg.Amount.FLOOR, leg);
        Products.capFloor(leg, OreWords.position(data), OreOptions.premium(data, trade), trade);
    }

    /** ORE adjusts the end, but accrues and pays from the start as it is written. */
    private static void fra(Element data, ImportedTrade trade) {
        String index = OreWords.index(data.child("Index"));
        if (OreWords.isOvernight(index)) {
            throw data.child("Index").asksFor("a FRA on an overnight index");
        }
        Products.requireIndexCurrency(
                data.child("Currency"), data.child("Currency").text(), index);
        LocalDate start = OreWords.date(data.child("StartDate"));
        LocalDate end = OreWords.date(data.child("EndDate"));
        Fra.Builder fra = trade.product()
                .getFraBuilder()
                .setPosition(OreWords.position(data))
                .setStart(start.toString())
                .setEnd(end.toString())
                .setNotional(data.child("Notional").number())
                .setIndex(index)
                .setFixedRate(data.child("Strike").number());
        HolidayCalendar calendar = IborIndex.extendedEnum()
                .find(index)
                .<HolidayCalendar>map(known -> SourceCalendar.of(known.getFixingCalendar()))
                .orElse(HolidayCalendars.SAT_SUN);
        if (calendar.isHoliday(start)) {
            fra.setBusinessDayConvention(BusinessDayConvention.BUSINESS_DAY_CONVENTION_UNADJUSTED)
                    .setEnd(BusinessDayConventions.MODIFIED_FOLLOWING
                            .adjust(end, calendar)
                            .toString());
        }
    }
}
