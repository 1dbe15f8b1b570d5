package io.xvagrid.engine.plan;

import io.xvagrid.engine.analytics.explain.Hybrids;
import io.xvagrid.engine.analytics.explain.Part;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.v1.EarlierJob;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Violation;

/** Adds to a plan the earlier job of an explanation, and a scenario for each part that changes anything. */
final class ExplainScenarios {
    private static final String FIELD = "analytics.explain";

    private final PlanData.Builder plan;
    private final PlanningThreads threads;

    private ExplainScenarios(PlanData.Builder plan, PlanningThreads threads) {
        this.plan = plan;
        this.threads = threads;
    }

    /** The job that is left to plan. Every scenario holds a copy of its analytics, which must not hold a whole book. */
    static Job withoutEarlier(Job job) {
        return job.getAnalytics().hasExplain()
                ? job.toBuilder()
                        .setAnalytics(job.getAnalytics().toBuilder().clearExplain())
                        .build()
                : job;
    }

    /** Takes a job that is valid but for its {@code analytics.explain}, if it has that. */
    static void add(Job job, PlanData.Builder plan, PlanningThreads threads) {
        if (job.getAnalytics().hasExplain()) {
            new ExplainScenarios(plan, threads).addChain(job);
        }
    }

    private void addChain(Job job) {
        check(job);
        Hybrids hybrids = new Hybrids(job);
        Job last = hybrids.earlier();
        Scenario.Builder scenario;
        try {
            scenario = add(last, false);
        } catch (InvalidJobException invalid) {
            InvalidJobException located = new InvalidJobException(invalid.violations().stream()
                    .map(violation -> violation.toBuilder()
                            .setField(FIELD + "." + violation.getField())
                            .build())
                    .toList());
            located.initCause(invalid);
            throw located;
        }
        Job mixed = last;
        for (Part part : Part.values()) {
            Job previous = mixed;
            mixed = hybrids.next(mixed, part);
            scenario.setNextPart(part.column());
            if (mixed.equals(hybrids.later())) {
                return;
            }
            if (mixed.equals(previous)) {
                continue;
            }
            try {
                scenario = add(mixed, compilesAlike(last, mixed));
                last = mixed;
            } catch (InvalidJobException invalid) {
                Violation cause = invalid.violations().get(0);
                warn(
                        "",
                        "the part " + part.column().replace('_', ' ')
                                + " cannot be valued by itself, and is counted in the next one: "
                                + cause.getDescription());
            }
        }
    }

    private void check(Job job) {
        EarlierJob earlier = job.getAnalytics().getExplain();
        if (job.getAnalytics().hasWhatIf()) {
            throw InvalidJobException.of(FIELD, "is given beside `whatIf`; expected one or the other");
        }
        if (!earlier.getCurrency().equals(job.getCurrency())) {
            throw InvalidJobException.of(
                    FIELD + ".currency",
                    "'" + earlier.getCurrency() + "' is not the later job's; expected " + job.getCurrency());
        }
        if (earlier.getValuationDate().compareTo(job.getValuationDate()) > 0) {
            throw InvalidJobException.of(
                    FIELD + ".valuationDate",
                    earlier.getValuationDate() + " is after the later job's " + job.getValuationDate()
                            + "; expected the earlier job first");
        }
        if (!earlier.getSimulation().equals(job.getSimulation())) {
            warn(
                    ".simulation",
                    "differs from the later job's, with which both are run, so `cvaBefore` differs from the earlier job's own CVA");
        }
    }

    /** Whether two jobs have the same trades to train, so that they can share a book and its estimated costs. */
    private static boolean compilesAlike(Job one, Job other) {
        return one.getValuationDate().equals(other.getValuationDate())
                && one.getModelsList().equals(other.getModelsList())
                && one.getIndicesList().equals(other.getIndicesList())
                && one.getCalendarsList().equals(other.getCalendarsList())
                && one.getMarket().getFixingsList().equals(other.getMarket().getFixingsList())
                && one.getNettingSetsList().equals(other.getNettingSetsList())
                && one.getTradesList().equals(other.getTradesList());
    }

    private Scenario.Builder add(Job job, boolean sharesLastBook) {
        Scenario scenario = PlanningMeter.transiently(() -> {
            PlanningThreads ways = threads.forTrades(job.getTradesCount());
            JobResolver resolver = JobResolver.of(job);
            ResolvedJob resolved = resolver.resolve(ways);
            if (!sharesLastBook) {
                plan.addBooks(CostEstimator.book(job, resolved, ways));
            }
            return Scenario.newBuilder()
                    .setKind(Scenario.Kind.KIND_EARLIER)
                    .setFrame(FittedJob.withoutBook(resolver.fitted().job()))
                    .setBook(plan.getBooksCount() - 1)
                    .addAllGridDays(resolved.gridDays())
                    .build();
        });
        // The frame and the book are held, and then encoded.
        PlanningMeter.charge(4L * scenario.getSerializedSize()
                + (sharesLastBook ? 0 : 4L * plan.getBooks(scenario.getBook()).getSerializedSize()));
        return plan.addScenariosBuilder().mergeFrom(scenario);
    }

    private void warn(String field, String description) {
        plan.getHeadingBuilder().addWarningsBuilder().setField(FIELD + field).setDescription(description);
    }
}
