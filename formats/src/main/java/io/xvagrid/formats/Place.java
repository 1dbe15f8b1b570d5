package io.xvagrid.formats;

/**
 * A line of a user's file.
 *
 * @param file the file as the user named it; empty if the input did not come from a file
 * @param line counted from 1; 0 if the whole file is meant
 */
public record Place(String file, int line) {
    public static final Place NOWHERE = new Place("", 0);

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line;
    }
}
