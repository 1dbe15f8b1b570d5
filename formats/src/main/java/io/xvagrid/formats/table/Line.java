package io.xvagrid.formats.table;

import io.xvagrid.formats.Place;
import java.util.BitSet;
import java.util.List;

/**
 * The cells of one line, without the spaces around them.
 *
 * @param numbers the cells that a workbook holds as numbers; they have a decimal point, whatever its text cells have
 * @param faults the cells of a workbook that hold an error, or a formula without a value
 */
public record Line(Place place, List<String> cells, BitSet numbers, BitSet faults) {
    private static final BitSet NONE = new BitSet();

    public Line(Place place, List<String> cells) {
        this(place, cells, NONE, NONE);
    }

    public String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }
}
