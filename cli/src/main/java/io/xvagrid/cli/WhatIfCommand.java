package io.xvagrid.cli;

import io.xvagrid.cli.console.JobInput;
import io.xvagrid.cli.console.ResultOutput;
import io.xvagrid.cli.grid.Follower;
import io.xvagrid.cli.grid.ServerOptions;
import io.xvagrid.client.InvalidRequestException;
import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.SubmitOptions;
import io.xvagrid.v1.WhatIf;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "what-if",
        description =
                "Shows what adding or removing trades does to each adjustment and to PFE, on the same paths, and the running spread that pays for it. Only the netting sets that are touched are computed.",
        footer = {
            "",
            "With --server, JOB is the id of a job that has succeeded there, and only the change is sent.",
            "",
            "Examples:",
            "  xva what-if job.yaml --trades new.csv --remove OLD-1,OLD-2 --out results",
            "  xva what-if JOB_ID --server localhost:7400 --trades new.csv --out results"
        })
final class WhatIfCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--trades",
            paramLabel = "FILE",
            description = "Trades to add, in any format that tradeFiles takes. May be repeated.")
    private List<Path> tradeFiles = new ArrayList<>();

    @Option(
            names = "--remove",
            split = ",",
            arity = "1..*",
            paramLabel = "ID",
            description = "Trades to take out. To amend one, remove it and add it again.")
    private List<String> removed = new ArrayList<>();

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
        if (tradeFiles.isEmpty() && removed.isEmpty()) {
            throw new ParameterException(command.commandLine(), "give --trades, --remove or both");
        }
        if (isOnGrid()) {
            runOnGrid();
            return;
        }
        JobDraft draft = input.read(input.argument(), tradeFiles);
        var change = new BookChange(draft, tradeFiles, removed);
        local.run(draft, () -> change.numberedAs(WhatIfJob.of(change.base(), change.whatIf())), output);
    }

    /** XVA_SERVER may be set for a whole shell, so it does not keep a job file from running here. */
    private boolean isOnGrid() {
        boolean isFile = Files.isRegularFile(Path.of(input.argument()));
        if (isFile && command.commandLine().getParseResult().hasMatchedOption("--server")) {
            throw new ParameterException(
                    command.commandLine(),
                    "with --server, give the id of a finished job, not a file; 'xva jobs' lists the ids");
        }
        List<String> servers = command.findOption("--server").getValue();
        return !isFile && !servers.isEmpty();
    }

    private void runOnGrid() {
        for (String option : List.of("--paths", "--threads")) {
            if (command.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new ParameterException(
                        command.commandLine(),
                        option + " does not go with --server: the grid reruns the finished job's own paths");
            }
        }
        var draft = new JobDraft(input.readOptions());
        WhatIf change = new BookChange(draft, tradeFiles, removed).whatIf();
        if (draft.job().getCounterpartiesCount() > 0
                || draft.job().getNettingSetsList().stream().anyMatch(set -> set.hasCsa() || set.hasNetting())) {
            draft.error(
                    Place.NOWHERE,
                    "--trades",
                    "on a grid a change holds only trades, not counterparties or the terms of netting sets");
        }
        if (!draft.errors().isEmpty()) {
            throw draft.refusal(List.of());
        }
        output.check(draft);
        JobResult result = server.withClient(client -> {
            try {
                String id = client.submitWhatIf(input.argument(), change, SubmitOptions.getDefaultInstance())
                        .getJobId();
                return Follower.show(command, listener -> client.awaitResult(id, listener));
            } catch (InvalidRequestException invalid) {
                throw draft.refusal(invalid.violations());
            }
        });
        output.write(
                draft,
                result.toBuilder()
                        .addAllSkippedTrades(draft.job().getSkippedTradesList())
                        .build());
    }
}
