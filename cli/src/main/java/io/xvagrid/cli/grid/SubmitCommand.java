package io.xvagrid.cli.grid;

import io.xvagrid.cli.console.JobInput;
import io.xvagrid.cli.console.ResultOutput;
import io.xvagrid.client.InvalidRequestException;
import io.xvagrid.client.XvaClient;
import io.xvagrid.engine.Engine;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.SubmitOptions;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code xva submit}. */
@Command(
        name = "submit",
        description = "Runs a job on a grid, waits, and writes its results as run does.",
        modelTransformer = SubmitCommand.OptionalOut.class,
        footer = {"", "Example:", "  xva submit job.yaml --server localhost:7400 --out results"})
public final class SubmitCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private ResultOutput output = new ResultOutput();

    @Option(names = "--detach", description = "Print the job's id once it is stored, and do not wait. Takes no --out.")
    private boolean detach;

    @Option(names = "--priority", paramLabel = "N", description = "Among your own jobs, from -100 to 100. Default: 0.")
    private int priority;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "Fail the job if it takes longer, as in 90m. Default: never.")
    private @Nullable Duration timeout;

    @Option(
            names = "--request-id",
            paramLabel = "ID",
            description = "Makes the command safe to repeat: the same id gives the same job, run once.")
    private String requestId = "";

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Mixin
    private JobInput input = new JobInput();

    @Override
    public void run() {
        SubmitOptions options = options(new Call(command));
        JobDraft draft = input.read();
        Job job = draft.job().build();
        if (!draft.errors().isEmpty()) {
            // No scheduler is needed to find the rest.
            throw draft.refusal(Engine.validate(job).violations());
        }
        if (draft.options().strict()) {
            draft.acceptWarnings(Engine.validate(job).warnings());
        }
        if (detach) {
            JobStatus accepted = server.withClient(client -> submit(client, draft, job, options));
            draft.warnings()
                    .forEach(warning ->
                            command.commandLine().getErr().println("warning: " + Words.printable(warning.toString())));
            boolean json = command.findOption("--json").getValue();
            Statuses.print(command, json, accepted, accepted.getJobId() + "\n");
            return;
        }
        output.check(draft);
        JobResult result = server.withClient(client -> {
            String id = submit(client, draft, job, options).getJobId();
            command.commandLine().getErr().println("Job " + id + " is accepted; it goes on if this command is stopped");
            return Follower.show(command, listener -> client.awaitResult(id, listener));
        });
        output.write(draft, result);
    }

    private SubmitOptions options(Call call) {
        Path out = command.findOption("--out").getValue();
        if (detach
                ? command.commandLine().getParseResult().hasMatchedOption("--out")
                : out.toString().isEmpty()) {
            throw call.wrong("give either --out DIR to wait for the results, or --detach");
        }
        SubmitOptions.Builder options = SubmitOptions.newBuilder()
                .setRequestId(requestId)
                .setPriority(call.within("--priority", priority, -100, 100));
        if (timeout != null) {
            options.setTimeout(com.google.protobuf.util.Durations.fromMillis(timeout.toMillis()));
        }
        return options.build();
    }

    private static JobStatus submit(XvaClient client, JobDraft draft, Job job, SubmitOptions options) {
        try {
            return client.submit(job, options);
        } catch (InvalidRequestException invalid) {
            draft.sources().putOption("options.requestId", "--request-id");
            draft.sources().putOption("options.timeout", "--timeout");
            throw draft.refusal(invalid.violations());
        }
    }

    /** The other commands that write results need --out. */
    static final class OptionalOut implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec submit) {
            OptionSpec out = submit.findOption("--out");
            return submit.remove(out).addOption(out.toBuilder().required(false).build());
        }
    }
}
