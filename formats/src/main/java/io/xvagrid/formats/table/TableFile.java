package io.xvagrid.formats.table;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.Place;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** A CSV or a workbook. */
public interface TableFile {
    int LINES_SEARCHED = 50;

    /** A header names at least this many columns. */
    int LEAST_NAMED = 2;

    /** The separator of a workbook, whose rows have no length of their own. */
    char NO_SEPARATOR = '\0';

    /** The lines that are not empty, around a header. */
    record Sheet(List<Line> title, Line header, List<Line> rows, char separator) {}

    /** The file as the user named it. */
    String name();

    /**
     * The table below the first line that names the most columns; empty if no line is a header.
     *
     * @param named how many columns a line's cells name
     * @throws InvalidInputException if the file is broken
     */
    Optional<Sheet> read(ToIntFunction<List<String>> named);

    default Place place() {
        return new Place(name(), 0);
    }
}
