package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.RateIndex;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Gathers the fixings that trades need and lack, so that a book reports each once. Not thread-safe. */
final class MissingFixings {
    /** An overnight index misses whole seasons at a time, and so does a large book. */
    private static final int MOST_SEPARATE = 20;

    private final Map<String, NavigableMap<LocalDate, FieldPath>> byIndex = new TreeMap<>();

    Consumer<LocalDate> of(RateIndex index, FieldPath neededBy) {
        return date ->
                byIndex.computeIfAbsent(index.name(), name -> new TreeMap<>()).putIfAbsent(date, neededBy);
    }

    void report() {
        byIndex.forEach((index, dates) -> {
            String mend = "; add to market.fixings";
            if (dates.size() <= MOST_SEPARATE) {
                dates.forEach(
                        (date, place) -> place.error("the fixing of " + index + " on " + date + " is missing" + mend));
            } else {
                String all = dates.keySet().stream().map(LocalDate::toString).collect(Collectors.joining(", "));
                dates.firstEntry()
                        .getValue()
                        .error(dates.size() + " fixings of " + index + " are missing" + mend + " those of " + all);
            }
        });
    }
}
