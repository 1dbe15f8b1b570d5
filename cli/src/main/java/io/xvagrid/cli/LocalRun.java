package io.xvagrid.cli;

import io.xvagrid.cli.console.HeapNeed;
import io.xvagrid.cli.console.ProgressBar;
import io.xvagrid.cli.console.ResultOutput;
import io.xvagrid.cli.embedded.EmbeddedRunner;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Platform;
import io.xvagrid.kernels.WarmUp;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs a job in this process. A picocli mixin. */
final class LocalRun {
    /** A job of this many trades times paths will use the vector kernels, so they are warmed up while it is planned. */
    private static final long MANY_VALUATIONS = 10_000_000;

    private static final int MOST_THREADS = 4096;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** Refuses the job with the readers' errors and the engine's together, or else runs it and writes the result. */
    void run(JobDraft draft, Supplier<Job> job, ResultOutput output) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new ParameterException(
                    command.commandLine(), "--threads is " + threads + "; expected 1 to " + MOST_THREADS);
        }
        output.check(draft);
        if ((long) draft.job().getTradesCount() * draft.job().getSimulation().getPaths() >= MANY_VALUATIONS) {
            WarmUp.startCommon(Kernels.fastest());
        }
        PrintWriter err = command.commandLine().getErr();
        JobResult result;
        try (var bar = new ProgressBar(err)) {
            Plan plan =
                    HeapNeed.guardPlanning(() -> HeapNeed.toPlan(draft), () -> EmbeddedRunner.plan(job.get(), threads));
            if (!draft.errors().isEmpty()) {
                throw draft.refusal(List.of());
            }
            draft.acceptWarnings(plan.warnings());
            result = HeapNeed.guard(
                    () -> HeapNeed.toRun(draft, plan.estimate(), threads),
                    () -> EmbeddedRunner.run(
                            plan,
                            kernels(plan.estimate().seconds(), Platform.hasVectorModule(), err),
                            threads,
                            progress -> bar.update(progress.stage(), progress.fraction())));
        } catch (InvalidJobException invalid) {
            throw draft.refusal(invalid.violations(), invalid.doubts());
        }
        output.write(draft, result);
    }

    static Kernels kernels(double seconds, boolean hasVectorModule, PrintWriter err) {
        if (!hasVectorModule) {
            err.println(
                    "note: this JVM was started without --add-modules jdk.incubator.vector; the results are the same, but long runs are slower");
        }
        if (!Platform.hasHardwareFma()) {
            err.println("note: this processor has no fused multiply-add; the results are the same, but far slower");
        }
        return hasVectorModule && seconds >= WarmUp.WORTH_SECONDS ? Kernels.fastest() : Kernels.scalar();
    }
}
