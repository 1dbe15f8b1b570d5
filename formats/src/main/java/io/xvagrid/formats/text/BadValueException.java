package io.xvagrid.formats.text;

/** One value cannot be read. Whoever catches this knows where the value stands. */
public final class BadValueException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;

    /** The reason is the rest of a sentence that starts with the value, such as "is not a number". */
    public BadValueException(String value, String reason) {
        super(reason, null, false, false);
        this.reason = Words.quote(value) + " " + reason;
    }

    /** The value and what is wrong with it. */
    public String reason() {
        return reason;
    }
}
