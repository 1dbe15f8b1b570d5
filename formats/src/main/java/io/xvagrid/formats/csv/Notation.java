package io.xvagrid.formats.csv;

import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.ReadOptions.DateOrder;
import io.xvagrid.formats.ReadOptions.DecimalMark;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.Dates;
import io.xvagrid.formats.text.Numbers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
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

    Notation(Header header, List<List<String>> rows, char separator, ReadOptions options) {
        DecimalMark given = options.decimalMark();
        DecimalMark shown = given != null ? given : firstShown(header, rows, Column.Kind.NUMBER, Numbers::markShownBy);
        this.mark = shown == null ? DecimalMark.POINT : shown;
        this.markIsGiven = given != null;
        this.markIsShown = shown != null;
        this.separator = separator;
        var seen = new HashMap<String, Boolean>();
        this.order = options.dateOrder() != null
                ? options.dateOrder()
                : firstShown(
                        header,
                        rows,
                        Column.Kind.TIME,
                        cell -> seen.put(cell, true) == null ? Dates.orderShownBy(cell) : null);
    }

    double number(String text) {
        return Numbers.parse(settled(text), mark);
    }

    int whole(String text) {
        return (int) Numbers.parseWhole(settled(text), mark, Integer.MIN_VALUE, Integer.MAX_VALUE);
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

    private static <T> @Nullable T firstShown(
            Header header, List<List<String>> rows, Column.Kind kind, Function<String, @Nullable T> shownBy) {
        List<Header.Slot> slots = header.slots().entrySet().stream()
                .filter(slot -> slot.getKey().kind() == kind)
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparingInt(Header.Slot::index))
                .toList();
        for (List<String> row : rows) {
            for (Header.Slot slot : slots) {
                T shown = shownBy.apply(slot.read(row));
                if (shown != null) {
                    return shown;
                }
            }
        }
        return null;
    }
}
