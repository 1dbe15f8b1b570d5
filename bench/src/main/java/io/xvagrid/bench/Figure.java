package io.xvagrid.bench;

import java.util.Locale;

/**
 * One row of the performance page. The driver knows its title, unit and target by its id.
 *
 * @param other what our number is set against
 * @param note the results that were compared, in words
 */
public record Figure(String id, double ours, double other, String note) {
    String line() {
        return "figure\t" + id + "\t" + ours + "\t" + other + "\t" + note;
    }

    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
