package io.xvagrid.formats.csv;

import com.google.protobuf.Descriptors.EnumDescriptor;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.EnumWords;
import io.xvagrid.formats.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;

/** One row of a CSV. Each reader hands a cell's value on if there is one, and records an error if it is bad. */
record Row(CsvTable table, Place place, List<String> cells) {
    boolean has(Column column) {
        return !cell(column).isEmpty();
    }

    String cell(Column column) {
        Header.Slot slot = table.header().slots().get(column);
        return slot == null ? "" : slot.read(cells);
    }

    /** The cell as written, for ids and names. */
    String text(Column column) {
        String cell = cell(column);
        if (cell.isEmpty() && column.isRequired()) {
            error(column, "the cell is empty");
        } else if (cell.indexOf('\n') >= 0) {
            error(column, Words.quote(cell) + " holds a line break; is a quotation mark misplaced?");
        }
        return cell;
    }

    /** The cell in capitals, for currencies, day counts and calendars. */
    String code(Column column) {
        String code = Words.plain(text(column)).toUpperCase(Locale.ROOT);
        return code.equals("NONE") || code.equals("TERM") ? code.toLowerCase(Locale.ROOT) : code;
    }

    /** An ISO date or a tenor; empty if the cell is empty or bad. */
    String time(Column column) {
        String cell = text(column);
        try {
            return cell.isEmpty()
                    ? ""
                    : table.notation().pointInTime(cell, assumed -> table.warnOnce(place, column.name(), assumed));
        } catch (BadValueException e) {
            error(column, e.reason());
            return "";
        }
    }

    void number(Column column, DoubleConsumer target) {
        read(column, cell -> target.accept(table.notation().number(cell)));
    }

    /** Reads a rate or a spread, which may be very high if the cell has a unit. */
    void rate(Column column, DoubleConsumer target) {
        number(column, value -> {
            table.draft().noteRate(cell(column), value);
            target.accept(value);
        });
    }

    void whole(Column column, IntConsumer target) {
        read(column, cell -> target.accept(table.notation().whole(cell)));
    }

    void truth(Column column, Consumer<Boolean> target) {
        read(column, cell -> target.accept(Words.truth(cell)));
    }

    /** Hands on the number of a protobuf enum's value. */
    void choice(Column column, EnumDescriptor type, IntConsumer target) {
        read(column, cell -> target.accept(EnumWords.parse(type, cell).getNumber()));
    }

    /** Which of these lower-case words the cell holds. */
    Optional<String> word(Column column, List<String> words) {
        String cell = text(column);
        int index = words.indexOf(Words.key(cell));
        if (index < 0 && !cell.isEmpty()) {
            error(column, Words.quote(cell) + " is unknown; " + Words.suggest(cell, words));
        }
        return index < 0 ? Optional.empty() : Optional.of(words.get(index));
    }

    /** Records an error unless the cell is filled, for a column that only some rows need. */
    void require(Column column, String rowKind) {
        if (!has(column)) {
            error(column, "a " + rowKind + " needs a value in this column");
        }
    }

    void error(Column column, String message) {
        table.draft().error(place, column.name(), message);
    }

    /** Makes this row the source of a part of the job whose fields are named as the columns are. */
    void defines(String path) {
        defines(path, Row::lastName);
    }

    void defines(String path, UnaryOperator<String> columnOfPath) {
        table.draft().sources().put(path, place, columnOfPath);
    }

    /** The last field's name in a path, and nothing for a whole item of a list. */
    static String lastName(String path) {
        return path.endsWith("]") ? "" : path.substring(path.lastIndexOf('.') + 1);
    }

    private void read(Column column, Consumer<String> reader) {
        String cell = text(column);
        try {
            if (!cell.isEmpty()) {
                reader.accept(cell);
            }
        } catch (BadValueException e) {
            error(column, e.reason());
        }
    }
}
