package io.xvagrid.formats.workbook;

import io.xvagrid.formats.Place;
import io.xvagrid.formats.table.Line;
import io.xvagrid.formats.text.Doubles;
import io.xvagrid.formats.text.Words;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A row's cells as text that means what the spreadsheet shows, but with every digit: 2027-04-03, 2.755%, 00123. */
final class CellTexts {
    /** In a number format: quoted text, an escaped character, padding, or a colour or locale. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    private static final Pattern DATE = Pattern.compile("(?i)[dy]|mmm");
    private static final Pattern SHOWN_UNIT = Pattern.compile("(?i)%|bp");
    private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z/0_]+[!?])");

    private CellTexts() {}

    /** Without the empty cells at its end. */
    static Line of(Row row, Place place) {
        var texts = new ArrayList<String>(row.getCellCount());
        var numbers = new BitSet();
        var faults = new BitSet();
        int filled = 0;
        for (Cell cell : row) {
            int index = texts.size();
            if (cell == null) {
                texts.add("");
            } else if (cell.getValue() instanceof BigDecimal number) {
                texts.add(number(cell, number.doubleValue()));
                numbers.set(index);
            } else if (cell.getType() == CellType.FORMULA && isUncalculated(cell)) {
                texts.add("=" + cell.getFormula());
                faults.set(index);
            } else {
                String text = cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText();
                texts.add(Words.trim(Normalizer.normalize(text, Normalizer.Form.NFC)));
                faults.set(
                        index,
                        cell.getType() != CellType.STRING && ERROR.matcher(text).matches());
            }
            filled = texts.get(index).isEmpty() ? filled : index + 1;
        }
        return new Line(place, new ArrayList<>(texts.subList(0, filled)), numbers, faults);
    }

    /** A formula that gives "" has an empty value too, but is marked as giving text. */
    private static boolean isUncalculated(Cell cell) {
        return cell.getRawValue() == null && cell.getFormula() != null;
    }

    private static String number(Cell cell, double value) {
        if (!Double.isFinite(value)) {
            return cell.getRawValue();
        }
        BigDecimal digits = new BigDecimal(Doubles.format(value)).stripTrailingZeros();
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        String code = LITERAL.matcher(format).replaceAll("");
        if (value >= 1 && value < 3e6 && (DATE.matcher(code).find() || isLocalDate(cell.getDataFormatId()))) {
            return cell.asDate().toLocalDate().toString();
        }
        if (code.contains("%")) {
            return digits.movePointRight(2).toPlainString() + "%";
        }
        String plain = digits.toPlainString();
        if (format.matches("00+") && plain.matches("\\d+")) {
            return "0".repeat(Math.max(0, format.length() - plain.length())) + plain;
        }
        // A format such as 0.0" bp" shows a unit without scaling the number.
        Matcher unit = SHOWN_UNIT.matcher(format.replaceAll("\\[[^]]*]|[_*].|\\\\|(?i)gbp", ""));
        return unit.find() ? plain + unit.group() : plain;
    }

    /** The built-in formats of East Asian dates, which a workbook names by number only. */
    private static boolean isLocalDate(@Nullable Integer format) {
        return format != null && ((format >= 27 && format <= 31) || format == 36 || (format >= 50 && format <= 58));
    }
}
