package io.xvagrid.cli.console;

import io.xvagrid.engine.Estimate;
import io.xvagrid.formats.JobDraft;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Tells a user whose heap has run out about how much the job needs. */
public final class HeapNeed {
    private static final long BASE_BYTES = 128 << 20;

    /** A ten-year swap's row, message and flows. */
    private static final long BYTES_PER_TRADE = 5_000;

    /** For a book that could not be read to its end. A trade takes about 100 bytes of CSV. */
    private static final long BYTES_PER_FILE_BYTE = 50;

    private static final long ROUNDING = 256 << 20;

    private HeapNeed() {}

    /** Does the work. The need is only worked out after a failure, when the work's own memory is free again. */
    public static <T> T guard(LongSupplier neededBytes, Supplier<T> work) {
        return guard(neededBytes, "", work);
    }

    /** The same before a job is planned, when what its simulation needs is not known yet. */
    public static <T> T guardPlanning(LongSupplier neededBytes, Supplier<T> work) {
        return guard(neededBytes, " to be read and checked, and may need more to run", work);
    }

    private static <T> T guard(LongSupplier neededBytes, String purpose, Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError e) {
            long heap = Runtime.getRuntime().maxMemory();
            long needed = Math.max(neededBytes.getAsLong(), heap + heap / 2);
            long megabytes = ((needed + ROUNDING - 1) / ROUNDING * ROUNDING) >> 20;
            throw new IllegalStateException(
                    "the heap of " + (heap >> 20) + " MB is too small for this job, which needs about " + megabytes
                            + " MB" + purpose + "; raise it, as in XVA_JAVA_OPTS=-Xmx" + megabytes + "m",
                    e);
        }
    }

    /** The need of a job that is being read. The trades that were read are dropped, to make room for the message. */
    public static long toRead(JobDraft draft) {
        draft.job().clear();
        long bytes = 0;
        for (var file : draft.files()) {
            // A workbook is packed, and XML is mostly tags.
            String name = file.toString().toLowerCase(Locale.ROOT);
            long size = file.toFile().length();
            bytes += name.matches("(?s).*\\.xls.") ? 3 * size : name.matches("(?s).*\\.xml") ? size / 4 : size;
        }
        return BASE_BYTES + BYTES_PER_FILE_BYTE * bytes;
    }

    public static long toPlan(JobDraft draft) {
        return BASE_BYTES + BYTES_PER_TRADE * draft.job().getTradesCount();
    }

    public static long toRun(JobDraft draft, Estimate estimate, int threads) {
        return toPlan(draft) + estimate.mergeBytes() + threads * estimate.taskBytes();
    }
}
