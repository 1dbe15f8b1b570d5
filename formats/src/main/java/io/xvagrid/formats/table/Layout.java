package io.xvagrid.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A kind of table.
 *
 * @param name that of its sections in the vocabulary
 * @param wide how it may be laid out with several values to a line
 */
public record Layout(
        String name, List<Column> columns, @Nullable Wide wide) {
    public Layout(String name, List<Column> columns) {
        this(name, columns, null);
    }

    /** What a heading such as 5Y says of the values below it: they belong in rows with this text in this column. */
    public record Label(Column column, String text) {}

    /**
     * A matrix, or a history with a column for each series.
     *
     * @param down what its first column holds, whatever that is headed
     * @param values the columns that a table of one value to a line has; the first takes the wide table's values
     * @param published whether bare numbers may be in percent, as central banks give them
     */
    public record Wide(Column down, List<Column> values, Function<String, Optional<Label>> label, boolean published) {}
}
