package io.xvagrid.engine.resolve.check;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts between a job's dates and the engine's days, which count from the valuation date. It also reads the fields that
 * hold points in time: dates, tenors, step lists and point lists. Thread-safe.
 */
public final class TimeAxis {
    /** How far a job may look ahead. */
    public static final int HORIZON_YEARS = 100;

    private static final String POINT = "a date such as 2025-02-19 or a tenor such as 6M";
    private static final String TENOR = "a tenor such as 14D, 2W, 6M or 5Y";
    private static final Pattern TENORS = Pattern.compile("(?i)(?=.)(\\d{1,3}Y)?(\\d{1,4}M)?(\\d{1,4}W)?(\\d{1,5}D)?");
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2299;

    private final LocalDate today;
    private final long epochDay;
    private final Map<String, Optional<Object>> parsed = new ConcurrentHashMap<>();

    /** The days and values of a point list. */
    @SuppressWarnings("ArrayRecordComponent") // Read once, and never compared.
    public record Points(int[] days, double[] values) {}

    public TimeAxis(LocalDate today) {
        this.today = today;
        this.epochDay = today.toEpochDay();
    }

    public LocalDate today() {
        return today;
    }

    public int day(LocalDate date) {
        return (int) (date.toEpochDay() - epochDay);
    }

    public LocalDate date(int day) {
        return today.plusDays(day);
    }

    public int horizonDay() {
        return day(today.plusYears(HORIZON_YEARS));
    }

    public static @Nullable LocalDate date(FieldPath place, String text) {
        String expected = "a date such as 2025-02-19";
        if (!place.require(text, expected)) {
            return null;
        }
        if (parse(text).orElse(null) instanceof LocalDate date) {
            return inRange(place, text, date);
        }
        place.error("'" + text + "' is not " + expected);
        return null;
    }

    /** A date, or a tenor from the valuation date. */
    public @Nullable LocalDate point(FieldPath place, String text) {
        return point(place, text, today);
    }

    /** A date, or a tenor from the given one. */
    public @Nullable LocalDate point(FieldPath place, String text, LocalDate from) {
        if (!place.require(text, POINT)) {
            return null;
        }
        Object value = parsed.computeIfAbsent(text, TimeAxis::parse).orElse(null);
        if (value == null) {
            place.error("'" + text + "' is not " + POINT);
            return null;
        }
        return inRange(place, text, value instanceof Period tenor ? from.plus(tenor) : (LocalDate) value);
    }

    /** A point in time after the valuation date and within the horizon. */
    public @Nullable LocalDate future(FieldPath place, String text) {
        LocalDate date = point(place, text);
        if (date != null && !date.isAfter(today)) {
            place.error("'" + text + "' is not after the valuation date " + today);
            return null;
        }
        return date != null && withinHorizon(place, date) ? date : null;
    }

    public boolean withinHorizon(FieldPath place, LocalDate date) {
        if (date.getYear() - today.getYear() >= HORIZON_YEARS && day(date) > horizonDay()) {
            place.error(
                    date + " is too far ahead; expected at most " + HORIZON_YEARS + " years from the valuation date");
            return false;
        }
        return true;
    }

    /** A tenor, which may be zero. */
    public @Nullable Period tenor(FieldPath place, String text) {
        if (!place.require(text, TENOR)) {
            return null;
        }
        if (parsed.computeIfAbsent(text, TimeAxis::parse).orElse(null) instanceof Period tenor) {
            return withinHorizon(place, today.plus(tenor)) ? tenor : null;
        }
        place.error("'" + text + "' is not " + TENOR);
        return null;
    }

    public @Nullable Period positiveTenor(FieldPath place, String text) {
        Period tenor = tenor(place, text);
        if (tenor != null && tenor.isZero()) {
            place.error("'" + text + "' has no length; expected " + TENOR);
            return null;
        }
        return tenor;
    }

    /** The length of a tenor in years, where every month is a twelfth. */
    public static double years(Period tenor) {
        return tenor.toTotalMonths() / 12.0 + Days.toYears(oddDays(tenor));
    }

    /** The days of a tenor beyond its whole months. */
    public static int oddDays(Period tenor) {
        return (int) tenor.get(ChronoUnit.DAYS);
    }

    /** The months from one date to another, to the nearest whole one. */
    public static int months(LocalDate from, LocalDate to) {
        return (int) ChronoUnit.MONTHS.between(from, to.plusDays(15));
    }

    /** A step list whose steps end after the valuation date. */
    public StepFunction steps(FieldPath parent, String field, List<Step> steps, Range range) {
        return steps(parent, field, steps, range, 0);
    }

    /** A trade's step list, which may have steps in the past. */
    public StepFunction tradeSteps(FieldPath parent, String field, List<Step> steps, Range range) {
        return steps(parent, field, steps, range, Integer.MIN_VALUE);
    }

    private StepFunction steps(FieldPath parent, String field, List<Step> steps, Range range, int afterDay) {
        if (steps.isEmpty()) {
            parent.at(field).missing("a step list such as [{until: 1Y, value: 0.01}, {value: 0.02}]");
            return StepFunction.constant(0);
        }
        int[] days = new int[steps.size()];
        double[] values = new double[steps.size()];
        int previous = afterDay;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            FieldPath place = parent.at(field, i);
            place.knownFields(step);
            values[i] = range.require(place.at("value"), step.hasValue(), step.getValue());
            if (i < steps.size() - 1 || !step.getUntil().isEmpty()) {
                previous = rising(place.at("until"), step.getUntil(), previous);
                days[i] = previous;
            }
        }
        return new StepFunction(Arrays.copyOf(days, days.length - 1), values);
    }

    /** A point list with rising days after {@code afterDay}. */
    public Points points(FieldPath parent, String field, List<Point> points, Range range, int afterDay) {
        int[] days = new int[points.size()];
        double[] values = new double[points.size()];
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            FieldPath place = parent.at(field, i);
            values[i] = range.require(place.at("value"), point.hasValue(), point.getValue());
            days[i] = rising(place.at("at"), point.getAt(), i == 0 ? afterDay : days[i - 1]);
        }
        return new Points(days, values);
    }

    /** The day of a point in time, which must be after {@code previous}; the day after that if it is wrong. */
    public int rising(FieldPath place, String text, int previous) {
        LocalDate date = point(place, text);
        if (date != null && day(date) > previous) {
            return day(date);
        }
        if (date != null) {
            place.error("'" + text + "' is out of order; expected a point in time after " + date(previous));
        }
        return previous + 1;
    }

    /** A step list with dates, which reads back as the same function. */
    List<Step> toSteps(int[] untilDays, double[] values) {
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            String until = i < values.length - 1 ? date(untilDays[i]).toString() : "";
            steps.add(Step.newBuilder().setUntil(until).setValue(values[i]).build());
        }
        return steps;
    }

    /** A point list with dates. */
    List<Point> toPoints(int[] days, double[] values) {
        return IntStream.range(0, days.length)
                .mapToObj(i -> Point.newBuilder()
                        .setAt(date(days[i]).toString())
                        .setValue(values[i])
                        .build())
                .toList();
    }

    private static @Nullable LocalDate inRange(FieldPath place, String text, LocalDate date) {
        if (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR) {
            place.error("'" + text + "' is out of range; expected a year from " + FIRST_YEAR + " to " + LAST_YEAR);
            return null;
        }
        return date;
    }

    /** A {@link LocalDate} or a {@link Period}. */
    private static Optional<Object> parse(String text) {
        try {
            return Optional.of(TENORS.matcher(text).matches() ? Period.parse("P" + text) : LocalDate.parse(text));
        } catch (DateTimeException malformed) {
            return Optional.empty();
        }
    }
}
