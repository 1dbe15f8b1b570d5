package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.FxFixing;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The published exchange rates. Immutable. */
public final class FxFixings {
    /** By date, then by currency, that currency's price in each other one. Every rate is there both ways round. */
    private final Map<LocalDate, Map<String, SortedMap<String, Double>>> prices = new HashMap<>();

    FxFixings(FieldPath market, List<FxFixing> fixings, TimeAxis timeAxis) {
        for (int i = 0; i < fixings.size(); i++) {
            FxFixing fixing = fixings.get(i);
            FieldPath place = market.at("fxFixings", i);
            Conventions.Pair pair = Conventions.pair(place.at("pair"), fixing.getPair());
            LocalDate date = TimeAxis.date(place.at("date"), fixing.getDate());
            double value = Range.FX_RATE.require(place.at("value"), fixing.hasValue(), fixing.getValue());
            if (date != null && date.isAfter(timeAxis.today())) {
                place.at("date").warn(date + " is after the valuation date, so this fixing is not used");
            } else if (pair != null && date != null) {
                Double earlier = put(date, pair, value);
                put(date, pair.inverse(), 1 / value);
                if (earlier != null && earlier != value) {
                    place.at("value")
                            .error(Range.show(value) + " contradicts " + Range.show(earlier) + ", an earlier fixing of "
                                    + pair + " on " + date);
                }
            }
        }
    }

    /** The price of one currency in another: as published either way round, or else crossed through a third. */
    public OptionalDouble find(String base, String counter, LocalDate date) {
        Map<String, SortedMap<String, Double>> day = prices.getOrDefault(date, Map.of());
        Map<String, Double> ofBase = day.getOrDefault(base, Collections.emptySortedMap());
        Map<String, Double> ofCounter = day.getOrDefault(counter, Collections.emptySortedMap());
        Double direct = ofBase.get(counter);
        return direct != null
                ? OptionalDouble.of(direct)
                : ofBase.entrySet().stream()
                        .filter(third -> ofCounter.containsKey(third.getKey()))
                        .mapToDouble(third -> third.getValue() / Objects.requireNonNull(ofCounter.get(third.getKey())))
                        .findFirst();
    }

    private @Nullable Double put(LocalDate date, Conventions.Pair pair, double value) {
        return prices.computeIfAbsent(date, key -> new HashMap<>())
                .computeIfAbsent(pair.base(), key -> new TreeMap<>())
                .putIfAbsent(pair.counter(), value);
    }
}
