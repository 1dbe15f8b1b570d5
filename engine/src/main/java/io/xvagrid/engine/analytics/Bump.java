package io.xvagrid.engine.analytics;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Sensitivity;
import io.xvagrid.v1.Step;
import java.time.LocalDate;

/** An input with one of its numbers raised, and the factor, name and bucket of that number. */
public record Bump<T>(Sensitivity label, T bumped) {
    static final double BASIS_POINT = 1e-4;

    static <T> Bump<T> of(String factor, String name, String bucket, T bumped) {
        return new Bump<>(
                Sensitivity.newBuilder()
                        .setFactor(factor)
                        .setName(name)
                        .setBucket(bucket)
                        .build(),
                bumped);
    }

    static Step raised(Step step, double amount) {
        return step.toBuilder().setValue(step.getValue() + amount).build();
    }

    static Point raised(Point point, double amount) {
        return point.toBuilder().setValue(point.getValue() + amount).build();
    }

    /** A discount factor or survival probability whose continuous rate from today is higher by an amount. */
    static Point withHigherRate(Point point, double amount, LocalDate today) {
        double years = Days.toYears(PointsInTime.day(today, point.getAt()));
        return point.toBuilder()
                .setValue(point.getValue() * StrictMath.exp(-amount * years))
                .build();
    }
}
