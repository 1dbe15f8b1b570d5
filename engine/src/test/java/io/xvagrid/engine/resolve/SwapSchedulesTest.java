package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.currency.Currency;
import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.DaysAdjustment;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import com.opengamma.strata.basics.index.IborIndices;
import com.opengamma.strata.basics.index.OvernightIndices;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.basics.schedule.PeriodicSchedule;
import com.opengamma.strata.basics.schedule.RollConvention;
import com.opengamma.strata.basics.schedule.RollConventions;
import com.opengamma.strata.basics.schedule.StubConvention;
import com.opengamma.strata.basics.value.ValueSchedule;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.collect.timeseries.LocalDateDoubleTimeSeries;
import com.opengamma.strata.collect.timeseries.LocalDateDoubleTimeSeriesBuilder;
import com.opengamma.strata.market.curve.Curves;
import com.opengamma.strata.market.curve.InterpolatedNodalCurve;
import com.opengamma.strata.market.curve.interpolator.CurveExtrapolators;
import com.opengamma.strata.market.curve.interpolator.CurveInterpolators;
import com.opengamma.strata.pricer.impl.rate.ForwardOvernightAveragedRateComputationFn;
import com.opengamma.strata.pricer.impl.swap.DiscountingRatePaymentPeriodPricer;
import com.opengamma.strata.pricer.rate.ImmutableRatesProvider;
import com.opengamma.strata.product.common.PayReceive;
import com.opengamma.strata.product.rate.OvernightAveragedRateComputation;
import com.opengamma.strata.product.swap.CompoundingMethod;
import com.opengamma.strata.product.swap.FixedRateCalculation;
import com.opengamma.strata.product.swap.FixingRelativeTo;
import com.opengamma.strata.product.swap.IborRateCalculation;
import com.opengamma.strata.product.swap.NotionalSchedule;
import com.opengamma.strata.product.swap.OvernightAccrualMethod;
import com.opengamma.strata.product.swap.OvernightRateCalculation;
import com.opengamma.strata.product.swap.PaymentSchedule;
import com.opengamma.strata.product.swap.RateAccrualPeriod;
import com.opengamma.strata.product.swap.RateCalculation;
import com.opengamma.strata.product.swap.RateCalculationSwapLeg;
import com.opengamma.strata.product.swap.RatePaymentPeriod;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Overnight;
import io.xvagrid.v1.Roll;
import io.xvagrid.v1.Side;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Random legs, seasoned and forward, against Strata's schedules and pricers. */
class SwapSchedulesTest {
    private static final List<String> DAY_COUNT_WORDS = List.of("ACT/360", "ACT/365F", "ACT/ACT", "30/360", "30E/360");
    private static final List<DayCount> DAY_COUNTS = List.of(
            DayCounts.ACT_360,
            DayCounts.ACT_365F,
            DayCounts.ACT_ACT_ISDA,
            DayCounts.THIRTY_360_ISDA,
            DayCounts.THIRTY_E_360);
    private static final List<String> ADJUSTMENTS =
            List.of("ModifiedFollowing", "Following", "Preceding", "ModifiedPreceding");
    private static final DiscountingRatePaymentPeriodPricer PRICER = DiscountingRatePaymentPeriodPricer.DEFAULT;
    private static final Job MARKET;
    private static final ImmutableRatesProvider STRATA;

    static {
        Job.Builder job = JobText.standard().toBuilder();
        LocalDateDoubleTimeSeriesBuilder series = LocalDateDoubleTimeSeries.builder();
        HolidayCalendarIds.EUTA
                .resolve(ReferenceData.standard())
                .businessDays(TODAY.minusYears(3), TODAY)
                .forEach(date -> {
                    double rate = 0.01 + 1e-4 * date.getDayOfMonth();
                    series.put(date, rate);
                    for (String index : List.of("EUR-ESTR", "EUR-EURIBOR-6M")) {
                        job.getMarketBuilder()
                                .addFixingsBuilder()
                                .setIndex(index)
                                .setDate(date.toString())
                                .setValue(rate);
                    }
                });
        MARKET = job.build();
        STRATA = ImmutableRatesProvider.builder(TODAY)
                .discountCurve(Currency.EUR, curve(0))
                .overnightIndexCurve(OvernightIndices.EUR_ESTR, curve(0), series.build())
                .iborIndexCurve(IborIndices.EUR_EURIBOR_6M, curve(1), series.build())
                .build();
    }

    @RepeatedTest(120)
    void legIsWorthWhatStrataSays(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        LocalDate start = TODAY.plusDays(random.nextInt(-700, 700));
        // Stubs are whole months long, since Strata refuses one that adjustment shrinks to nothing.
        LocalDate end =
                start.withDayOfMonth(Math.min(start.getDayOfMonth(), 28)).plusMonths(random.nextInt(30, 150));
        checkLeg(random, repetition.getCurrentRepetition() % 4, start.withDayOfMonth(end.getDayOfMonth()), end, false);
    }

    @RepeatedTest(120)
    void soIsAShortOrVeryLongOneAtMonthEndsAndHolidays(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(1000 + repetition.getCurrentRepetition());
        LocalDate start = RandomSwap.awkwardDate(random);
        boolean monthEnd = start.getDayOfMonth() == start.lengthOfMonth();
        LocalDate end = start.plusMonths(RandomSwap.months(random));
        checkLeg(
                random,
                repetition.getCurrentRepetition() % 4,
                start,
                monthEnd ? end.withDayOfMonth(end.lengthOfMonth()) : end,
                monthEnd);
    }

    /** Without volatility, which is how Strata's pricers value these. */
    @RepeatedTest(80)
    void soIsOneThatCompoundsFixesInArrearsLocksOutOrRollsOnImmDates(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(2000 + repetition.getCurrentRepetition());
        int kind = repetition.getCurrentRepetition() % 4;
        // Strata's cut-off gains or loses days of interest where a period ends on some weekdays, but not on a
        // Wednesday.
        boolean imm = random.nextBoolean() || kind == 3;
        boolean forward = random.nextBoolean();
        LocalDate drawn = TODAY.plusDays(random.nextInt(-600, 600));
        LocalDate start =
                imm ? RollConventions.IMM.adjust(drawn) : drawn.withDayOfMonth(Math.min(drawn.getDayOfMonth(), 28));
        int paymentMonths = kind == 3 ? 6 : 6 * random.nextInt(2, 5);
        // Without a stub, Strata counts payments from the start however the schedule rolls.
        LocalDate stepped = start.plusMonths((forward ? 6L : paymentMonths) * random.nextInt(5, 30));
        LocalDate end = imm ? RollConventions.IMM.adjust(stepped) : stepped;

        int method = kind == 3 ? 0 : random.nextInt(4);
        Leg.Builder leg = Leg.newBuilder()
                .setSide(Side.SIDE_RECEIVE)
                .setFrequency("6M")
                .setDayCount("ACT/360")
                .setCalendar("EUTA")
                .setImmDates(imm)
                .setRoll(forward ? Roll.ROLL_FORWARD : Roll.ROLL_BACKWARD)
                .setPaymentFrequency(paymentMonths + "M")
                .setCompoundingValue(method + 1);
        RateCalculation calculation;
        if (kind == 0) {
            leg.setFixedRate(0.07);
            calculation = FixedRateCalculation.of(0.07, DayCounts.ACT_360);
        } else if (kind < 3) {
            leg.setIndex("EUR-EURIBOR-6M").setSpread(0.03).setGearing(1.5).setInArrears(kind == 2);
            calculation = IborRateCalculation.of(IborIndices.EUR_EURIBOR_6M).toBuilder()
                    .spread(ValueSchedule.of(0.03))
                    .gearing(ValueSchedule.of(1.5))
                    .fixingRelativeTo(kind == 2 ? FixingRelativeTo.PERIOD_END : FixingRelativeTo.PERIOD_START)
                    .build();
        } else {
            // Strata's cut-off counts the day whose rate is repeated.
            leg.setIndex("EUR-ESTR").setLockoutDays(3);
            calculation = OvernightRateCalculation.of(OvernightIndices.EUR_ESTR).toBuilder()
                    .rateCutOffDays(4)
                    .build();
        }
        RateCalculationSwapLeg theirs = RateCalculationSwapLeg.builder()
                .payReceive(PayReceive.RECEIVE)
                .accrualSchedule(PeriodicSchedule.of(
                        start,
                        end,
                        Frequency.P6M,
                        BusinessDayAdjustment.of(
                                BusinessDayConvention.of("ModifiedFollowing"), HolidayCalendarIds.EUTA),
                        forward ? StubConvention.SHORT_FINAL : StubConvention.SHORT_INITIAL,
                        imm ? RollConventions.IMM : RollConvention.ofDayOfMonth(end.getDayOfMonth())))
                .paymentSchedule(PaymentSchedule.builder()
                        .paymentFrequency(Frequency.ofMonths(paymentMonths))
                        .paymentDateOffset(DaysAdjustment.NONE)
                        .compoundingMethod(CompoundingMethod.of(List.of("None", "Straight", "Flat", "SpreadExclusive")
                                .get(method)))
                        .build())
                .notionalSchedule(NotionalSchedule.of(Currency.EUR, 1))
                .calculation(calculation)
                .build();
        Job.Builder job = MARKET.toBuilder();
        job.getModelsBuilder(0).getHullWhiteBuilder().getVolatilityBuilder(0).setValue(0);

        assertThat(npv(job, start, end, leg)).isCloseTo(value(theirs), within(1e-11));
    }

    private static double npv(Job.Builder job, LocalDate start, LocalDate end, Leg.Builder leg) {
        job.addTradesBuilder()
                .setId("T")
                .setNettingSet("N")
                .getSwapBuilder()
                .setStart(start.toString())
                .setEnd(end.toString())
                .setNotional(1)
                .addLegs(leg);
        return JobText.npv(job.build());
    }

    /** The kinds are fixed, term, compounded and averaged. */
    private static void checkLeg(SplittableRandom random, int kind, LocalDate start, LocalDate end, boolean monthEnd) {
        boolean overnight = kind >= 2;
        int months = List.of(3, 6, 12).get(random.nextInt(3));
        boolean forward = random.nextBoolean();
        int dayCount = random.nextInt(DAY_COUNTS.size());
        int adjustment = random.nextInt(ADJUSTMENTS.size());
        int lag = random.nextInt(3);
        int fixingDays = random.nextInt(4);
        HolidayCalendarId calendar = HolidayCalendarId.of(overnight || random.nextBoolean() ? "EUTA" : "EUTA+GBLO");

        Leg.Builder leg = Leg.newBuilder()
                .setSide(Side.SIDE_RECEIVE)
                .setFrequency(months + "M")
                .setDayCount(DAY_COUNT_WORDS.get(dayCount))
                .setRoll(forward ? Roll.ROLL_FORWARD : Roll.ROLL_BACKWARD)
                .setBusinessDayConventionValue(adjustment + 1)
                .setCalendar(calendar.getName())
                .setEndOfMonth(monthEnd)
                .setPaymentLag(lag);
        RateCalculation calculation;
        if (kind == 0) {
            leg.setFixedRate(0.03);
            calculation = FixedRateCalculation.of(0.03, DAY_COUNTS.get(dayCount));
        } else if (kind == 1) {
            leg.setIndex("EUR-EURIBOR-6M").setSpread(0.004).setGearing(1.5).setFixingDays(fixingDays);
            calculation = IborRateCalculation.builder()
                    .index(IborIndices.EUR_EURIBOR_6M)
                    .dayCount(DAY_COUNTS.get(dayCount))
                    .fixingDateOffset(DaysAdjustment.ofBusinessDays(-fixingDays, HolidayCalendarIds.EUTA))
                    .spread(ValueSchedule.of(0.004))
                    .gearing(ValueSchedule.of(1.5))
                    .build();
        } else {
            leg.setIndex("EUR-ESTR")
                    .setSpread(0.001)
                    .setOvernight(kind == 2 ? Overnight.OVERNIGHT_COMPOUNDED : Overnight.OVERNIGHT_AVERAGED);
            calculation = OvernightRateCalculation.builder()
                    .index(OvernightIndices.EUR_ESTR)
                    .dayCount(DAY_COUNTS.get(dayCount))
                    .accrualMethod(kind == 2 ? OvernightAccrualMethod.COMPOUNDED : OvernightAccrualMethod.AVERAGED)
                    .spread(ValueSchedule.of(0.001))
                    .build();
        }
        RateCalculationSwapLeg theirs = RateCalculationSwapLeg.builder()
                .payReceive(PayReceive.RECEIVE)
                .accrualSchedule(PeriodicSchedule.of(
                        start,
                        end,
                        Frequency.ofMonths(months),
                        BusinessDayAdjustment.of(BusinessDayConvention.of(ADJUSTMENTS.get(adjustment)), calendar),
                        forward ? StubConvention.SHORT_FINAL : StubConvention.SHORT_INITIAL,
                        monthEnd ? RollConventions.EOM : RollConvention.ofDayOfMonth(end.getDayOfMonth())))
                .paymentSchedule(PaymentSchedule.builder()
                        .paymentFrequency(Frequency.ofMonths(months))
                        .paymentDateOffset(DaysAdjustment.ofBusinessDays(lag, calendar))
                        .build())
                .notionalSchedule(NotionalSchedule.of(Currency.EUR, 1))
                .calculation(calculation)
                .build();

        assertThat(npv(MARKET.toBuilder(), start, end, leg)).isCloseTo(value(theirs), within(1e-11));
    }

    /** Strata counts a flow on the valuation date, and we do not. */
    private static double value(RateCalculationSwapLeg leg) {
        return leg.resolve(ReferenceData.standard()).getPaymentPeriods().stream()
                .filter(period -> period.getPaymentDate().isAfter(TODAY))
                .mapToDouble(period -> value((RatePaymentPeriod) period))
                .sum();
    }

    /** Strata's default pricer approximates an average, so its exact formula is called here. */
    private static double value(RatePaymentPeriod period) {
        RateAccrualPeriod accrual = period.getAccrualPeriods().get(0);
        if (accrual.getRateComputation() instanceof OvernightAveragedRateComputation average) {
            double rate = ForwardOvernightAveragedRateComputationFn.DEFAULT.rate(
                    average, accrual.getStartDate(), accrual.getEndDate(), STRATA);
            return (rate + accrual.getSpread())
                    * accrual.getYearFraction()
                    * STRATA.discountFactor(Currency.EUR, period.getPaymentDate());
        }
        return PRICER.presentValue(period, STRATA);
    }

    private static InterpolatedNodalCurve curve(int position) {
        io.xvagrid.engine.market.Curve curve = MarketOptions.curve(MARKET, position);
        return InterpolatedNodalCurve.of(
                Curves.discountFactors("curve" + position, DayCounts.ACT_365F),
                DoubleArray.of(0, 366 / 365.0, 100),
                DoubleArray.of(1, curve.discount(366), curve.discount(36_500)),
                CurveInterpolators.LOG_LINEAR,
                CurveExtrapolators.FLAT,
                CurveExtrapolators.FLAT);
    }
}
