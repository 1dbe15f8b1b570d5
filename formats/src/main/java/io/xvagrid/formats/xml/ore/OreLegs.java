package io.xvagrid.formats.xml.ore;

import com.opengamma.strata.basics.date.BusinessDayConventions;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.ImportedLeg.Amount;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.v1.FxReset;
import io.xvagrid.v1.Side;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads ORE's {@code LegData}: its schedule, its notionals and its fixed rates. */
final class OreLegs {
    private static final List<String> TYPES =
            List.of("Fixed", "ZeroCouponFixed", "Floating", "CMS", "CMSSpread", "DurationAdjustedCMS");

    private OreLegs() {}

    /** The legs of a right, which has no use for plain cash flows. */
    static List<ImportedLeg> readAll(Element parent, ImportedTrade trade) {
        return parent.all("LegData").stream().map(data -> read(data, trade)).toList();
    }

    static boolean isCashflows(Element data) {
        return data.text("LegType").equalsIgnoreCase("Cashflow");
    }

    static void cashflows(Element data, ImportedTrade trade) {
        data.ignore("DayCounter");
        SourceCalendar calendar = OreWords.calendar(data, "PaymentCalendar", SourceCalendar.NONE, trade);
        var convention = OreWords.convention(data, "PaymentConvention", BusinessDayConventions.NO_ADJUST);
        for (Element amount : data.child("CashflowData").child("Cashflow").all("Amount")) {
            trade.pay(ImportedTrade.payment(
                    convention.adjust(OreWords.date(amount, amount.attribute("date")), calendar),
                    data.child("Currency").text(),
                    (isPaid(data) ? -1 : 1) * amount.number()));
        }
    }

    static ImportedLeg read(Element data, ImportedTrade trade) {
        String type = data.child("LegType").oneOf(TYPES.stream().collect(Collectors.toMap(name -> name, name -> name)));
        Element rates = data.child(type + "LegData");
        boolean floating = type.equals("Floating");
        var leg = new ImportedLeg(
                data,
                OreSchedule.read(
                        data,
                        floating ? OreRates.paymentCalendar(rates) : Optional.empty(),
                        floating ? OreRates.subPeriods(rates) : Optional.empty(),
                        trade));
        leg.terms()
                .setSide(isPaid(data) ? Side.SIDE_PAY : Side.SIDE_RECEIVE)
                .setCurrency(data.child("Currency").text());
        OreDayCounts.read(data.child("DayCounter"), leg);
        data.require("StrictNotionalDates", false, "a notional that changes within a period");
        double[] fixedRates = new double[0];
        if (type.endsWith("Fixed")) {
            fixedRates = OreAmounts.byCoupon(rates.child("Rates"), "Rate", leg);
            leg.set(Amount.FIXED_RATE, fixedRates);
            if (type.startsWith("Zero")) {
                zeroCoupon(rates, leg);
            } else if (leg.terms().getDayCount().equals("BUS/252")) {
                leg.terms().setAnnualCompounding(false);
            }
        } else if (floating) {
            OreRates.floating(rates, leg, trade);
        } else {
            OreRates.swapRate(rates, leg, trade);
        }
        notionals(data, fixedRates, leg, trade);
        return leg;
    }

    /** ORE's parser takes a flag that is left out as true. */
    private static boolean isPaid(Element data) {
        return data.truth("Payer", true);
    }

    private static void zeroCoupon(Element rates, ImportedLeg leg) {
        if (leg.schedule().periods() > 1) {
            throw rates.asksFor("a zero coupon that is paid again in each of several periods");
        }
        rates.require("SubtractNotional", true, "a zero coupon that includes the notional");
        leg.terms()
                .setAnnualCompounding(rates.find("Compounding")
                        .map(kind -> kind.oneOf(Map.of("Compounded", true, "Simple", false)))
                        .orElse(true));
    }

    private static void notionals(Element data, double[] fixedRates, ImportedLeg leg, ImportedTrade trade) {
        Element notionals = data.child("Notionals");
        Optional<Element> reset = notionals.find("FXReset");
        if (reset.isPresent()) {
            // A fixing on another calendar moves the rate by a day of carry at most.
            reset.get().ignore("FXIndex", "FixingCalendar");
            FxReset.Builder terms = leg.terms()
                    .getFxResetBuilder()
                    .setCurrency(reset.get().child("ForeignCurrency").text())
                    .setNotional(reset.get().child("ForeignAmount").number());
            reset.get().find("FixingDays").ifPresent(days -> terms.setFixingDays(days.days()));
            notionals.find("Notional").ifPresent(first -> leg.terms().setNotional(first.number()));
        } else {
            double[] amounts = OreAmounts.byCoupon(notionals, "Notional", leg);
            OreAmounts.amortise(data, amounts, fixedRates, leg);
            leg.set(Amount.NOTIONAL, amounts);
        }
        // Even an empty <Exchanges/> asks for the first and the last. PaymentLag moves coupons only.
        Optional<Element> flags = notionals.findEvenEmpty("Exchanges");
        int lag = data.find("NotionalPaymentLag").map(Element::days).orElse(0);
        SourceCalendar calendar = OreWords.calendar(data, "PaymentCalendar", SourceCalendar.NONE, trade);
        var convention = leg.schedule().payment().convention();
        leg.exchange(new ImportedLeg.Exchanges(
                flags.map(given -> given.truth("NotionalInitialExchange", true)).orElse(false),
                flags.map(given -> given.truth("NotionalAmortizingExchange", false))
                                .orElse(false)
                        || reset.isPresent(),
                flags.map(given -> given.truth("NotionalFinalExchange", true)).orElse(false),
                lag,
                date -> convention.adjust(calendar.shift(date, lag), calendar)));
    }
}
