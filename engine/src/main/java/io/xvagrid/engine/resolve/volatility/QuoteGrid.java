package io.xvagrid.engine.resolve.volatility;

import io.xvagrid.engine.market.LinearFunction;
import java.util.Collections;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Quotes by expiry and tenor, in rows that may have gaps. Linear in both between them, and flat outside. */
final class QuoteGrid<T> {
    private final NavigableMap<Double, NavigableMap<Double, T>> rows = new TreeMap<>();

    /** The entry at a node, which is made if there is none. */
    T node(double expiry, double tenor, Supplier<T> empty) {
        return rows.computeIfAbsent(expiry, key -> new TreeMap<>()).computeIfAbsent(tenor, key -> empty.get());
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    double at(double expiry, double tenor, ToDoubleFunction<T> value) {
        return LinearFunction.of(
                        around(rows, expiry),
                        row -> LinearFunction.of(around(row, tenor), value).at(tenor))
                .at(expiry);
    }

    /** Whether a point has quotes on all sides. */
    boolean covers(double expiry, double tenor) {
        return spans(rows, expiry) && around(rows, expiry).values().stream().allMatch(row -> spans(row, tenor));
    }

    T nearest(double expiry, double tenor) {
        return nearest(nearest(rows, expiry), tenor);
    }

    static <V> V nearest(NavigableMap<Double, V> line, double x) {
        return Collections.min(
                        around(line, x).entrySet(), Comparator.comparingDouble(node -> Math.abs(node.getKey() - x)))
                .getValue();
    }

    private static boolean spans(NavigableMap<Double, ?> line, double x) {
        return line.firstKey() <= x && x <= line.lastKey();
    }

    private static <V> NavigableMap<Double, V> around(NavigableMap<Double, V> line, double x) {
        return line.subMap(
                Objects.requireNonNullElse(line.floorKey(x), line.firstKey()),
                true,
                Objects.requireNonNullElse(line.ceilingKey(x), line.lastKey()),
                true);
    }
}
