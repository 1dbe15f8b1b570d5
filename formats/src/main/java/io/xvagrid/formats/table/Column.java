package io.xvagrid.formats.table;

import java.util.Arrays;
import java.util.List;

/**
 * A column that a kind of table knows.
 *
 * @param kind says which units it may have; and all of a file's numbers or dates together show how it writes them
 * @param isRequired whether the header must have it and every row must fill it
 * @param alternatives the names of columns with which a table may do without this one
 */
public record Column(String name, Kind kind, boolean isRequired, List<String> alternatives) {
    /** What a column holds. */
    public enum Kind {
        TEXT,
        /** A decimal, which may be in percent or basis points. */
        RATE,
        /** Money, which may be in thousands, millions or billions, and may name its currency. */
        AMOUNT,
        TIME;

        boolean isNumber() {
            return this == RATE || this == AMOUNT;
        }
    }

    public static Column text(String name) {
        return new Column(name, Kind.TEXT, false, List.of());
    }

    public static Column rate(String name) {
        return new Column(name, Kind.RATE, false, List.of());
    }

    public static Column amount(String name) {
        return new Column(name, Kind.AMOUNT, false, List.of());
    }

    public static Column time(String name) {
        return new Column(name, Kind.TIME, false, List.of());
    }

    public Column required() {
        return new Column(name, kind, true, List.of());
    }

    public Column requiredWithout(Column... others) {
        return new Column(
                name, kind, true, Arrays.stream(others).map(Column::name).toList());
    }

    /** Every cell is found by its column, and a record's own hash would go through all the alternatives. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
