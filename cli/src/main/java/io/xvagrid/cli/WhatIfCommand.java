package io.xvagrid.cli;

import io.xvagrid.engine.job.WhatIfJob;
import io.xvagrid.formats.JobDraft;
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
                "Shows what adding or removing trades does to CVA, DVA and PFE, on the same paths. Only the netting sets that are touched are computed.",
        footer = {"", "Example:", "  xva what-if job.yaml --trades new.csv --remove OLD-1,OLD-2 --out results"})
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
    private JobInput input = new JobInput();

    @Override
    public void run() {
        if (tradeFiles.isEmpty() && removed.isEmpty()) {
            throw new ParameterException(command.commandLine(), "give --trades, --remove or both");
        }
        JobDraft draft = input.read();
        var change = new BookChange(draft, tradeFiles, removed);
        local.run(draft, () -> change.numberedAs(WhatIfJob.of(change.base(), change.whatIf())), output);
    }
}
