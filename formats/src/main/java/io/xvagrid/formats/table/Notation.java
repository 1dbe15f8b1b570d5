package io.xvagrid.formats.table;

import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.ReadOptions.DateOrder;
import io.xvagrid.formats.ReadOptions.DecimalMark;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.Dates;
import io.xvagrid.formats.text.Money;
import io.xvagrid.formats.text.Numbers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How one file writes its numbers and dates: as the user says, or else as its first unambiguous value shows. Values
 * that contradict that are errors, and so are ambiguous ones that nothing settles.
 */
final class Notation {
    private final DecimalMark mark;
    private final boolean markIsGiven;
    private final boolean markIsShown;
    private final char separator;
    private final @Nullable DateOrder order;
    private final Map<String, String> pointsInTime = new HashMap<>();

    Notation(Header header, List<Line> rows, char separator, ReadOptions options) {
        DecimalMark given = options.decimalMark();
        DecimalMark shown = given != null
                ? given
                : firstShown(
                        header,
                        rows,
                        Column.Kind::isNumber,
                        cell -> Numbers.markShownBy(Money.of(cell).number()));
        this.mark = shown == null ? DecimalMark.POINT : shown;
        this.markIsGiven = given != null;
        this.markIsShown = shown != null;
        this.separator = separator;
        var seen = new HashSet<String>();
        DateOrder stated = options.dateOrder() != null ? options.dateOrder() : orderInHeadings(header);
        this.order = stated != null
                ? stated
                : firstShown(
                        header,
                        rows,
                        Column.Kind.TIME::equals,
                        cell -> seen.add(cell) ? Dates.orderShownBy(cell) : null);
    }

    /** @param isNumber whether a workbook holds the cell as a number, whose text then has a decimal point */
    double number(String text, boolean isNumber) {
        return isNumber ? Numbers.parse(text, DecimalMark.POINT) : Numbers.parse(settled(text), mark);
    }

    int whole(String text, boolean isNumber) {
        return (int) Numbers.parseWhole(
                isNumber ? text : settled(text),
                isNumber ? DecimalMark.POINT : mark,
                Integer.MIN_VALUE,
                Integer.MAX_VALUE);
    }

    String pointInTime(String text, Consumer<String> assumption) {
        return pointsInTime.computeIfAbsent(text, cell -> Dates.pointInTime(cell, order, assumption));
    }

    private String settled(String text) {
        if (markIsGiven || (markIsShown && mark == DecimalMark.POINT)) {
            return text;
        }
        // Amounts such as 1,000 get pasted into decimal-comma files too often to trust the file's other numbers.
        boolean doubtful = text.contains(",") || (!markIsShown && separator != ',' && text.contains("."));
        if (doubtful && Numbers.isAmbiguous(text)) {
            throw new BadValueException(
                    text,
                    "is ambiguous: its mark could separate thousands or decimals; give --decimal-mark point or comma");
        }
        return text;
    }

    /** The order that a heading such as "Start (dd/mm/yyyy)" gives. */
    private static @Nullable DateOrder orderInHeadings(Header header) {
        List<String> orders = header.slots().values().stream()
                .flatMap(List::stream)
                .map(slot -> slot.match().unit().suffix())
                .toList();
        return orders.contains("dmy") == orders.contains("mdy")
                ? null
                : orders.contains("dmy") ? DateOrder.DMY : DateOrder.MDY;
    }

    private static <T> @Nullable T firstShown(
            Header header, List<Line> rows, Predicate<Column.Kind> kind, Function<String, @Nullable T> shownBy) {
        List<Header.Slot> slots = header.slots().entrySet().stream()
                .filter(column -> kind.test(column.getKey().kind()))
                .flatMap(column -> column.getValue().stream())
                .sorted(Comparator.comparingInt(Header.Slot::index))
                .toList();
        for (Line row : rows) {
            for (Header.Slot slot : slots) {
                T shown = row.numbers().get(slot.index()) ? null : shownBy.apply(slot.read(row));
                if (shown != null) {
                    return shown;
                }
            }
        }
        return null;
    }
}
