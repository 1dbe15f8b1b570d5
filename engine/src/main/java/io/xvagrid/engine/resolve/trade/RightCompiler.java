package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.leg.Coupons;
import io.xvagrid.engine.resolve.leg.Notionals;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.resolve.model.Currencies;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.ExerciseRight.Coupon;
import io.xvagrid.engine.trade.ExerciseRight.Exercise;
import io.xvagrid.engine.trade.ExerciseRight.ParYield;
import io.xvagrid.engine.trade.ExerciseRight.Settlement;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flow;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compiles the right to enter the periods of some legs. */
final class RightCompiler {
    private final Coupons coupons;
    private final Notionals notionals;
    private final Currencies currencies;
    private final boolean cancels;
    private final ExerciseSchedule schedule;
    private final List<ResolvedLeg> legs;

    RightCompiler(Rights rights, ExerciseSchedule schedule, List<ResolvedLeg> legs, boolean cancels) {
        coupons = rights.coupons();
        notionals = rights.notionals();
        currencies = rights.currencies();
        this.cancels = cancels;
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
            int currency = isCrossCurrency(legs) ? currencies.number(leg.place(), leg.currency()) : Coupon.OWN;
            IntFunction<Consumer<Flow>> enteredUntil = day -> flow -> underlying.add(new Coupon(day, flow, currency));
            for (Accrual period : leg.periods()) {
                addCoupons(leg, period, days, weight, enteredUntil);
            }
            if (leg.principal().isExchanged()) {
                addOpenings(leg, days, weight, enteredUntil);
            }
        }
        return new ExerciseRight(position, settlement, exercises, List.copyOf(underlying));
    }

    /** Adds the flows still to be paid of what a past exercise entered, times a weight. */
    void addEntered(int day, double weight, TradeParts parts) {
        for (ResolvedLeg leg : legs) {
            Consumer<Flow> flows = flow -> parts.add(leg, flow);
            leg.periods().forEach(period -> add(leg, period, weight * schedule.shareEntered(period, day), flows));
            addOpening(leg, day, day, weight, flows);
        }
    }

    /** Adds the flows still to be paid of legs that a past exercise cancelled. */
    void addNotEntered(int day, TradeParts parts) {
        for (ResolvedLeg leg : legs) {
            Consumer<Flow> flows = flow -> parts.add(leg, flow);
            leg.periods().forEach(period -> add(leg, period, 1 - schedule.shareEntered(period, day), flows));
            Accrual first = leg.periods().get(0);
            if (schedule.shareEntered(first, day) < 1) {
                if (leg.principal().initial()) {
                    notionals.addOpening(leg, first, first.startDay(), 1, flows);
                }
                addOpening(leg, day, day, -1, flows);
            }
        }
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

    /** A period's coupon, and the exchanges of notional that end it. */
    private void add(ResolvedLeg leg, Accrual period, double weight, Consumer<Flow> flows) {
        if (weight != 0) {
            coupons.add(leg, period, weight, flows);
            if (leg.principal().isExchanged()) {
                notionals.addAfter(leg, period, weight, flows);
            }
        }
    }

    /**
     * The exchange that opens what an exercise on a day enters, made no sooner than another day. A leg that is entered lends
     * its notional if it has an initial exchange. One that is cancelled midway repays it if it has a final one.
     */
    private void addOpening(ResolvedLeg leg, int day, int earliestDay, double weight, Consumer<Flow> flows) {
        leg.periods().stream()
                .filter(period -> schedule.shareEntered(period, day) > 0)
                .findFirst()
                .ifPresent(period -> {
                    boolean midway = !period.equals(leg.periods().get(0));
                    if ((cancels && midway)
                            ? leg.principal().atEnd()
                            : leg.principal().initial()) {
                        notionals.addOpening(
                                leg, period, Math.max(notionals.openingDay(leg, period), earliestDay), weight, flows);
                    }
                });
    }

    /** Each exercise enters its own opening exchange and the opposite of the next one's, so that only its own is left. */
    private void addOpenings(
            ResolvedLeg leg, List<Integer> days, double weight, IntFunction<Consumer<Flow>> enteredUntil) {
        for (int i = 0; i < days.size(); i++) {
            int day = days.get(i);
            // Today's payments are left out of every value, and this one must count.
            int earliest = Math.max(day, 1);
            addOpening(leg, day, earliest, weight, enteredUntil.apply(day));
            if (i > 0) {
                addOpening(leg, day, earliest, -weight, enteredUntil.apply(days.get(i - 1)));
            }
        }
    }

    /**
     * A period's coupon, marked with the last day that enters it. An American right enters a running period in part,
     * so there the coupon is cut into one slice for each exercise day within it.
     */
    private void addCoupons(
            ResolvedLeg leg,
            Accrual period,
            List<Integer> days,
            double weight,
            IntFunction<Consumer<Flow>> enteredUntil) {
        for (int i = 0; i < days.size(); i++) {
            int day = days.get(i);
            double later = i + 1 < days.size() ? schedule.shareEntered(period, days.get(i + 1)) : 0;
            double slice = schedule.shareEntered(period, day) - later;
            if (slice > 0) {
                int lastDay = slice == 1 && !schedule.american() ? schedule.noticeDay(period) : day;
                add(leg, period, weight * slice, enteredUntil.apply(lastDay));
            }
        }
    }

    private @Nullable ParYield parYield(FieldPath place, List<ResolvedLeg> entered) {
        if (isCrossCurrency(entered)
                || entered.stream()
                        .anyMatch(leg -> !leg.isLinear()
                                || leg.principal().isExchanged()
                                || leg.payments().areGrouped())) {
            place.error(
                    "cashParYield needs plain fixed and floating legs in one currency, without exchanges of notional; use cashCollateralized");
            return null;
        }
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

    /** Whether a right on some legs reads an exchange rate. */
    static boolean isCrossCurrency(List<ResolvedLeg> legs) {
        return legs.stream()
                .anyMatch(leg -> leg.principal().reset() != null
                        || !leg.currency().equals(legs.get(0).currency()));
    }
}
