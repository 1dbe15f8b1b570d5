package io.xvagrid.client.job;

import io.xvagrid.v1.Point;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.stream.Stream;

/** Values at points in time, such as the zero rates of a curve. Immutable. */
public final class Points {
    private final List<Point> points;

    private Points(List<Point> points) {
        this.points = points;
    }

    /** Begins with a value at a tenor from the valuation date. */
    public static Points at(Period tenor, double value) {
        return new Points(List.of()).and(tenor, value);
    }

    /** Begins with a value on a date. */
    public static Points at(LocalDate date, double value) {
        return new Points(List.of()).and(date, value);
    }

    /** Returns these points and a later one, at a tenor from the valuation date. */
    public Points and(Period tenor, double value) {
        return with(Tenors.of(tenor), value);
    }

    /** Returns these points and a later one, on a date. */
    public Points and(LocalDate date, double value) {
        return with(date.toString(), value);
    }

    /** Returns the points as a job's messages hold them. */
    public List<Point> toList() {
        return points;
    }

    private Points with(String at, double value) {
        Point next = Point.newBuilder().setAt(at).setValue(value).build();
        return new Points(Stream.concat(points.stream(), Stream.of(next)).toList());
    }
}
