package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.v1.Cancellation;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Swaption;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The days on which a right may be used, and what each enters.
 *
 * @param days rising, lapsed ones included; each enters something
 * @param exercisedDay the day on which the right was used
 */
record ExerciseSchedule(
        TimeAxis timeAxis, PeriodStarts starts, List<Integer> days, boolean american, OptionalInt exercisedDay) {
    private static final int DERIVED_NOTICE_DAYS = 2;
    private static final Period AMERICAN_STEP = Period.ofMonths(1);

    /** The fields that a swaption and a cancellation share. */
    record Terms(List<String> dates, ExerciseStyle style, OptionalInt noticeDays, String step, String exercisedOn) {
        static Terms of(Swaption option) {
            OptionalInt notice = option.hasNoticeDays() ? OptionalInt.of(option.getNoticeDays()) : OptionalInt.empty();
            return new Terms(
                    option.getExerciseDatesList(),
                    option.getExerciseStyle(),
                    notice,
                    option.getExerciseStep(),
                    option.getExercisedOn());
        }

        static Terms of(Cancellation right) {
            boolean bare = right.getExerciseDatesCount() == 0
                    && right.getExerciseStyle() == ExerciseStyle.EXERCISE_STYLE_UNSPECIFIED;
            return new Terms(
                    right.getExerciseDatesList(),
                    bare ? ExerciseStyle.EXERCISE_STYLE_BERMUDAN : right.getExerciseStyle(),
                    right.hasNoticeDays() ? OptionalInt.of(right.getNoticeDays()) : OptionalInt.empty(),
                    right.getExerciseStep(),
                    right.getExercisedOn());
        }
    }

    /** The schedule; null after reporting an error, or if there are no legs because they had one. */
    static @Nullable ExerciseSchedule resolve(FieldPath place, TimeAxis timeAxis, Terms terms, List<ResolvedLeg> legs) {
        int errors = place.errorCount();
        boolean american = place.at("exerciseStyle").known(terms.style()) == ExerciseStyle.EXERCISE_STYLE_AMERICAN;
        List<Integer> listed = listed(place, timeAxis, terms);
        int notice = place.at("noticeDays")
                .within(
                        terms.noticeDays().orElse(listed.isEmpty() ? DERIVED_NOTICE_DAYS : 0),
                        0,
                        Conventions.MOST_LAG_DAYS);
        Period step =
                terms.step().isEmpty() ? AMERICAN_STEP : timeAxis.positiveTenor(place.at("exerciseStep"), terms.step());
        if (!american && !terms.step().isEmpty()) {
            place.at("exerciseStep")
                    .error("is given for a right that is not American; expected `exerciseStyle: american`");
        }
        LocalDate exercised =
                terms.exercisedOn().isEmpty() ? null : TimeAxis.date(place.at("exercisedOn"), terms.exercisedOn());
        if (legs.isEmpty() || step == null || place.errorCount() > errors) {
            return null;
        }
        PeriodStarts starts = new PeriodStarts(timeAxis, legs, notice);
        OptionalInt exercisedDay = exercised == null ? OptionalInt.empty() : OptionalInt.of(timeAxis.day(exercised));
        ExerciseSchedule draft = new ExerciseSchedule(timeAxis, starts, listed, american, exercisedDay);
        List<Integer> days = draft.useful(place, draft.generate(terms.style(), step), legs);
        ExerciseSchedule schedule = new ExerciseSchedule(timeAxis, starts, days, american, exercisedDay);
        if (!listed.isEmpty() && !american) {
            schedule.warnOfUnevenEntry(place.at("exerciseDates"));
        } else if (listed.isEmpty() && terms.style() != ExerciseStyle.EXERCISE_STYLE_EUROPEAN) {
            schedule.warnOfFewDates(place, legs);
        }
        if (exercised != null && !days.isEmpty()) {
            schedule.checkExercised(place.at("exercisedOn"), exercised);
        }
        return place.errorCount() > errors ? null : schedule;
    }

    /** The days from today on, unless the right was used. */
    List<Integer> liveDays() {
        return exercisedDay.isPresent()
                ? List.of()
                : days.stream().filter(day -> day >= 0).toList();
    }

    /** The last day on which a decision enters the whole of a period. */
    int noticeDay(Accrual period) {
        return starts.noticeDay(period);
    }

    /** The day from which a decision takes effect. */
    int effectiveDay(int day) {
        return american ? starts.afterNotice(day) : day;
    }

    /** How much of a period's coupon a decision enters: all or nothing, but pro rata by days for an American right. */
    double shareEntered(Accrual period, int day) {
        if (day <= noticeDay(period)) {
            return 1;
        }
        double left = period.endDay() - effectiveDay(day);
        return american ? Math.max(0, Math.min(left / (period.endDay() - period.startDay()), 1)) : 0;
    }

    private void warnOfUnevenEntry(FieldPath place) {
        List<Integer> relevant = exercisedDay.isPresent() && days.contains(exercisedDay.getAsInt())
                ? List.of(exercisedDay.getAsInt())
                : liveDays();
        relevant.stream()
                .filter(day -> !starts.entersTogether(period -> day <= noticeDay(period)))
                .findFirst()
                .ifPresent(day -> place.warn("an exercise on " + timeAxis.date(day)
                        + " enters the legs from different days, so one pays for a time that another does not;"
                        + " expected dates on or shortly before a day on which every leg starts a period"));
    }

    private void warnOfFewDates(FieldPath place, List<ResolvedLeg> legs) {
        int periods = legs.stream().mapToInt(leg -> leg.periods().size()).min().orElseThrow();
        if (days.size() < periods) {
            place.warn(
                    "every leg has " + periods + " periods or more, but the legs start them together on only "
                            + days.size()
                            + " of their dates, and exercise dates are derived only there; check their `roll` and `frequency`, or list `exerciseDates`");
        }
    }

    private static List<Integer> listed(FieldPath place, TimeAxis timeAxis, Terms terms) {
        int count = terms.dates().size();
        if (count == 0 && terms.style() == ExerciseStyle.EXERCISE_STYLE_UNSPECIFIED) {
            place.at("exerciseDates").missing("one date or more, or an `exerciseStyle`");
        } else if (count > 1 && terms.style() == ExerciseStyle.EXERCISE_STYLE_EUROPEAN) {
            place.at("exerciseDates").error("has " + count + " dates; expected one for a European right");
        } else if (count != 0 && count != 2 && terms.style() == ExerciseStyle.EXERCISE_STYLE_AMERICAN) {
            place.at("exerciseDates")
                    .error("has " + count + " dates; expected the first and the last for an American right");
        }
        List<Integer> days = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            days.add(timeAxis.rising(
                    place.at("exerciseDates", i), terms.dates().get(i), i == 0 ? Integer.MIN_VALUE : days.get(i - 1)));
        }
        return days;
    }

    private List<Integer> generate(ExerciseStyle style, Period step) {
        List<Integer> beforePeriods = days.isEmpty() || american ? starts.commonNoticeDays() : List.of();
        List<Integer> chosen = days.isEmpty() ? beforePeriods : days;
        if (!american) {
            return style == ExerciseStyle.EXERCISE_STYLE_EUROPEAN ? chosen.subList(0, 1) : chosen;
        }
        int first = chosen.get(0);
        int last = chosen.get(chosen.size() - 1);
        // With the Bermudan's days among its own, an American is worth at least as much.
        NavigableSet<Integer> dense = new TreeSet<>(beforePeriods);
        dense.addAll(List.of(first, last));
        for (int i = 0; i < beforePeriods.size(); i++) {
            int from = i == 0 ? Math.min(first, beforePeriods.get(0)) : beforePeriods.get(i);
            int until = i + 1 < beforePeriods.size() ? beforePeriods.get(i + 1) : last;
            addSteps(dense, from, until, step);
        }
        return List.copyOf(dense.subSet(first, true, last, true));
    }

    /** Business days a step apart, leaving out one that would fall within half a step of the stretch's end. */
    private void addSteps(Set<Integer> dense, int from, int until, Period step) {
        double halfStep = TimeAxis.years(step) * Days.PER_YEAR / 2;
        for (int count = 1; ; count++) {
            int day = timeAxis.day(
                    starts.calendar().nextOrSame(timeAxis.date(from).plus(step.multipliedBy(count))));
            if (day > until - halfStep) {
                return;
            }
            dense.add(day);
        }
    }

    /** Without the days that come too late to enter anything. */
    private List<Integer> useful(FieldPath place, List<Integer> all, List<ResolvedLeg> legs) {
        List<Integer> useful = all.stream()
                .filter(day -> legs.stream().anyMatch(leg -> shareEntered(leg.last(), day) > 0))
                .toList();
        if (useful.size() < all.size()) {
            String late = "an exercise on or after " + timeAxis.date(all.get(useful.size()))
                    + " enters no period of the swap";
            if (useful.isEmpty()) {
                place.at("exerciseDates").error(late + "; expected a date no later than the start of one");
            } else if (!american) {
                place.at("exerciseDates").warn(late + ", and is left out");
            }
        }
        return useful;
    }

    private void checkExercised(FieldPath place, LocalDate exercised) {
        int day = timeAxis.day(exercised);
        if (day > 0) {
            place.error(exercised + " is after the valuation date; expected an exercise that has happened");
        } else if (american ? day < days.get(0) || day > days.get(days.size() - 1) : !days.contains(day)) {
            place.unknown(
                    exercised.toString(),
                    "an exercise date",
                    days.stream().map(each -> timeAxis.date(each).toString()).toList());
        }
    }
}
