package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.ExerciseRight.Coupon;
import io.xvagrid.engine.trade.ExerciseRight.Exercise;
import io.xvagrid.engine.trade.ExerciseRight.ParYield;
import io.xvagrid.engine.trade.ExerciseRight.Settlement;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.v1.Swap;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Compiles the right to enter the periods of some legs. */
final class RightCompiler {
    private final Coupons coupons;
    private final ExerciseSchedule schedule;
    private final List<ResolvedLeg> legs;

    RightCompiler(Coupons coupons, ExerciseSchedule schedule, List<ResolvedLeg> legs) {
        this.coupons = coupons;
        this.schedule = schedule;
        this.legs = legs;
    }

    /**
     * The right on the days that are left, or null if there are none.
     *
     * @param weight 1 if the holder enters the legs as they are, -1 if it enters their opposite
     */
    @Nullable
    ExerciseRight live(FieldPath place, int position, Settlement settlement, double weight) {
        List<Integer> days = schedule.liveDays();
        if (days.isEmpty()) {
            return null;
        }
        PlanningMeter.charge(2L * PlanningMeter.FLOW * days.size() * legs.size());
        List<Exercise> exercises =
                days.stream().map(day -> exercise(place, day, settlement)).toList();
        List<Coupon> underlying = new ArrayList<>();
        for (ResolvedLeg leg : legs) {
            for (Accrual period : leg.periods()) {
                addCoupons(leg, period, days, weight, underlying);
            }
        }
        return new ExerciseRight(position, settlement, exercises, List.copyOf(underlying));
    }

    /** The flows still to be paid of what an exercise on a day enters, times a weight. */
    List<Flow> entered(int day, double weight) {
        return flows(weight, period -> schedule.shareEntered(period, day));
    }

    /** The flows still to be paid of what it does not enter. */
    List<Flow> notEntered(int day) {
        return flows(1, period -> 1 - schedule.shareEntered(period, day));
    }

    /** The legs that an exercise on a day enters, with the periods that it enters. */
    List<ResolvedLeg> legsEntered(int day) {
        return legsWith(period -> schedule.shareEntered(period, day) > 0);
    }

    List<ResolvedLeg> legsWith(Predicate<Accrual> kept) {
        return legs.stream().map(leg -> leg.only(kept)).filter(Objects::nonNull).toList();
    }

    Exercise exercise(FieldPath place, int day, Settlement settlement) {
        List<ResolvedLeg> entered = legsEntered(day);
        int start = entered.stream()
                .mapToInt(leg -> leg.periods().get(0).startDay())
                .min()
                .orElseThrow();
        ParYield parYield = settlement == Settlement.CASH_PAR_YIELD ? parYield(place.at("settlement"), entered) : null;
        return new Exercise(day, Math.max(start, schedule.effectiveDay(day)), parYield);
    }

    private List<Flow> flows(double weight, ToDoubleFunction<Accrual> share) {
        List<Flow> flows = new ArrayList<>();
        for (ResolvedLeg leg : legs) {
            for (Accrual period : leg.periods()) {
                if (share.applyAsDouble(period) > 0) {
                    coupons.add(leg, period, weight * share.applyAsDouble(period), flows::add);
                }
            }
        }
        return flows;
    }

    /**
     * A period's coupon, marked with the last day that enters it. An American right enters a running period in part,
     * so there the coupon is cut into one slice for each exercise day within it.
     */
    private void addCoupons(
            ResolvedLeg leg, Accrual period, List<Integer> days, double weight, List<Coupon> underlying) {
        for (int i = 0; i < days.size(); i++) {
            int day = days.get(i);
            double later = i + 1 < days.size() ? schedule.shareEntered(period, days.get(i + 1)) : 0;
            double slice = schedule.shareEntered(period, day) - later;
            if (slice > 0) {
                int lastDay = slice == 1 && !schedule.american() ? schedule.noticeDay(period) : day;
                coupons.add(leg, period, weight * slice, flow -> underlying.add(new Coupon(lastDay, flow)));
            }
        }
    }

    private @Nullable ParYield parYield(FieldPath place, List<ResolvedLeg> entered) {
        List<ResolvedLeg> fixed =
                entered.stream().filter(leg -> leg.floating() == null).toList();
        if (fixed.size() != 1
                || schedule.american()
                || fixed.get(0).terms().frequency().equals(Schedules.TERM)) {
            place.error(
                    "cashParYield needs whole, regular periods of exactly one fixed leg at every exercise; use cashCollateralized");
            return null;
        }
        ResolvedLeg leg = fixed.get(0);
        double notional = leg.notional(leg.last());
        double strike = leg.rate(leg.last());
        if (notional == 0
                || leg.periods().stream()
                        .anyMatch(period -> leg.notional(period) != notional || leg.rate(period) != strike)) {
            place.error(
                    "cashParYield needs one notional and one fixed rate for all the periods entered; use cashCollateralized");
        }
        PlanningMeter.charge((long) PlanningMeter.FLOW * leg.periods().size());
        List<FixedFlow> annuity = leg.periods().stream()
                .map(period -> new FixedFlow(period.payDay(), notional * period.years()))
                .toList();
        Period frequency = leg.terms().frequency();
        double perYear =
                TimeAxis.oddDays(frequency) == 0 ? 12.0 / frequency.toTotalMonths() : 1 / TimeAxis.years(frequency);
        return new ParYield(notional, strike, perYear, leg.sign() < 0, annuity);
    }

    /** Whether a right on a swap can be valued, after reporting one that cannot. */
    static boolean isExercisable(FieldPath place, Swap swap, List<ResolvedLeg> legs) {
        if (swap.getExchangeNotional()
                || legs.stream().map(ResolvedLeg::currency).distinct().count() > 1) {
            place.error("a right on a swap in two currencies, or on one that exchanges notionals, cannot be valued");
            return false;
        }
        return true;
    }
}
