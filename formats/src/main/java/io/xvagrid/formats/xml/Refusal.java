package io.xvagrid.formats.xml;

import io.xvagrid.formats.Place;

/** An element that stops a trade or a netting set from being imported. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient Element element;
    private final String reason;
    private final boolean unsupported;

    private Refusal(Element element, String reason, boolean unsupported) {
        super(reason, null, false, false);
        this.element = element;
        this.reason = "<" + element.name() + "> " + reason;
        this.unsupported = unsupported;
    }

    /** The element is wrong by its own format's rules. The reason continues a sentence that starts with its name. */
    public static Refusal malformed(Element element, String reason) {
        return new Refusal(element, reason, false);
    }

    /** The element may be right, but describes what cannot be valued. Such a trade may be skipped. */
    public static Refusal unsupported(Element element, String reason) {
        return new Refusal(element, reason, true);
    }

    public Place place() {
        return element.place();
    }

    public String reason() {
        return reason;
    }

    public boolean isUnsupported() {
        return unsupported;
    }
}
