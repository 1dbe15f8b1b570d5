package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.resolve.check.FieldPath;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Gathers the fixings that trades need and lack, so that a book reports each once. Not thread-safe. */
public final class MissingFixings {
    /** An overnight index misses whole seasons at a time, and so does a large book. */
    private static final int MOST_SEPARATE = 20;

    private final Map<String, NavigableMap<LocalDate, FieldPath>> byRate = new TreeMap<>();
    private final Map<String, NavigableMap<LocalDate, FieldPath>> byPair = new TreeMap<>();

    /** Of an index or a swap rate. */
    Consumer<LocalDate> of(String rate, FieldPath neededBy) {
        return date -> byRate.computeIfAbsent(rate, name -> new TreeMap<>()).putIfAbsent(date, neededBy);
    }

    void addExchangeRate(String pair, LocalDate date, FieldPath neededBy) {
        byPair.computeIfAbsent(pair, name -> new TreeMap<>()).putIfAbsent(date, neededBy);
    }

    public void report() {
        report(byRate, "; add to market.fixings");
        report(byPair, "; add to market.fxFixings");
    }

    private static void report(Map<String, NavigableMap<LocalDate, FieldPath>> missing, String mend) {
        missing.forEach((index, dates) -> {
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
