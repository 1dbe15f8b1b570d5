package io.xvagrid.engine.analytics;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Sensitivity;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.util.function.Function;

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

    /** A discount factor or survival probability whose continuous rate from today is a basis point higher. */
    static Point withHigherRate(Point point, LocalDate today) {
        double years = Days.toYears(PointsInTime.day(today, point.getAt()));
        return point.toBuilder()
                .setValue(point.getValue() * StrictMath.exp(-BASIS_POINT * years))
                .build();
    }

    /** Resolves the bumped input, and blames the bump for what is then wrong with it. */
    public <R> R resolve(Function<T, R> resolver) {
        try {
            return resolver.apply(bumped);
        } catch (InvalidJobException invalid) {
            InvalidJobException blamed = InvalidJobException.of(
                    "analytics.sensitivities",
                    "with the %s '%s' of %s bumped, %s"
                            .formatted(label.getFactor(), label.getBucket(), label.getName(), invalid.getMessage()));
            blamed.initCause(invalid);
            throw blamed;
        }
    }
}
