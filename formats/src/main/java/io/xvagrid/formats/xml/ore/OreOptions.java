package io.xvagrid.formats.xml.ore;

import com.opengamma.strata.basics.date.BusinessDayConventions;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.Products;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.v1.Cancellation;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Premium;
import io.xvagrid.v1.Settlement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads ORE's {@code OptionData} and premiums. */
final class OreOptions {
    private OreOptions() {}

    /** The side, style and dates of a right on these legs. */
    static Cancellation.Builder right(Element option, List<ImportedLeg> legs, ImportedTrade trade) {
        // The legs say whether it is a payer or a receiver, and ORE reads none of the first three on a swaption.
        option.ignore("OptionType", "PayOffAtExpiry", "AutomaticExercise");
        option.ignore(
                "ExerciseFeeSettlementPeriod", "ExerciseFeeSettlementCalendar", "ExerciseFeeSettlementConvention");
        option.find("ExerciseFees").ifPresent(fees -> {
            if (fees.all("ExerciseFee").stream().anyMatch(fee -> fee.number() != 0)) {
                throw fees.asksFor("a fee on exercise");
            }
        });
        ExerciseStyle style = option.child("Style")
                .oneOf(Map.of(
                        "European", ExerciseStyle.EXERCISE_STYLE_EUROPEAN,
                        "Bermudan", ExerciseStyle.EXERCISE_STYLE_BERMUDAN,
                        "American", ExerciseStyle.EXERCISE_STYLE_AMERICAN));
        if (style == ExerciseStyle.EXERCISE_STYLE_AMERICAN) {
            option.requireZero("NoticePeriod", "a notice period on an American right");
        } else {
            option.require("MidCouponExercise", false, "an exercise into a part of a period");
        }
        Cancellation.Builder right =
                Cancellation.newBuilder().setPosition(OreWords.position(option)).setExerciseStyle(style);
        Element notice = option.find("NoticePeriod").orElseGet(() -> option.with("0D"));
        SourceCalendar calendar = OreWords.calendar(option, "NoticeCalendar", SourceCalendar.NONE, trade);
        var convention = OreWords.convention(option, "NoticeConvention", BusinessDayConventions.NO_ADJUST);
        List<LocalDate> dates = option.find("ExerciseSchedule")
                .map(schedule -> OreSchedule.dates(schedule, trade))
                .orElseGet(() -> option.child("ExerciseDates").all("ExerciseDate").stream()
                        .map(OreWords::date)
                        .sorted()
                        .toList());
        for (LocalDate date : dates) {
            right.addExerciseDates(
                    Products.decision(option, OreWords.advance(date, notice, -1, calendar, convention), date, legs));
        }
        return right;
    }

    static boolean isCash(Element parent) {
        return parent.find("Settlement")
                .map(kind -> kind.oneOf(Map.of("Cash", true, "Physical", false)))
                .orElse(false);
    }

    static Settlement settlement(Element option) {
        boolean cash = isCash(option);
        Map<String, Settlement> methods = cash
                ? Map.of(
                        "CollateralizedCashPrice", Settlement.SETTLEMENT_CASH_COLLATERALIZED,
                        "ParYieldCurve", Settlement.SETTLEMENT_CASH_PAR_YIELD)
                : Map.of("PhysicalOTC", Settlement.SETTLEMENT_PHYSICAL);
        return option.find("SettlementMethod")
                .map(method -> method.oneOf(methods))
                .orElse(cash ? Settlement.SETTLEMENT_CASH_PAR_YIELD : Settlement.SETTLEMENT_PHYSICAL);
    }

    /** The first premium; any others become payments. Older files spell one out as PremiumAmount and so on. */
    static Optional<Premium> premium(Element parent, ImportedTrade trade) {
        var premiums = new ArrayList<Premium>();
        premium(parent, "Premium").ifPresent(premiums::add);
        parent.find("Premiums")
                .ifPresent(list ->
                        list.all("Premium").forEach(each -> premium(each, "").ifPresent(premiums::add)));
        premiums.stream().skip(1).forEach(further -> trade.pay(further, OreWords.position(parent)));
        return premiums.stream().findFirst();
    }

    private static Optional<Premium> premium(Element terms, String prefix) {
        double amount = terms.find(prefix + "Amount").map(Element::number).orElse(0.0);
        if (amount == 0) {
            terms.ignore(prefix + "Currency", prefix + "PayDate");
            return Optional.empty();
        }
        return Optional.of(Premium.newBuilder()
                .setAmount(amount)
                .setCurrency(terms.child(prefix + "Currency").text())
                .setDate(OreWords.date(terms.child(prefix + "PayDate")).toString())
                .build());
    }
}
