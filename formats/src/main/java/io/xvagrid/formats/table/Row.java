package io.xvagrid.formats.table;

import com.google.protobuf.Descriptors.EnumDescriptor;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.SourceMap;
import io.xvagrid.formats.table.Header.Slot;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.EnumWords;
import io.xvagrid.formats.text.Money;
import io.xvagrid.formats.text.Numbers;
import io.xvagrid.formats.text.Vocabulary;
import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One row of a table. Each reader hands a cell's value on if there is one, and records an error if it is bad. */
public record Row(InputTable table, Line line) {
    private static final List<String> CREDIT = List.of("cdsSpread", "hazardRate");

    public Place place() {
        return line.place();
    }

    public boolean has(Column column) {
        Slot slot = slot(column);
        return slot != null && !line.cell(slot.index()).isEmpty();
    }

    /** With the unit that its heading gives. */
    public String cell(Column column) {
        Slot slot = slot(column);
        return slot == null ? "" : slot.read(line);
    }

    /** Whether the column's heading is its own name, and no synonym. */
    public boolean isUnderOwnName(Column column) {
        Slot slot = slot(column);
        return slot != null && slot.isOwnName();
    }

    /** The cell as written, for ids and names. */
    public String text(Column column) {
        Slot slot = slot(column);
        String cell = slot == null ? "" : slot.read(line);
        if (slot != null && line.faults().get(slot.index())) {
            error(column, "the cell holds " + Words.quote(cell) + " and no value; recalculate and save the workbook");
            return "";
        }
        if (cell.isEmpty() && column.isRequired()) {
            error(column, "the cell is empty");
        } else if (cell.indexOf('\n') >= 0) {
            error(column, Words.quote(cell) + " holds a line break; is a quotation mark misplaced?");
        }
        return cell;
    }

    /** The cell in capitals, for currencies, day counts and calendars. */
    public String code(Column column) {
        String code = Words.plain(text(column)).toUpperCase(Locale.ROOT);
        return code.equals("NONE") || code.equals("TERM") ? code.toLowerCase(Locale.ROOT) : code;
    }

    /** An ISO date or a tenor; empty if the cell is empty or bad. */
    public String time(Column column) {
        String cell = text(column);
        try {
            return cell.isEmpty()
                    ? ""
                    : table.notation().pointInTime(cell, assumed -> table.warnOnce(place(), column.name(), assumed));
        } catch (BadValueException e) {
            error(column, e.reason());
            return "";
        }
    }

    /** Reads a decimal, which may be in percent or basis points. */
    public void number(Column column, DoubleConsumer target) {
        read(column, cell -> target.accept(table.notation().number(Numbers.asRate(cell), isNumber(column))));
    }

    /** Reads a rate or a spread, which may be very high if the cell has a unit. */
    public void rate(Column column, DoubleConsumer target) {
        number(column, value -> {
            table.draft().noteRate(cell(column), value, CREDIT.contains(column.name()));
            target.accept(value);
        });
    }

    /**
     * Reads an amount such as 1.5bn.
     *
     * @param currency the one that the cell and its heading must name, if they name any; empty if it is not known
     */
    public void amount(Column column, String currency, DoubleConsumer target) {
        Slot slot = slot(column);
        read(column, cell -> {
            Money money = Money.of(cell);
            for (String stated : List.of(
                    money.currency(), slot == null ? "" : slot.match().unit().currency())) {
                if (!Money.fits(stated, currency)) {
                    throw new BadValueException(cell, "is given in " + stated + ", but would be read in " + currency);
                }
            }
            target.accept(table.notation().number(Numbers.asAmount(money.number()), isNumber(column)));
        });
    }

    /** Reads a count, such as 2, or of business days, such as 2D or 2BD. */
    public void whole(Column column, IntConsumer target) {
        read(
                column,
                cell -> target.accept(table.notation()
                        .whole(cell.replaceFirst("(?i)(?<=\\d) ?(b?d|(business )?days?)$", ""), isNumber(column))));
    }

    public void truth(Column column, Consumer<Boolean> target) {
        read(column, cell -> target.accept(Words.truth(cell)));
    }

    /** Hands on the number of a protobuf enum's value. */
    public void choice(Column column, EnumDescriptor type, IntConsumer target) {
        read(column, cell -> target.accept(EnumWords.parse(type, cell).getNumber()));
    }

    /** Our word for the cell in a section of the vocabulary, if it has one. Nothing is reported. */
    public Optional<String> meaning(Column column, String section) {
        return has(column) ? Vocabulary.of(section).word(cell(column)) : Optional.empty();
    }

    /** Which of these lower-case words the cell holds. */
    public Optional<String> word(Column column, List<String> words) {
        String cell = text(column);
        int index = words.indexOf(Words.key(cell));
        if (index < 0 && !cell.isEmpty()) {
            error(column, Words.quote(cell) + " is unknown; " + Words.suggest(cell, words));
        }
        return index < 0 ? Optional.empty() : Optional.of(words.get(index));
    }

    /** Records an error unless the cell is filled, for a column that only some rows need. */
    public void require(Column column, String rowKind) {
        if (!has(column)) {
            error(column, "a " + rowKind + " needs a value in this column");
        }
    }

    public void error(Column column, String message) {
        table.draft().error(place(), column.name(), message);
    }

    /** Makes this row the source of a part of the job whose fields are named as the columns are. */
    public void defines(String path) {
        defines(path, Row::lastName);
    }

    public void defines(String path, UnaryOperator<String> columnOfPath) {
        // Only the numbers are kept, so that the rest of a large file can be freed.
        var typed = new ArrayList<SourceMap.Typed>(2);
        for (Column column : table.header().slots().keySet()) {
            Slot slot = column.kind().isNumber() && has(column) ? slot(column) : null;
            if (slot != null) {
                boolean plain = slot.isOwnName() && slot.match().unit().equals(Unit.NONE);
                typed.add(new SourceMap.Typed(
                        column.name(),
                        line.cell(slot.index()),
                        plain ? "" : slot.heading(),
                        !slot.match().unit().suffix().isEmpty()));
            }
        }
        table.draft().sources().put(path, place(), columnOfPath, List.copyOf(typed));
    }

    /** The last field's name in a path, and nothing for a whole item of a list. */
    public static String lastName(String path) {
        return path.endsWith("]") ? "" : path.substring(path.lastIndexOf('.') + 1);
    }

    /** Whether a cell is empty, zero, or a word such as "none". */
    public static boolean saysNone(String cell) {
        return Vocabulary.key(cell).matches("0*(%|bp)?")
                || Vocabulary.of("words.absent").word(cell).isPresent();
    }

    /** Reports two cells that give one column and differ. */
    void compareRivals(Column column, List<Slot> rivals) {
        Slot chosen = slot(column);
        Vocabulary words = Vocabulary.of("words." + column.name());
        for (Slot other : rivals) {
            if (chosen == null || other.equals(chosen) || other.read(line).isEmpty()) {
                continue;
            }
            String first = chosen.read(line);
            String second = other.read(line);
            if (first.equalsIgnoreCase(second)
                    || (words.word(first).isPresent() && words.word(first).equals(words.word(second)))) {
                continue;
            }
            String clash = Words.quote(first) + " under " + Words.quote(chosen.heading()) + " differs from "
                    + Words.quote(second) + " under " + Words.quote(other.heading());
            if ((chosen.isOwnName() && words.word(second).isEmpty())
                    || column.name().equals("id")) {
                if (table.isFirst("rival " + other.index())) {
                    table.draft().warn(place(), column.name(), clash + "; the first of the two columns is read");
                }
            } else {
                error(column, clash + "; map one of the headings to `ignore` under `headings` in the job");
            }
        }
    }

    /** The first of the column's cells that is filled, else the first of all. */
    private @Nullable Slot slot(Column column) {
        List<Slot> slots = table.header().slots().get(column);
        if (slots == null) {
            return null;
        }
        for (int i = 0; slots.size() > 1 && i < slots.size(); i++) {
            if (!line.cell(slots.get(i).index()).isEmpty()) {
                return slots.get(i);
            }
        }
        return slots.get(0);
    }

    private boolean isNumber(Column column) {
        Slot slot = slot(column);
        return slot != null && line.numbers().get(slot.index());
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
