package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DaysAdjustment;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.index.IborIndexObservation;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.product.rate.FixedRateComputation;
import com.opengamma.strata.product.rate.IborRateComputation;
import com.opengamma.strata.product.swap.FixedRateCalculation;
import com.opengamma.strata.product.swap.IborRateCalculation;
import com.opengamma.strata.product.swap.NegativeRateMethod;
import com.opengamma.strata.product.swap.NotionalSchedule;
import com.opengamma.strata.product.swap.OvernightAccrualMethod;
import com.opengamma.strata.product.swap.OvernightRateCalculation;
import com.opengamma.strata.product.swap.RateAccrualPeriod;
import com.opengamma.strata.product.swap.RateCalculationSwapLeg;
import com.opengamma.strata.product.swap.RatePaymentPeriod;
import com.opengamma.strata.product.swap.SwapTrade;
import io.xvagrid.v1.Overnight;
import io.xvagrid.v1.Side;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Turns an FpML stream into a leg, by way of the coupons that Strata finds in it. */
final class FpmlStreams {
    private FpmlStreams() {}

    static ImportedLeg read(Element stream, StrataFpml strata, boolean paid) {
        stream.find("cashflows")
                .ifPresent(flows ->
                        flows.require("cashflowsMatchParameters", true, "cash flows that differ from the terms"));
        stream.ignore("cashflows");
        if (!(((SwapTrade) strata.trade(stream)).getProduct().getLegs().get(0)
                instanceof RateCalculationSwapLeg terms)) {
            throw stream.asksFor("known amounts in place of a rate");
        }
        List<RatePaymentPeriod> payments =
                StrataFpml.guarded(stream, () -> terms.resolve(ReferenceData.standard())).getPaymentPeriods().stream()
                        .map(RatePaymentPeriod.class::cast)
                        .toList();
        if (payments.stream().anyMatch(payment -> payment.getAccrualPeriods().size() > 1)) {
            throw stream.child("paymentDates").asksFor("several calculation periods in a payment");
        }
        List<RateAccrualPeriod> periods = payments.stream()
                .map(payment -> payment.getAccrualPeriods().get(0))
                .toList();
        var leg = new ImportedLeg(stream, StrataFpml.guarded(stream, () -> schedule(stream, terms, periods, payments)));
        leg.terms()
                .setSide(paid ? Side.SIDE_PAY : Side.SIDE_RECEIVE)
                .setCurrency(terms.getCurrency().getCode())
                .setDayCount(Conventions.dayCount(stream, terms.getCalculation().getDayCount()));
        NotionalSchedule notional = terms.getNotionalSchedule();
        leg.notionals(
                payments.stream()
                        .mapToDouble(payment -> Math.abs(payment.getNotional()))
                        .toArray(),
                new ImportedLeg.Exchanges(
                        notional.isInitialExchange(), notional.isIntermediateExchange(), notional.isFinalExchange()));
        if (terms.getCalculation() instanceof FixedRateCalculation) {
            leg.fixedRates(periods.stream()
                    .mapToDouble(period -> fixedRate(stream, period))
                    .toArray());
            return leg;
        }
        if (periods.get(0).getNegativeRateMethod() != NegativeRateMethod.ALLOW_NEGATIVE) {
            throw stream.asksFor("a floor at zero on its coupons");
        }
        leg.floating(
                terms.getCalculation() instanceof IborRateCalculation rate
                        ? termIndex(stream, rate, periods, leg)
                        : overnightIndex(stream, terms, leg),
                periods.stream().mapToDouble(RateAccrualPeriod::getSpread).toArray(),
                periods.stream().mapToDouble(RateAccrualPeriod::getGearing).toArray());
        return leg;
    }

    /** The business days by which the index's own calendar puts this fixing before the start. */
    static int fixingDays(Element source, IborIndexObservation observation, LocalDate start) {
        HolidayCalendar calendar = observation.getIndex().getFixingCalendar().resolve(ReferenceData.standard());
        if (observation.getFixingDate().isAfter(start)) {
            throw source.asksFor("a term rate set in arrears");
        }
        return calendar.daysBetween(observation.getFixingDate(), start);
    }

    private static SourceSchedule schedule(
            Element stream,
            RateCalculationSwapLeg terms,
            List<RateAccrualPeriod> periods,
            List<RatePaymentPeriod> payments) {
        if (periods.size() > SourceSchedule.MOST_PERIODS
                || terms.getPaymentSchedule().getPaymentDateOffset().getDays() < 0) {
            throw stream.asksFor("over " + SourceSchedule.MOST_PERIODS + " periods, or payments before their ends");
        }
        var unadjusted = new ArrayList<>(List.of(periods.get(0).getUnadjustedStartDate()));
        var adjusted = new ArrayList<>(List.of(periods.get(0).getStartDate()));
        for (RateAccrualPeriod period : periods) {
            unadjusted.add(period.getUnadjustedEndDate());
            adjusted.add(period.getEndDate());
        }
        BusinessDayAdjustment accrual = terms.getAccrualSchedule().getBusinessDayAdjustment();
        DaysAdjustment payment = terms.getPaymentSchedule().getPaymentDateOffset();
        HolidayCalendarId calendar = accrual.getConvention().equals(BusinessDayConventions.NO_ADJUST)
                ? payment.getResultCalendar()
                : accrual.getCalendar();
        Frequency frequency = terms.getAccrualSchedule().getFrequency();
        return new SourceSchedule(
                unadjusted,
                adjusted,
                payments.stream().map(RatePaymentPeriod::getPaymentDate).toList(),
                frequency.isTerm() ? Period.ZERO : frequency.getPeriod(),
                calendar.resolve(ReferenceData.standard()),
                accrual.getConvention(),
                payment.getAdjustment().getConvention(),
                payment.getDays());
    }

    private static double fixedRate(Element stream, RateAccrualPeriod period) {
        if (period.getRateComputation() instanceof FixedRateComputation fixed) {
            return fixed.getRate();
        }
        throw stream.asksFor("a stub that is not at a fixed rate");
    }

    private static String termIndex(
            Element stream, IborRateCalculation rate, List<RateAccrualPeriod> periods, ImportedLeg leg) {
        var fixingDays = new TreeSet<Integer>();
        for (RateAccrualPeriod period : periods) {
            if (!(period.getRateComputation() instanceof IborRateComputation fixing)
                    || !fixing.getIndex().equals(rate.getIndex())) {
                throw stream.find("stubCalculationPeriodAmount")
                        .map(stub -> stub.asksFor("a stub rate that is interpolated or of another tenor"))
                        .orElseGet(() -> stream.child("resetDates").asksFor("several fixings in a period"));
            }
            fixingDays.add(StrataFpml.guarded(
                    stream, () -> fixingDays(stream, fixing.getObservation(), period.getStartDate())));
        }
        if (fixingDays.size() > 1) {
            throw stream.child("resetDates")
                    .asksFor("fixing dates on another calendar than that of " + rate.getIndex());
        }
        leg.terms().setFixingDays(fixingDays.first());
        return rate.getIndex().getName();
    }

    private static String overnightIndex(Element stream, RateCalculationSwapLeg terms, ImportedLeg leg) {
        if (!(terms.getCalculation() instanceof OvernightRateCalculation rate)) {
            throw stream.asksFor("an index that is not an interest rate");
        }
        stream.find("resetDates")
                .flatMap(resets -> resets.find("fixingDates"))
                .ifPresent(offset -> offset.requireZero("periodMultiplier", "a lookback"));
        if (rate.getAccrualMethod() == OvernightAccrualMethod.AVERAGED) {
            leg.terms().setOvernight(Overnight.OVERNIGHT_AVERAGED);
        } else if (rate.getAccrualMethod() != OvernightAccrualMethod.COMPOUNDED) {
            throw stream.asksFor("overnight rates accrued as " + rate.getAccrualMethod());
        }
        return rate.getIndex().getName();
    }
}
