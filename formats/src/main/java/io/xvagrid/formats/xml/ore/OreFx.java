package io.xvagrid.formats.xml.ore;

import com.opengamma.strata.basics.date.BusinessDayConventions;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.v1.FxDigital;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.FxOption;
import io.xvagrid.v1.FxSettlement;
import io.xvagrid.v1.Money;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;

/** Reads ORE's FX forwards, swaps and options. */
final class OreFx {
    private OreFx() {}

    static void forward(Element data, ImportedTrade trade) {
        LocalDate value = OreWords.date(data.child("ValueDate"));
        Optional<Element> settlement = data.find("SettlementData");
        LocalDate paid = settlement
                .flatMap(terms -> terms.find("Date")
                        .map(date -> {
                            terms.ignore("Rules");
                            return OreWords.date(date);
                        })
                        .or(() -> terms.find("Rules").map(rules -> lagged(value, rules, "Payment", trade))))
                .orElse(value);
        FxForward.Builder forward = exchange(paid, money(data, "Bought"), money(data, "Sold"));
        // Cash on the value date itself is worth what the exchange is.
        if (OreOptions.isCash(data) && paid.isAfter(value)) {
            forward.setFixingDate(value.toString())
                    .setSettlementCurrency(settlement
                            .flatMap(terms -> terms.find("Currency"))
                            .orElseGet(() -> data.child("SoldCurrency"))
                            .text());
        }
        settlement.ifPresent(terms -> terms.ignore("Currency", "FXIndex"));
        trade.product().setFxForward(forward);
    }

    static void swap(Element data, ImportedTrade trade) {
        // Cash on each date is worth what the exchange is.
        OreOptions.isCash(data);
        trade.product()
                .getFxSwapBuilder()
                .setNear(exchange(
                        OreWords.date(data.child("NearDate")), money(data, "NearBought"), money(data, "NearSold")))
                .setFar(exchange(
                        OreWords.date(data.child("FarDate")),
                        OreWords.money(data.child("NearSoldCurrency"), data.child("FarBoughtAmount")),
                        OreWords.money(data.child("NearBoughtCurrency"), data.child("FarSoldAmount"))));
    }

    /** A put is the right to sell the bought currency. Cash is paid in the sold one. */
    static void option(Element data, ImportedTrade trade) {
        Element terms = data.child("OptionData");
        data.ignore("FXIndex");
        boolean call = isCall(terms);
        LocalDate expiry = expiry(terms);
        FxOption.Builder option = trade.product()
                .getFxOptionBuilder()
                .setPosition(OreWords.position(terms))
                .setExpiry(expiry.toString())
                .setDate(payment(terms, expiry, trade).toString())
                .setReceive(money(data, call ? "Bought" : "Sold"))
                .setPay(money(data, call ? "Sold" : "Bought"));
        if (OreOptions.isCash(terms)) {
            option.setSettlement(FxSettlement.FX_SETTLEMENT_CASH)
                    .setSettlementCurrency(data.child("SoldCurrency").text());
        }
        OreOptions.premium(terms, trade).ifPresent(option::setPremium);
    }

    static void digital(Element data, ImportedTrade trade) {
        Element terms = data.child("OptionData");
        terms.ignore("Settlement");
        LocalDate expiry = expiry(terms);
        Element domestic = data.child("DomesticCurrency");
        FxDigital.Builder digital = trade.product()
                .getFxDigitalBuilder()
                .setPosition(OreWords.position(terms))
                .setExpiry(expiry.toString())
                .setDate(payment(terms, expiry, trade).toString())
                .setPair(data.child("ForeignCurrency").text() + "/" + domestic.text())
                .setPayout(OreWords.money(data.find("PayoffCurrency").orElse(domestic), data.child("PayoffAmount")));
        if (isCall(terms)) {
            digital.setAbove(data.child("Strike").number());
        } else {
            digital.setBelow(data.child("Strike").number());
        }
        OreOptions.premium(terms, trade).ifPresent(digital::setPremium);
    }

    private static boolean isCall(Element option) {
        return option.child("OptionType").oneOf(Map.of("Call", true, "Put", false));
    }

    private static LocalDate expiry(Element option) {
        option.child("Style").oneOf(Map.of("European", true));
        // Neither changes the value of a European option.
        option.ignore("PayOffAtExpiry", "AutomaticExercise");
        return OreWords.date(option.child("ExerciseDates").child("ExerciseDate"));
    }

    private static LocalDate payment(Element option, LocalDate expiry, ImportedTrade trade) {
        return option.find("PaymentData")
                .map(data -> data.find("Rules")
                        .map(rules -> {
                            rules.ignore("RelativeTo");
                            return lagged(expiry, rules, "", trade);
                        })
                        .orElseGet(() -> OreWords.date(data.child("Dates").child("Date"))))
                .orElse(expiry);
    }

    private static LocalDate lagged(LocalDate date, Element rules, String prefix, ImportedTrade trade) {
        return OreWords.advance(
                date,
                rules.find(prefix + "Lag").orElseGet(() -> rules.with("0")),
                1,
                OreWords.calendar(rules, prefix + "Calendar", SourceCalendar.NONE, trade),
                OreWords.convention(rules, prefix + "Convention", BusinessDayConventions.NO_ADJUST));
    }

    private static FxForward.Builder exchange(LocalDate date, Money.Builder bought, Money.Builder sold) {
        return FxForward.newBuilder()
                .setDate(date.toString())
                .setReceive(bought)
                .setPay(sold);
    }

    private static Money.Builder money(Element data, String side) {
        return OreWords.money(data.child(side + "Currency"), data.child(side + "Amount"));
    }
}
