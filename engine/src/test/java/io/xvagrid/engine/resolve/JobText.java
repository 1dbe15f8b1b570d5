package io.xvagrid.engine.resolve;

import com.google.protobuf.TextFormat;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.FittedParameter;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Violation;
import java.time.LocalDate;
import java.util.List;

/** Jobs in protobuf's text format, and what the tests of resolving do with them. */
final class JobText {
    static final LocalDate TODAY = LocalDate.of(2020, 2, 19);

    static final String PARTIES = """
            valuation_date: "2020-02-19" currency: "EUR"
            counterparties { id: "C" recovery: 0.4 hazard_rates { value: 0.02 } }
            netting_sets { id: "N" counterparty: "C" }
            """;

    static final String HULL_WHITE = """
            models { currency: "EUR" hull_white { mean_reversion: 0.03 volatility { value: 0.008 } } }
            """;

    private JobText() {}

    /** Rising EUR curves, with the short end of the discount curve at the given rate. */
    static String curves(double level) {
        return """
                market {
                  curves { name: "OIS" currency: "EUR" discount: true indices: "EUR-ESTR"
                    zero_rates { at: "1Y" value: %s } zero_rates { at: "10Y" value: %s } }
                  curves { name: "6M" currency: "EUR" indices: "EUR-EURIBOR-6M"
                    zero_rates { at: "1Y" value: %s } zero_rates { at: "10Y" value: %s } }
                }
                """.formatted(level, level + 0.004, level + 0.002, level + 0.005);
    }

    /** Parts that name the same message are merged. */
    static Job job(String... parts) {
        Job.Builder job = Job.newBuilder();
        try {
            for (String part : parts) {
                TextFormat.merge(part, job);
            }
        } catch (TextFormat.ParseException e) {
            throw new IllegalArgumentException(e);
        }
        return job.build();
    }

    /** A job on curves near 2% under Hull-White. */
    static Job standard(String... parts) {
        return job(PARTIES, curves(0.02), HULL_WHITE).toBuilder()
                .mergeFrom(job(parts))
                .build();
    }

    static String trade(String id, String product) {
        return "trades { id: '" + id + "' netting_set: 'N' " + product + " }\n";
    }

    /** The fields of a standard EUR swap for a notional of 1, on which we pay the fixed rate. */
    static String payer(Object start, String end, double rate) {
        return """
                start: "%s" end: "%s" notional: 1
                legs { side: SIDE_PAY fixed_rate: %s frequency: "1Y" day_count: "30/360" }
                legs { side: SIDE_RECEIVE index: "EUR-EURIBOR-6M" }
                """.formatted(start, end, rate);
    }

    static CompiledTrade only(ResolvedJob job) {
        return job.counterparties().get(0).sets().get(0).trades().get(0);
    }

    /** Today's value, in closed form, of a job's only trade. */
    static double npv(Job job) {
        ResolvedJob resolved = JobResolver.resolve(job);
        return new TodayPricer(resolved.model()).npv(only(resolved));
    }

    /** The same for one product beside a job's market and model. */
    static double npv(Job job, String product) {
        return npv(job.toBuilder().mergeFrom(job(trade("T", product))).build());
    }

    /** Each as "field: description". */
    static List<String> errors(Job job) {
        return lines(Engine.validate(job).violations());
    }

    static List<String> lines(List<Violation> violations) {
        return violations.stream()
                .map(each -> each.getField() + ": " + each.getDescription())
                .toList();
    }

    static List<Double> parameters(FittedJob fitted, String name) {
        return fitted.parameters().stream()
                .filter(row -> row.getParameter().equals(name))
                .map(FittedParameter::getValue)
                .toList();
    }

    static JobResult run(Job job) {
        Plan plan = Engine.plan(job);
        Execution execution = plan.start(1);
        while (!execution.isFinished()) {
            execution.merge(plan.run(execution.nextTask().orElseThrow(), Kernels.scalar(), () -> false));
        }
        return execution.result();
    }
}
