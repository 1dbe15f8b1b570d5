package io.xvagrid.cli.grid;

import io.xvagrid.cli.console.ProgressBar;
import io.xvagrid.client.ProgressListener;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.JobStatus;
import java.io.PrintWriter;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;

/** Shows a job's progress on standard error, and says once why it is waiting. */
public final class Follower implements ProgressListener {
    private final PrintWriter err;
    private final ProgressBar bar;
    private String lastReason = "";

    private Follower(PrintWriter err, ProgressBar bar) {
        this.err = err;
        this.bar = bar;
    }

    public static <T> T show(CommandSpec command, Function<ProgressListener, T> waiting) {
        PrintWriter err = command.commandLine().getErr();
        try (ProgressBar bar = new ProgressBar(err)) {
            return waiting.apply(new Follower(err, bar));
        }
    }

    @Override
    public void onProgress(JobStatus status) {
        if (status.hasEndTime()) {
            return;
        }
        if (status.getMessage().isEmpty()) {
            bar.update(status.getProgress().getStage(), status.getProgress().getFraction());
        } else if (!status.getMessage().equals(lastReason)) {
            bar.close();
            err.println(Words.printable(status.getMessage()));
        }
        lastReason = status.getMessage();
    }
}
