package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Study;
import io.xvagrid.engine.job.resolve.ResolvedJob;
import io.xvagrid.engine.simulation.Simulator;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;

/** Puts a resolved job into the terms of the exposure package. */
final class Studies {
    private Studies() {}

    static Study of(ResolvedJob job, Simulator simulator, int paths, boolean profiles, boolean allocation) {
        return new Study(
                simulator,
                job.pathSettings().sampling(),
                paths,
                Stream.concat(Stream.of(0), job.gridDays().stream()).toList(),
                oneYearDay(job),
                job.measures().stream().map(ResolvedJob.NamedMeasure::measure).toList(),
                job.valuation(),
                job.pfeLevels(),
                job.own(),
                profiles,
                allocation);
    }

    static int oneYearDay(ResolvedJob job) {
        return (int)
                ChronoUnit.DAYS.between(job.valuationDate(), job.valuationDate().plusYears(1));
    }
}
