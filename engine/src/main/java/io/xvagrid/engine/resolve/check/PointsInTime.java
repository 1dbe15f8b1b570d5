package io.xvagrid.engine.resolve.check;

import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Dates and tenors, for the analytics that read a job after it has been resolved. */
public final class PointsInTime {
    private PointsInTime() {}

    /** The day of a point in time that is known to be valid. */
    public static int day(LocalDate today, String point) {
        TimeAxis timeAxis = new TimeAxis(today);
        return timeAxis.day(Objects.requireNonNull(timeAxis.point(new Problems().root(), point)));
    }

    /**
     * The multiples of a tenor that lie before a day.
     *
     * @throws InvalidJobException naming the field, if it is no tenor
     */
    public static List<Integer> multiplesBefore(LocalDate today, String field, String tenor, int endDay) {
        TimeAxis timeAxis = new TimeAxis(today);
        Problems problems = new Problems();
        Period step = timeAxis.positiveTenor(problems.root().at(field), tenor);
        problems.throwIfAny();
        return Stream.iterate(1, count -> count + 1)
                .map(count ->
                        timeAxis.day(today.plus(Objects.requireNonNull(step).multipliedBy(count))))
                .takeWhile(day -> day < endDay)
                .toList();
    }
}
