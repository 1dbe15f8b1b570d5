package io.xvagrid.formats;

import io.xvagrid.v1.JobOrBuilder;
import io.xvagrid.v1.Violation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The imported trades whose terms the engine refuses. Some limits depend on the job's model or date, so only the engine
 * can tell, and the files are then read again without those trades.
 */
public final class Unvalued {
    public static final String HINT = " (--skip-unsupported leaves such trades out)";

    private static final Pattern TRADE = Pattern.compile("trades\\[(\\d+)]\\.(.*)");

    /** Fields and words of the errors that the job's market or models can mend, for which no trade is left out. */
    private static final Pattern NAMES =
            Pattern.compile("(.*\\.)?(id|nettingSet|index|indices\\[\\d+]|calendar|paymentCalendar)");

    private static final Pattern MARKET = Pattern.compile(
            "market\\.|\\bcurves?\\b|`?(fxModels|models|conventions|calendars|fxRates|fixings|fxFixings)\\b");

    /** By a trade's id in the job, that of the trade in the file, which may have become several. */
    private final Map<String, String> sourceIds = new HashMap<>();

    private final Map<String, String> reasons = new HashMap<>();

    public void noteImport(String id, String sourceId) {
        sourceIds.put(id, sourceId);
    }

    public boolean hasImports() {
        return !sourceIds.isEmpty();
    }

    /** Takes the engine's errors of a job, and tells whether they name further trades to leave out. */
    public boolean learn(List<Violation> violations, JobOrBuilder job) {
        int known = reasons.size();
        for (Violation violation : violations) {
            sourceId(violation.getField(), violation, job)
                    .ifPresent(id -> reasons.putIfAbsent(
                            id,
                            TRADE.matcher(violation.getField()).replaceFirst("$2") + ": "
                                    + violation.getDescription()));
        }
        return reasons.size() > known;
    }

    /** Why the trade of this id in its file is left out, if it is. */
    public Optional<String> reason(String sourceId) {
        return Optional.ofNullable(reasons.get(sourceId));
    }

    boolean isSkippable(String path, Violation violation, JobOrBuilder job) {
        return sourceId(path, violation, job).isPresent();
    }

    private Optional<String> sourceId(String path, Violation violation, JobOrBuilder job) {
        Matcher trade = TRADE.matcher(path);
        if (!trade.matches()
                || Integer.parseInt(trade.group(1)) >= job.getTradesCount()
                || NAMES.matcher(trade.group(2)).matches()
                || MARKET.matcher(violation.getDescription()).find()) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                sourceIds.get(job.getTrades(Integer.parseInt(trade.group(1))).getId()));
    }
}
