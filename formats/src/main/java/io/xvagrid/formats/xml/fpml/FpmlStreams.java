package io.xvagrid.formats.xml.fpml;

import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.DaysAdjustment;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.basics.schedule.PeriodicSchedule;
import com.opengamma.strata.product.swap.RateAccrualPeriod;
import com.opengamma.strata.product.swap.RateCalculationSwapLeg;
import com.opengamma.strata.product.swap.RatePaymentPeriod;
import io.xvagrid.formats.xml.Conventions;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.ImportedLeg.Amount;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.formats.xml.SourceSchedule;
import io.xvagrid.v1.Compounding;
import io.xvagrid.v1.Side;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Turns an FpML stream into a leg, by way of the periods that Strata finds in it. */
final class FpmlStreams {
    private FpmlStreams() {}

    static ImportedLeg read(Element stream, StrataFpml strata, boolean paid, ImportedTrade trade) {
        if (hasKnownAmounts(stream)) {
            throw stream.asksFor("a right on known amounts in place of a rate");
        }
        Element calculation = stream.child("calculationPeriodAmount").child("calculation");
        Optional<Element> reset = calculation.find("fxLinkedNotionalSchedule");
        RateCalculationSwapLeg terms = strata.periods(
                stream,
                reset.isPresent() ? Optional.empty() : Optional.of(calculation.child("notionalSchedule")),
                reset.map(linked -> linked.child("varyingNotionalCurrency").text())
                        .orElse(""),
                calculation.child("dayCountFraction").text());
        List<RatePaymentPeriod> payments = payments(stream, terms);
        List<RateAccrualPeriod> periods = payments.stream()
                .flatMap(payment -> payment.getAccrualPeriods().stream())
                .toList();
        var leg = new ImportedLeg(stream, schedule(stream, terms, periods, payments));
        leg.terms()
                .setSide(paid ? Side.SIDE_PAY : Side.SIDE_RECEIVE)
                .setCurrency(terms.getCurrency().getCode());
        DayCount dayCount = terms.getCalculation().getDayCount();
        Conventions.dayCount(dayCount)
                .ifPresentOrElse(
                        leg.terms()::setDayCount,
                        () -> leg.dayCount(
                                dayCount.getName().startsWith("30") ? DayCounts.THIRTY_E_360 : DayCounts.ACT_365F,
                                i -> periods.get(i).getYearFraction()));
        if (reset.isPresent()) {
            fxReset(reset.get(), strata, leg);
        } else {
            leg.set(
                    Amount.NOTIONAL,
                    payments.stream()
                            .mapToDouble(payment -> Math.abs(payment.getNotional()))
                            .toArray());
        }
        stream.find("principalExchanges").ifPresent(flags -> exchanges(flags, reset.isPresent(), leg));
        calculation
                .find("compoundingMethod")
                .ifPresent(method -> leg.terms()
                        .setCompounding(method.oneOf(Map.of(
                                "None", Compounding.COMPOUNDING_NONE,
                                "Straight", Compounding.COMPOUNDING_STRAIGHT,
                                "Flat", Compounding.COMPOUNDING_FLAT,
                                "SpreadExclusive", Compounding.COMPOUNDING_SPREAD_EXCLUSIVE))));
        FpmlRates.floatingRate(stream)
                .ifPresentOrElse(
                        rate -> FpmlRates.read(stream, rate, strata, leg, trade),
                        () -> fixedRates(stream, calculation.child("fixedRateSchedule"), leg));
        return leg;
    }

    static boolean hasKnownAmounts(Element stream) {
        return stream.child("calculationPeriodAmount")
                .find("knownAmountSchedule")
                .isPresent();
    }

    static void payKnownAmounts(Element stream, StrataFpml strata, boolean paid, ImportedTrade trade) {
        Element amounts = stream.child("calculationPeriodAmount").child("knownAmountSchedule");
        String currency = amounts.child("currency").text();
        NavigableMap<LocalDate, Double> fromDate = steps(amounts);
        for (RatePaymentPeriod payment : payments(stream, strata.periods(stream, Optional.empty(), currency, "1/1"))) {
            RateAccrualPeriod first = payment.getAccrualPeriods().get(0);
            double amount = valueAt(fromDate, first.getUnadjustedStartDate(), first.getStartDate());
            trade.pay(ImportedTrade.payment(payment.getPaymentDate(), currency, paid ? -amount : amount));
        }
    }

    /** The value that a schedule of steps gives each period. */
    static double[] byPeriod(Element steps, ImportedLeg leg) {
        NavigableMap<LocalDate, Double> fromDate = steps(steps);
        SourceSchedule schedule = leg.schedule();
        return IntStream.range(0, schedule.periods())
                .mapToDouble(i -> valueAt(
                        fromDate,
                        schedule.unadjusted().get(i),
                        schedule.adjusted().get(i)))
                .toArray();
    }

    /** A step's date should be a period's unadjusted start, but some systems give the adjusted one. */
    private static double valueAt(NavigableMap<LocalDate, Double> fromDate, LocalDate unadjusted, LocalDate adjusted) {
        return fromDate.headMap(adjusted.isAfter(unadjusted) ? adjusted : unadjusted, true)
                .lastEntry()
                .getValue();
    }

    private static NavigableMap<LocalDate, Double> steps(Element schedule) {
        var fromDate = new TreeMap<>(
                Map.of(LocalDate.MIN, schedule.child("initialValue").number()));
        schedule.all("step")
                .forEach(step -> fromDate.put(
                        step.child("stepDate").date(), step.child("stepValue").number()));
        return fromDate;
    }

    private static List<RatePaymentPeriod> payments(Element stream, RateCalculationSwapLeg terms) {
        stream.find("cashflows")
                .ifPresent(flows ->
                        flows.require("cashflowsMatchParameters", true, "cash flows that differ from the terms"));
        stream.ignore("cashflows");
        return StrataFpml.guarded(stream, () -> terms.resolve(StrataFpml.CALENDARS)).getPaymentPeriods().stream()
                .map(RatePaymentPeriod.class::cast)
                .toList();
    }

    private static SourceSchedule schedule(
            Element stream,
            RateCalculationSwapLeg terms,
            List<RateAccrualPeriod> periods,
            List<RatePaymentPeriod> payments) {
        DaysAdjustment offset = terms.getPaymentSchedule().getPaymentDateOffset();
        if (periods.size() > SourceSchedule.MOST_PERIODS || offset.getDays() < 0) {
            throw stream.asksFor("over " + SourceSchedule.MOST_PERIODS + " periods, or payments before their ends");
        }
        var unadjusted = new ArrayList<>(List.of(periods.get(0).getUnadjustedStartDate()));
        var adjusted = new ArrayList<>(List.of(periods.get(0).getStartDate()));
        for (RateAccrualPeriod period : periods) {
            unadjusted.add(period.getUnadjustedEndDate());
            adjusted.add(period.getEndDate());
        }
        PeriodicSchedule rolls = terms.getAccrualSchedule();
        BusinessDayAdjustment within = rolls.getBusinessDayAdjustment();
        SourceCalendar paidOn = SourceCalendar.of(offset.getResultCalendar());
        SourceCalendar calendar = within.getConvention().equals(BusinessDayConventions.NO_ADJUST)
                ? paidOn
                : SourceCalendar.of(within.getCalendar());
        var accrual = new SourceSchedule.Accrual(
                calendar,
                within.getConvention(),
                convention(rolls.calculatedStartDate().getAdjustment(), calendar, unadjusted, adjusted, 0),
                convention(rolls.calculatedEndDate().getAdjustment(), calendar, unadjusted, adjusted, periods.size()));
        var ends = new ArrayList<Integer>();
        payments.forEach(each -> ends.add((ends.isEmpty() ? 0 : ends.get(ends.size() - 1))
                + each.getAccrualPeriods().size()));
        var payment = new SourceSchedule.Payment(
                paidOn.names().isEmpty() ? calendar : paidOn,
                offset.getAdjustment().getConvention(),
                offset.getDays(),
                ends,
                period(terms.getPaymentSchedule().getPaymentFrequency()));
        for (RatePaymentPeriod each : payments) {
            LocalDate ours = payment.after(each.getEndDate(), payment.lag());
            if (!ours.equals(each.getPaymentDate())) {
                throw stream.asksFor(
                        "a payment on " + each.getPaymentDate() + " where the leg's own calendar gives " + ours);
            }
        }
        return new SourceSchedule(unadjusted, adjusted, period(rolls.getFrequency()), accrual, payment);
    }

    /** Of the start or the end. One that other centres move is given as it was moved, since a leg has one calendar. */
    private static BusinessDayConvention convention(
            BusinessDayAdjustment own,
            SourceCalendar calendar,
            List<LocalDate> unadjusted,
            List<LocalDate> adjusted,
            int position) {
        if (own.getConvention().adjust(unadjusted.get(position), calendar).equals(adjusted.get(position))) {
            return own.getConvention();
        }
        unadjusted.set(position, adjusted.get(position));
        return BusinessDayConventions.NO_ADJUST;
    }

    private static Period period(Frequency frequency) {
        return frequency.isTerm() ? Period.ZERO : frequency.getPeriod();
    }

    private static void fixedRates(Element stream, Element steps, ImportedLeg leg) {
        double[] rates = byPeriod(steps, leg);
        FpmlRates.stubs(stream, leg)
                .forEach(
                        (period, stub) -> rates[period] = stub.child("stubRate").number());
        leg.set(Amount.FIXED_RATE, rates);
    }

    private static void fxReset(Element linked, StrataFpml strata, ImportedLeg leg) {
        Element constant = strata.referent(linked.child("constantNotionalScheduleReference"));
        Element steps = constant.find("notionalStepSchedule").orElse(constant);
        if (!steps.all("step").isEmpty()
                || constant.find("notionalStepParameters").isPresent()) {
            throw linked.asksFor("a notional that both amortises and resets");
        }
        linked.find("varyingNotionalInterimExchangePaymentDates")
                .ifPresent(
                        offset -> offset.requireZero("periodMultiplier", "exchanges of notional on days of their own"));
        leg.terms()
                .getFxResetBuilder()
                .setCurrency(steps.child("currency").text())
                .setNotional(steps.child("initialValue").number())
                .setFixingDays(FpmlRates.daysBefore(linked.child("varyingNotionalFixingDates")));
        linked.find("initialValue").ifPresent(first -> leg.terms().setNotional(first.number()));
        linked.ignore("fxSpotRateSource", "varyingNotionalFixingDates", "varyingNotionalInterimExchangePaymentDates");
    }

    /** With the coupons, but for the first, and for those of a notional that resets. */
    private static void exchanges(Element flags, boolean resets, ImportedLeg leg) {
        SourceSchedule schedule = leg.schedule();
        int lag = resets ? 0 : schedule.payment().lag();
        leg.exchange(new ImportedLeg.Exchanges(
                flags.truth("initialExchange", false),
                flags.truth("intermediateExchange", false),
                flags.truth("finalExchange", false),
                lag,
                date -> date.equals(schedule.adjusted().get(0))
                        ? date
                        : schedule.payment().after(date, lag)));
    }
}
