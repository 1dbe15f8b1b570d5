package io.xvagrid.engine.resolve.check;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.v1.Violation;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The path to a field of a job, such as {@code trades[3].swap.end}, at which errors and warnings are reported. It is only
 * spelled out when one is, which keeps a large book cheap to check.
 *
 * @param trade the id of the trade that the field belongs to
 */
public record FieldPath(
        Problems problems,
        @Nullable FieldPath parent,
        String name,
        int index,
        @Nullable String trade) {
    static final int NO_INDEX = -1;
    private static final int NAMES_LISTED = 8;
    private static final String TOO_NEW = " that this engine does not know; it was written for a later version";

    public FieldPath at(String field) {
        return at(field, NO_INDEX);
    }

    public FieldPath at(String field, int position) {
        return new FieldPath(problems, this, field, position, trade);
    }

    public FieldPath ofTrade(String id) {
        return new FieldPath(problems, parent, name, index, id);
    }

    public void error(String description) {
        problems.addError(violation(description));
    }

    /** Reports a cause that a whole book may share at the first place that meets it. */
    public void errorOnce(String description) {
        problems.addErrorOnce(description, violation(description));
    }

    /** Reports one of this place's fields if it is given where it must not be. */
    public void refuse(String field, boolean given, String cause) {
        if (given) {
            at(field).error(cause);
        }
    }

    public void warn(String description) {
        problems.addWarning(violation(description));
    }

    /** Warns of a number that looks like a slip. It may well cause an error elsewhere, so it is told with any refusal. */
    public void doubt(double value, String readAs, String reason) {
        problems.addDoubt(violation(Range.show(value) + " is read as " + readAs + reason));
    }

    /** The errors so far in the whole pass. A step compares two counts to learn whether its inputs were sound. */
    public int errorCount() {
        return problems.errorCount();
    }

    /** Reports an empty text, and returns whether there is one. */
    public boolean require(String text, String expected) {
        if (text.isBlank()) {
            missing(expected);
        }
        return !text.isBlank();
    }

    public void missing(String expected) {
        error("is missing; expected " + expected);
    }

    public void unknown(String value, String what, Collection<String> known) {
        String listed = known.stream().sorted().limit(NAMES_LISTED).collect(Collectors.joining(", "));
        String more = known.size() > NAMES_LISTED ? " and " + (known.size() - NAMES_LISTED) + " more" : "";
        error("'" + value + "' is not " + what
                + (known.isEmpty() ? "; there is none" : "; expected one of " + listed + more));
    }

    /** Reports a name that is missing or that an earlier entry has taken, and returns whether it is new. */
    public boolean unique(String value, String expected, Map<String, FieldPath> seen) {
        if (!require(value, expected)) {
            return false;
        }
        FieldPath first = seen.putIfAbsent(value, this);
        if (first != null) {
            error("'" + value + "' is a duplicate of " + first.path() + "; expected each only once");
        }
        return first == null;
    }

    public int within(int value, int least, int most) {
        if (value < least || value > most) {
            error(value + " is out of range; expected " + least + " to " + most);
        }
        return Math.max(least, Math.min(value, most));
    }

    /** Reports an enum value from a later version of the API. */
    public <E extends Enum<E>> E known(E value) {
        if (value.name().equals("UNRECOGNIZED")) {
            error("has a value" + TOO_NEW);
        }
        return value;
    }

    /** Reports fields from a later version of the API, in this message only. */
    public void knownFields(Message message) {
        if (!message.getUnknownFields().isEmpty()) {
            error("has fields numbered " + message.getUnknownFields().asMap().keySet() + TOO_NEW);
        }
    }

    /** Reports fields and enum values from a later version, at any depth. It reflects, so trades avoid it. */
    public void knownThroughout(Object value) {
        if (value instanceof EnumValueDescriptor constant && constant.getIndex() < 0) {
            error("has a value" + TOO_NEW);
        } else if (value instanceof Message message) {
            knownFields(message);
            message.getAllFields().forEach((field, child) -> {
                if (child instanceof List<?> list) {
                    for (int i = 0; i < list.size(); i++) {
                        at(field.getJsonName(), i).knownThroughout(list.get(i));
                    }
                } else {
                    at(field.getJsonName()).knownThroughout(child);
                }
            });
        }
    }

    public String path() {
        String above = parent == null ? "" : parent.path();
        return (above.isEmpty() ? "" : above + ".") + name + (index == NO_INDEX ? "" : "[" + index + "]");
    }

    private Violation violation(String description) {
        return Violation.newBuilder()
                .setField(path())
                .setDescription(trade == null || trade.isEmpty() ? description : description + " (trade " + trade + ")")
                .build();
    }
}
