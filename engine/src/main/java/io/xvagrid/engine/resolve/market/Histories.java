package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.PastForward;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.RateHistory;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The job's past rates. Immutable once built. */
public final class Histories {
    /** Fewer dates give no variance of the changes. */
    public static final int LEAST_DATES = 3;

    private final TimeAxis timeAxis;
    private final Map<String, History> byCurrency = new HashMap<>();

    private record Observation(FieldPath place, double value) {}

    /** Forwards are by date, then by the days to their start, as counted from the valuation date. */
    private record History(
            FieldPath place,
            NavigableMap<Integer, Double> shortRates,
            NavigableMap<LocalDate, NavigableMap<Integer, Observation>> forwards,
            NavigableMap<Integer, String> starts,
            boolean sound) {}

    /**
     * A full table of past forwards.
     *
     * @param logRates for each date in order, the logarithm of each shifted forward
     * @param years from the first date to the last
     */
    public record Forwards(List<Integer> startDays, List<String> starts, List<double[]> logRates, double years) {}

    Histories(FieldPath market, List<RateHistory> histories, TimeAxis timeAxis) {
        this.timeAxis = timeAxis;
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < histories.size(); i++) {
            FieldPath place = market.at("histories", i);
            String currency = histories.get(i).getCurrency();
            if (Conventions.currency(place.at("currency"), currency)
                    && place.at("currency").unique(currency, "a currency", seen)) {
                byCurrency.put(currency, read(place, histories.get(i)));
            }
        }
    }

    /** By day, which is 0 or less; null if they are wrong, or after reporting that there are too few. */
    public @Nullable NavigableMap<Integer, Double> shortRates(FieldPath neededBy, String currency) {
        History history =
                find(neededBy, currency, "shortRates", each -> each.shortRates().size());
        return history == null ? null : history.shortRates();
    }

    /** Null if they are wrong, or after reporting what they lack. */
    public @Nullable Forwards forwards(FieldPath neededBy, String currency, double shift) {
        History history =
                find(neededBy, currency, "forwardRates", each -> each.forwards().size());
        if (history == null) {
            return null;
        }
        int errors = neededBy.errorCount();
        List<double[]> rows = new ArrayList<>();
        history.forwards().forEach((date, row) -> {
            history.starts().forEach((day, start) -> {
                Observation rate = row.get(day);
                if (rate == null) {
                    history.place()
                            .at("forwardRates")
                            .error("lacks the forward of " + date + " that starts in " + start
                                    + "; expected the same starts on every date");
                } else if (rate.value() <= -shift) {
                    rate.place()
                            .at("value")
                            .error(Range.show(rate.value()) + " is at or below minus the LMM's shift of "
                                    + Range.show(shift) + "; expected a larger shift");
                }
            });
            rows.add(row.values().stream()
                    .mapToDouble(rate -> StrictMath.log(rate.value() + shift))
                    .toArray());
        });
        int days = timeAxis.day(history.forwards().lastKey())
                - timeAxis.day(history.forwards().firstKey());
        return neededBy.errorCount() > errors
                ? null
                : new Forwards(
                        List.copyOf(history.starts().keySet()),
                        List.copyOf(history.starts().values()),
                        rows,
                        Days.toYears(days));
    }

    private @Nullable History find(FieldPath neededBy, String currency, String field, ToIntFunction<History> dates) {
        History history = byCurrency.get(currency);
        if (history != null && !history.sound()) {
            return null;
        }
        if (history == null || dates.applyAsInt(history) < LEAST_DATES) {
            neededBy.error("needs past rates; expected `" + field + "` of " + currency + " on " + LEAST_DATES
                    + " dates or more in market.histories");
            return null;
        }
        return history;
    }

    private History read(FieldPath place, RateHistory given) {
        int errors = place.errorCount();
        Map<String, FieldPath> seen = new HashMap<>();
        NavigableMap<Integer, Double> shortRates = new TreeMap<>();
        for (int i = 0; i < given.getShortRatesCount(); i++) {
            FieldPath at = place.at("shortRates", i);
            Point point = given.getShortRates(i);
            LocalDate date = past(at.at("at"), point.getAt());
            double value = Range.RATE.require(at.at("value"), point.hasValue(), point.getValue());
            if (date != null && at.at("at").unique(date.toString(), "a date", seen)) {
                shortRates.put(timeAxis.day(date), value);
            }
        }
        NavigableMap<LocalDate, NavigableMap<Integer, Observation>> forwards = new TreeMap<>();
        NavigableMap<Integer, String> starts = new TreeMap<>();
        for (int i = 0; i < given.getForwardRatesCount(); i++) {
            FieldPath at = place.at("forwardRates", i);
            PastForward forward = given.getForwardRates(i);
            LocalDate date = past(at.at("date"), forward.getDate());
            Period start = timeAxis.tenor(at.at("start"), forward.getStart());
            double value = Range.RATE.require(at.at("value"), forward.hasValue(), forward.getValue());
            if (date != null && start != null) {
                int day = timeAxis.day(timeAxis.today().plus(start));
                String name = starts.computeIfAbsent(day, key -> forward.getStart());
                if (at.unique(name + " on " + date, "a forward", seen)) {
                    forwards.computeIfAbsent(date, key -> new TreeMap<>()).put(day, new Observation(at, value));
                }
            }
        }
        return new History(place, shortRates, forwards, starts, place.errorCount() == errors);
    }

    /** Null for a date that is wrong, or that is still to come and so is left out. */
    private @Nullable LocalDate past(FieldPath place, String text) {
        LocalDate date = TimeAxis.date(place, text);
        if (date != null && date.isAfter(timeAxis.today())) {
            Objects.requireNonNull(Objects.requireNonNull(place.parent()).parent())
                    .warn("has rates after the valuation date, which are not used");
            return null;
        }
        return date;
    }
}
