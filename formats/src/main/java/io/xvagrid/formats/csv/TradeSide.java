package io.xvagrid.formats.csv;

import static io.xvagrid.formats.csv.TradeColumns.DIRECTION;
import static io.xvagrid.formats.csv.TradeColumns.OPTION_TYPE;
import static io.xvagrid.formats.csv.TradeColumns.POSITION;

import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.InputTable;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.text.Vocabulary;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Position;
import java.util.List;
import java.util.Optional;

/**
 * Which way a row's trade goes. Systems put Pay and Buy under either heading, so the words decide.
 *
 * @param direction payer or receiver of the fixed rate
 * @param position long or short
 */
record TradeSide(Row row, Optional<String> direction, Optional<String> position) {
    private static final String DIRECTIONS = "words.direction";
    private static final String POSITIONS = "words.position";
    private static final List<Column> COLUMNS = List.of(DIRECTION, POSITION, OPTION_TYPE);

    static TradeSide of(Row row) {
        var side = new TradeSide(row, agreed(row, DIRECTIONS), agreed(row, POSITIONS));
        for (Column column : List.of(DIRECTION, POSITION)) {
            if (row.meaning(column, DIRECTIONS).isEmpty()
                    && row.meaning(column, POSITIONS).isEmpty()) {
                row.word(column, column.equals(DIRECTION) ? List.of("payer", "receiver") : List.of("long", "short"));
            }
        }
        return side;
    }

    /** A column of Buy and Sell under a heading that is not known would leave every option bought. */
    static void refuseUnreadPositions(InputTable table) {
        Vocabulary positions = Vocabulary.of(POSITIONS);
        if (!table.has(POSITION) && table.rows().stream().anyMatch(TradeSide::needsPosition)) {
            table.refuseUnread(
                    cells -> cells.stream()
                                    .allMatch(cell -> positions.word(cell).isPresent())
                            && cells.stream()
                                    .anyMatch(cell -> positions.word(cell).equals(Optional.of("short"))),
                    "seems to say which trades were sold; map it to `position` or `ignore` under `headings` in the job");
        }
    }

    private static boolean needsPosition(Row row) {
        return !List.of("swap", "fra", "fxForward", "ndf")
                        .contains(row.meaning(TradeColumns.TYPE, "words.type").orElse("swap"))
                && row.meaning(DIRECTION, POSITIONS).isEmpty();
    }

    private static Optional<String> agreed(Row row, String section) {
        Optional<String> first = Optional.empty();
        for (Column column : COLUMNS) {
            Optional<String> word = row.meaning(column, section);
            if (first.isEmpty()) {
                first = word;
            } else if (word.isPresent() && !word.equals(first)) {
                row.error(
                        column,
                        Words.quote(row.cell(column)) + " contradicts another column, which says " + first.get());
            }
        }
        return first;
    }

    /** Whether we pay a swap's fixed rate. To buy a swap is to pay it. */
    boolean paysOnSwap() {
        boolean sold = position.equals(Optional.of("short"));
        // "Short a receiver" could mean either way round, but Sell beside Receive only repeats it.
        if (sold
                && (direction.equals(Optional.of("payer"))
                        || Words.key(row.cell(POSITION)).equals("short"))) {
            row.error(POSITION, "a swap cannot be short; its direction says which way it goes");
        } else if (direction.isEmpty() && position.isPresent()) {
            row.table()
                    .warnOnce(
                            row.place(),
                            "",
                            "a swap that is bought was read as paying the fixed rate, and one that is sold as receiving it");
            return !sold;
        }
        return paysFixed("swap");
    }

    /** Whether the holder of the swap pays its fixed rate. */
    boolean paysFixed(String type) {
        if (direction.isEmpty() && (!row.has(DIRECTION) || position.isPresent())) {
            row.error(DIRECTION, "a " + type + " needs a value in this column: payer or receiver");
        }
        return direction.orElse("payer").equals("payer");
    }

    Position ofOption() {
        return position.map(TradeSide::position).orElse(Position.POSITION_UNSPECIFIED);
    }

    Position ofCap(String type) {
        if (direction.isPresent()) {
            row.error(DIRECTION, "a " + type + " has no direction; leave it empty, and give position long or short");
        }
        return ofOption();
    }

    /** The P of a put is no direction. */
    Position ofFx(String type) {
        return row.meaning(DIRECTION, DIRECTIONS).isPresent() ? ofCap(type) : ofOption();
    }

    Position ofFra() {
        if (direction.isEmpty()) {
            return ofOption();
        }
        Position implied = position(direction.get().equals("payer") ? "long" : "short");
        if (position.isPresent() && ofOption() != implied) {
            row.error(DIRECTION, "'" + direction.get() + "' contradicts the position; a long fra pays the fixed rate");
        }
        return implied;
    }

    private static Position position(String word) {
        return word.equals("long") ? Position.POSITION_LONG : Position.POSITION_SHORT;
    }
}
