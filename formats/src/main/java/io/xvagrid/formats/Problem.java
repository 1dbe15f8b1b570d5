package io.xvagrid.formats;

/**
 * Something wrong with, or worth knowing about, a user's input.
 *
 * @param place the file and line
 * @param field the field's path or the column's name; empty if the whole place is meant
 * @param message the value, the cause and, where there is one, the mend
 */
public record Problem(Place place, String field, String message) {
    @Override
    public String toString() {
        String where = place.toString();
        return (where.isEmpty() ? "" : where + ": ") + (field.isEmpty() ? "" : field + ": ") + message;
    }
}
