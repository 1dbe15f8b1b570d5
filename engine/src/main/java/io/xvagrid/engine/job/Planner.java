package io.xvagrid.engine.job;

import io.xvagrid.engine.job.resolve.FittedJob;
import io.xvagrid.engine.job.resolve.JobResolver;
import io.xvagrid.engine.job.resolve.ParSwaps;
import io.xvagrid.engine.job.resolve.ResolvedJob;
import io.xvagrid.engine.job.resolve.Sharing;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RunSummary;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Validates and calibrates a job, and lays out the scenarios that its analytics need. */
final class Planner {
    private final Job job;
    private final ResolvedJob resolved;
    private final Job frame;
    private final Sharing sharing;
    private final PlanData.Builder plan = PlanData.newBuilder().setEngineVersion(Engine.VERSION);

    private Planner(Job job, ResolvedJob resolved, FittedJob fitted, Sharing sharing) {
        this.job = job;
        this.sharing = sharing.forTrades(job.getTradesCount());
        this.resolved = resolved;
        frame = frameOf(fitted.job());
    }

    static PlanData plan(Job submitted, Sharing sharing) {
        Optional<WhatIfJob> change =
                submitted.getAnalytics().hasWhatIf() ? Optional.of(new WhatIfJob(submitted)) : Optional.empty();
        Job job = change.map(WhatIfJob::after).orElse(submitted);
        JobResolver resolver = change.map(WhatIfJob::afterResolver).orElseGet(() -> JobResolver.of(job));
        ResolvedJob resolved = change.map(WhatIfJob::resolvedAfter).orElseGet(() -> resolver.resolve(sharing));
        Planner planner = new Planner(job, resolved, resolver.fitted(), sharing);
        planner.plan.setHeading(heading(submitted, resolved, resolver.fitted()));
        planner.add(Scenario.Kind.KIND_BASE, planner.addBook(job, resolved));
        change.ifPresent(whatIf ->
                planner.add(Scenario.Kind.KIND_BEFORE, planner.addBook(whatIf.before(), whatIf.resolvedBefore())));
        if (job.getAnalytics().getNettingBenefit()) {
            planner.addGross();
        }
        if (job.getAnalytics().getSensitivities()) {
            planner.addBumps();
        }
        if (job.getAnalytics().hasHedge()) {
            planner.addHedge(HedgeRequest.of(resolver.fitted().job()));
        }
        return planner.plan.build();
    }

    /** A job without its book. */
    static Job frameOf(Job job) {
        return job.toBuilder()
                .clearTrades()
                .clearNettingSets()
                .clearSkippedTrades()
                .build();
    }

    private int addBook(Job source, ResolvedJob compiled) {
        plan.addBooks(Costs.book(source, compiled, sharing));
        return plan.getBooksCount() - 1;
    }

    private Scenario.Builder add(Scenario.Kind kind, int book) {
        return plan.addScenariosBuilder()
                .setKind(kind)
                .setFrame(frame)
                .setBook(book)
                .addAllGridDays(resolved.gridDays());
    }

    private void addGross() {
        int oneYear = Studies.oneYearDay(resolved);
        add(Scenario.Kind.KIND_GROSS, 0)
                .clearGridDays()
                .addAllGridDays(resolved.gridDays().stream()
                        .filter(day -> day <= oneYear)
                        .toList());
    }

    private void addBumps() {
        Job quoted = frameOf(job);
        plan.addAllQuotedCounterparties(quoted.getCounterpartiesList());
        ParSwaps swaps = new ParSwaps(quoted);
        plan.getHeadingBuilder().addAllWarnings(swaps.warnings());
        swaps.terms().forEach(terms -> plan.addHedgeSwapsBuilder().setTerms(terms));
        for (Bump<Job> bump : MarketBumps.of(quoted, resolved.valuationDate())) {
            Job refitted = bump.resolve(bumped -> JobResolver.fit(bumped).job());
            boolean rate = bump.label().getFactor().equals(MarketBumps.RATE);
            if (rate || MarketBumps.moves(frame, refitted)) {
                add(Scenario.Kind.KIND_BUMPED, 0).setFrame(refitted).setBump(bump.label());
            }
            List<Double> deltas = rate ? swaps.valuesUnder(refitted) : List.of();
            for (int swap = 0; swap < deltas.size(); swap++) {
                plan.getHedgeSwapsBuilder(swap).addDeltas(deltas.get(swap));
            }
        }
    }

    private void addHedge(HedgeRequest request) {
        ResolvedJob alone = request.resolve();
        add(Scenario.Kind.KIND_HEDGE, addBook(request.job(), alone))
                .clearGridDays()
                .addAllGridDays(alone.gridDays());
    }

    private static JobResult heading(Job submitted, ResolvedJob resolved, FittedJob fitted) {
        return JobResult.newBuilder()
                .setName(submitted.getName())
                .setValuationDate(resolved.valuationDate().toString())
                .setCurrency(submitted.getCurrency())
                .setRun(RunSummary.newBuilder()
                        .setEngineVersion(Engine.VERSION)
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
