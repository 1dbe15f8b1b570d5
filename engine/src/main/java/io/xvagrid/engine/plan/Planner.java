package io.xvagrid.engine.plan;

import io.xvagrid.engine.analytics.HedgeRequest;
import io.xvagrid.engine.analytics.StressedMarkets;
import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RunSummary;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** Validates and calibrates a job, and lays out the scenarios that its analytics need. */
public final class Planner {

    private final ResolvedJob resolved;
    private final Job frame;
    private final PlanningThreads threads;
    private final PlanData.Builder plan = PlanData.newBuilder();

    private Planner(Job job, ResolvedJob resolved, FittedJob fitted, PlanningThreads threads) {

        this.threads = threads.forTrades(job.getTradesCount());
        this.resolved = resolved;
        frame = FittedJob.withoutBook(fitted.job());
    }

    /** A plan, with the book that it was made from. */
    public record Planned(PlanData data, ResolvedJob resolved) {}

    public static Planned plan(Job submitted, String engineVersion, PlanningThreads threads) {
        PlanningMeter.charge(bytesBesideFlows(submitted));
        Optional<WhatIfJob> change =
                submitted.getAnalytics().hasWhatIf() ? Optional.of(new WhatIfJob(submitted)) : Optional.empty();
        Job job = change.map(WhatIfJob::after).orElseGet(() -> ExplainScenarios.withoutEarlier(submitted));
        JobResolver resolver = change.map(WhatIfJob::afterResolver).orElseGet(() -> JobResolver.of(job));
        ResolvedJob resolved = change.map(WhatIfJob::resolvedAfter).orElseGet(() -> resolver.resolve(threads));
        Planner planner = new Planner(job, resolved, resolver.fitted(), threads);
        planner.plan
                .setEngineVersion(engineVersion)
                .setHeading(heading(submitted, engineVersion, resolved, resolver.fitted()))
                .mergeHeading(resolver.inputRows(resolved));
        planner.add(Scenario.Kind.KIND_BASE, planner.addBook(job, resolved));
        change.ifPresent(whatIf -> planner.add(
                        Scenario.Kind.KIND_BEFORE, planner.addBook(whatIf.before(), whatIf.resolvedBefore()))
                .putAllAnnuities(whatIf.annuities()));
        if (job.getAnalytics().getNettingBenefit()) {
            planner.addGross();
        }
        new BumpPlanner(job, resolver, resolved, planner.plan, kind -> planner.add(kind, 0)).plan(threads);
        planner.addStresses();
        if (job.getAnalytics().hasHedge()) {
            planner.addHedge(HedgeRequest.of(resolver.fitted().job()));
        }
        ExplainScenarios.add(submitted, planner.plan, threads);
        return new Planned(planner.plan.build(), resolved);
    }

    /** The heap for the trades' and sets' own records, and for the model's covariance matrices. */
    private static long bytesBesideFlows(Job job) {
        long drivers = 3L * job.getModelsCount();
        return 500L * job.getTradesCount() + 1_000L * job.getNettingSetsCount() + 64 * Double.BYTES * drivers * drivers;
    }

    private int addBook(Job source, ResolvedJob compiled) {
        plan.addBooks(CostEstimator.book(source, compiled, threads));
        return plan.getBooksCount() - 1;
    }

    private Scenario.Builder add(Scenario.Kind kind, int book) {
        // Each scenario holds its own frame, which is then encoded.
        PlanningMeter.charge(
                4L * frame.getSerializedSize() + 8L * resolved.gridDays().size());
        return plan.addScenariosBuilder()
                .setKind(kind)
                .setFrame(frame)
                .setBook(book)
                .addAllGridDays(resolved.gridDays());
    }

    private void addGross() {
        int oneYear = resolved.oneYearDay();
        add(Scenario.Kind.KIND_GROSS, 0)
                .clearGridDays()
                .addAllGridDays(resolved.gridDays().stream()
                        .filter(day -> day <= oneYear)
                        .toList());
    }

    private void addStresses() {
        if (frame.getAnalytics().getScenariosCount() > 0) {
            StressedMarkets.of(frame, resolved.gridDays())
                    .forEach((name, stressed) -> add(Scenario.Kind.KIND_STRESSED, 0)
                            .setFrame(stressed)
                            .setName(name));
        }
    }

    private void addHedge(HedgeRequest request) {
        ResolvedJob alone = request.resolve();
        add(Scenario.Kind.KIND_HEDGE, addBook(request.job(), alone))
                .clearGridDays()
                .addAllGridDays(alone.gridDays());
    }

    private static JobResult heading(Job submitted, String engineVersion, ResolvedJob resolved, FittedJob fitted) {
        return JobResult.newBuilder()
                .setName(submitted.getName())
                .setValuationDate(resolved.valuationDate().toString())
                .setCurrency(submitted.getCurrency())
                .setRun(RunSummary.newBuilder()
                        .setEngineVersion(engineVersion)
                        .setPaths(resolved.paths())
                        .setSeed(resolved.pathSettings().seed())
                        .setSampling(
                                switch (resolved.pathSettings().sampling()) {
                                    case SOBOL -> "sobol";
                                    case PSEUDO_RANDOM -> "pseudoRandom";
                                    case ANTITHETIC -> "antithetic";
                                })
                        .setMeasure(resolved.measures().get(0).name())
                        .setJobSha256(sha256(submitted)))
                .addAllPfeLevels(resolved.pfeLevels())
                .addAllWarnings(resolved.warnings())
                .addAllCalibration(fitted.fits())
                .addAllFittedParameters(fitted.parameters())
                .addAllSkippedTrades(submitted.getSkippedTradesList())
                .build();
    }

    private static String sha256(Job job) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(job.toByteArray()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
