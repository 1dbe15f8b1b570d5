package io.xvagrid.cli;

import io.xvagrid.cli.console.HeapNeed;
import io.xvagrid.cli.console.JobInput;
import io.xvagrid.cli.console.ResultOutput;
import io.xvagrid.cli.grid.Follower;
import io.xvagrid.cli.grid.ServerOptions;
import io.xvagrid.client.InvalidRequestException;
import io.xvagrid.client.job.JobBuilder;
import io.xvagrid.engine.Engine;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Violation;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "explain",
        description =
                "Splits the change in CVA between two jobs into time, markets, terms and trades, on the same paths.",
        modelTransformer = ExplainCommand.FirstIsBefore.class,
        footer = {
            "",
            "Examples:",
            "  xva explain monday/job.yaml tuesday/job.yaml --out results",
            "  xva explain monday/job.yaml tuesday/job.yaml --server localhost:7400 --out results"
        })
final class ExplainCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(index = "1", paramLabel = "AFTER", description = "The later job file, whose simulation serves both.")
    private String after = "";

    @Mixin
    private ResultOutput output = new ResultOutput();

    @Mixin
    private LocalRun local = new LocalRun();

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Mixin
    private JobInput input = new JobInput();

    @Override
    public void run() {
        // XVA_SERVER may be set for a whole shell, so it does not keep job files from running here.
        boolean onGrid = command.commandLine().getParseResult().hasMatchedOption("--server");
        if (onGrid && command.commandLine().getParseResult().hasMatchedOption("--threads")) {
            throw new ParameterException(command.commandLine(), "--threads does not go with --server");
        }
        JobDraft earlier = checked(input.read());
        JobDraft draft = input.read(after, List.of());
        earlier.files().forEach(draft::addFile);
        earlier.warnings().forEach(warning -> draft.warn(warning.place(), warning.field(), warning.message()));
        draft.sources().putOption("analytics.explain", input.argument());
        for (String field : List.of("currency", "valuationDate", "simulation")) {
            draft.sources().putOption("analytics.explain." + field, input.argument() + ": " + field);
        }
        Job job = JobBuilder.from(book(draft))
                .explainingChangeSince(book(earlier))
                .build();
        if (!onGrid) {
            local.run(draft, () -> job, output);
            return;
        }
        if (!draft.errors().isEmpty()) {
            throw draft.refusal(Engine.validate(job).violations());
        }
        output.check(draft);
        output.write(draft, server.withClient(client -> {
            try {
                String id = client.submit(job).getJobId();
                return Follower.show(command, listener -> client.awaitResult(id, listener));
            } catch (InvalidRequestException invalid) {
                throw draft.refusal(invalid.violations());
            }
        }));
    }

    /** The earlier job is validated by itself, so that its errors are placed in its own files. */
    private static JobDraft checked(JobDraft draft) {
        List<Violation> violations = HeapNeed.guardPlanning(
                        () -> HeapNeed.toPlan(draft), () -> Engine.validate(book(draft)))
                .violations();
        if (!draft.errors().isEmpty() || !violations.isEmpty()) {
            throw draft.refusal(violations);
        }
        return draft;
    }

    /** The job without its analytics, none of which moves its CVA but a what-if. */
    private static Job book(JobDraft draft) {
        if (draft.job().getAnalytics().hasWhatIf()) {
            throw draft.refusal(List.of(Violation.newBuilder()
                    .setField("analytics.whatIf")
                    .setDescription("cannot be explained; expected the book as it is after the change")
                    .build()));
        }
        return draft.job().build().toBuilder().clearAnalytics().build();
    }

    /** The other commands call their one job file JOB. */
    static final class FirstIsBefore implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec explain) {
            PositionalParamSpec job = explain.positionalParameters().stream()
                    .filter(parameter -> parameter.paramLabel().equals("JOB"))
                    .findFirst()
                    .orElseThrow();
            return explain.remove(job)
                    .addPositional(job.toBuilder()
                            .paramLabel("BEFORE")
                            .description("The earlier job file.")
                            .build());
        }
    }
}
