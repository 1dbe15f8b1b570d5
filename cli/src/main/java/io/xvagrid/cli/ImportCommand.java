package io.xvagrid.cli;

import io.xvagrid.cli.console.FileOptions;
import io.xvagrid.cli.console.Problems;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.Words;
import io.xvagrid.formats.yaml.MessageYaml;
import io.xvagrid.v1.Job;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description =
                "Converts ORE portfolio and netting XML, FpML and trade CSVs into one YAML file that tradeFiles takes. A job can also name those files themselves.",
        footer = {
            "",
            "Examples:",
            "  xva import portfolio.xml netting.xml --out book.yaml",
            "  xva import confirmation.xml --party Party1"
        })
final class ImportCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The files, in any order.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The YAML file to write, which must not exist. Default: standard output.")
    private @Nullable Path out;

    @Mixin
    private FileOptions files = new FileOptions();

    @Override
    public void run() {
        var draft = new JobDraft(files.readOptions());
        JobReader.readTrades(inputs, draft);
        Job book = draft.job().build();
        if (draft.errors().isEmpty() && book.equals(Job.getDefaultInstance())) {
            draft.error(
                    Place.NOWHERE,
                    "",
                    "the files hold no trades; give an ORE netting file together with its portfolio");
        }
        if (!draft.errors().isEmpty()) {
            throw draft.refusal(List.of());
        }
        PrintWriter err = command.commandLine().getErr();
        Problems.print("warning", draft.acceptWarnings(List.of()), err);
        Problems.print("warning", Problems.ofSkipped(book.getSkippedTradesList()), err);
        PrintWriter terminal = command.commandLine().getOut();
        if (out == null) {
            terminal.print(MessageYaml.of(book));
            terminal.flush();
        } else {
            NewFiles.write(Map.of(out, MessageYaml.of(book)));
            terminal.println("Wrote " + Words.count(book.getTradesCount(), "trade") + " and "
                    + Words.count(book.getNettingSetsCount(), "netting set") + " to " + out);
        }
    }
}
