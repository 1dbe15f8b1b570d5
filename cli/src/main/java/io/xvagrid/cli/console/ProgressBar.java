package io.xvagrid.cli.console;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Shows how far a long run has come: a bar on a terminal, and an occasional line in a log. Short runs show nothing. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 24;

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier nanoTime;
    private final long start;
    private long nextDraw;
    private int drawnLength;

    /** The launcher says whether standard error is a terminal, which Java cannot tell. */
    public ProgressBar(PrintWriter err) {
        this(err, Boolean.getBoolean("xva.terminal"), System::nanoTime);
    }

    ProgressBar(PrintWriter err, boolean terminal, LongSupplier nanoTime) {
        this.err = err;
        this.terminal = terminal;
        this.nanoTime = nanoTime;
        this.start = nanoTime.getAsLong();
        this.nextDraw = Duration.ofSeconds(terminal ? 2 : 10).toNanos();
    }

    /** Cheap enough to call for every task. The fraction runs from 0 to 1. */
    public synchronized void update(String stage, double fraction) {
        long elapsed = nanoTime.getAsLong() - start;
        if (elapsed < nextDraw) {
            return;
        }
        nextDraw = elapsed + Duration.ofMillis(terminal ? 200 : 10_000).toNanos();
        String text = String.format(Locale.ROOT, "%3d%% %s", (int) (100 * fraction), stage);
        if (fraction >= 0.02 && fraction < 1) {
            long left = (long) Math.ceil(elapsed / 1e9 * (1 - fraction) / fraction);
            text += String.format(Locale.ROOT, ", about %d:%02d left", left / 60, left % 60);
        }
        if (terminal) {
            int filled = (int) (WIDTH * Math.max(0, Math.min(1, fraction)));
            draw("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + text);
        } else {
            err.println(text.strip());
        }
    }

    @Override
    public synchronized void close() {
        if (drawnLength > 0) {
            draw("");
        }
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())) + (line.isEmpty() ? "\r" : ""));
        err.flush();
        drawnLength = line.length();
    }
}
