package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.with;

import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.v1.Job;
import java.util.List;

/** Trades in protobuf's text format, on the flat markets of {@link Jobs}. */
final class TradeText {
    private TradeText() {}

    /** Euros under the given model, beside dollars under Hull-White. Only the first euro factor is correlated. */
    static Job.Builder twoCurrencies(String model) {
        Job.Builder job = Jobs.withDollars(Jobs.flat(0.03, Jobs.model(model)), false);
        job.getCorrelationsBuilder(0).setFirst("EUR:1");
        job.getCorrelationsBuilder(1).setFirst("EUR:1");
        job.getMarketBuilder().getCurvesBuilder(1).addIndices("USD-SOFR");
        return job;
    }

    /** A swap of one received leg on a million. */
    static String leg(String start, String end, String fields) {
        return "swap { start: '%s' end: '%s' notional: 1e6 legs { side: SIDE_RECEIVE %s } }"
                .formatted(start, end, fields);
    }

    /** Adds a product in a netting set of its own, which has the same id. */
    static Job.Builder alone(Job.Builder job, String id, String product) {
        return with(
                job,
                "netting_sets { id: '%1$s' counterparty: 'C' } trades { id: '%1$s' netting_set: '%1$s' %2$s }"
                        .formatted(id, product));
    }

    /** Merges settings of the simulation, whose grid, if they list dates, replaces the job's steps. */
    static Job.Builder onDates(Job.Builder job, String settings) {
        if (settings.contains("dates")) {
            job.getSimulationBuilder().clearGrid();
        }
        return Jobs.simulating(job, settings);
    }

    /** In closed form. */
    static double npv(Job.Builder job, String product) {
        ResolvedJob resolved =
                JobResolver.resolve(alone(job.clone(), "T", product).build());
        return new TodayPricer(resolved.model())
                .npv(resolved.counterparties().get(0).sets().stream()
                        .flatMap(set -> set.trades().stream())
                        .findFirst()
                        .orElseThrow());
    }

    static List<String> errors(Job.Builder job) {
        return Engine.validate(job.build()).violations().stream()
                .map(each -> each.getField() + ": " + each.getDescription())
                .toList();
    }
}
