package io.xvagrid.engine.resolve.check;

import io.xvagrid.v1.CalibrationFit;
import io.xvagrid.v1.FittedParameter;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Violation;
import java.util.List;

/**
 * A job after calibration.
 *
 * @param job has explicit discount factors, hazard rates, model parameters and prices of risk in place of what they
 *     were fitted to. It resolves to the same bits as the original, without solving anything
 * @param fits a row for each quote that was fitted
 * @param parameters a row for each number that was found
 * @param warnings about everything but the trades, poor fits among them; the fitted job no longer raises those
 */
public record FittedJob(
        Job job, List<CalibrationFit> fits, List<FittedParameter> parameters, List<Violation> warnings) {

    /** A job's market, models and settings, without its trades and netting sets. */
    public static Job withoutBook(Job job) {
        return job.toBuilder()
                .clearTrades()
                .clearNettingSets()
                .clearSkippedTrades()
                .build();
    }
}
