package io.xvagrid.formats.csv;

/**
 * A column that a kind of CSV knows.
 *
 * @param kind numbers and dates are declared, because all of a file's together show how it writes them
 * @param isRequired whether the header must have it and every row must fill it
 */
record Column(String name, Kind kind, boolean isRequired) {
    enum Kind {
        TEXT,
        NUMBER,
        TIME
    }

    static Column text(String name) {
        return new Column(name, Kind.TEXT, false);
    }

    static Column number(String name) {
        return new Column(name, Kind.NUMBER, false);
    }

    static Column time(String name) {
        return new Column(name, Kind.TIME, false);
    }

    Column required() {
        return new Column(name, kind, true);
    }
}
