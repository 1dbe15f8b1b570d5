package io.xvagrid.formats.xml;

import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An XML element that remembers whether it was read, so that whatever a reader does not know can be refused rather than
 * dropped. An element with nothing in it counts as absent.
 */
public final class Element {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");
    private static final Pattern DATE =
            Pattern.compile("([12]\\d{3})[-/.]?(\\d\\d)[-/.]?(\\d\\d)(Z|[-+]\\d\\d:\\d\\d)?");

    private final String name;
    private final Map<String, String> attributes;
    private final Place place;
    private final String text;
    private final List<Element> children;
    private final boolean empty;
    private boolean read;

    Element(String name, Map<String, String> attributes, Place place, String text, List<Element> children) {
        this.name = name;
        this.attributes = attributes;
        this.place = place;
        this.text = text;
        this.children = children;
        this.empty = text.isEmpty() && attributes.isEmpty() && children.stream().allMatch(child -> child.empty);
    }

    public String name() {
        return name;
    }

    public Place place() {
        return place;
    }

    public String text() {
        return text;
    }

    public Map<String, String> attributes() {
        return attributes;
    }

    public String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    /** Every child, without marking any as read. */
    public List<Element> children() {
        return children;
    }

    /** This element, with a part of its text. */
    public Element with(String part) {
        return new Element(name, Map.of(), place, part, List.of());
    }

    public Stream<Element> selfAndDescendants() {
        var all = new ArrayList<Element>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).children);
        }
        return all.stream();
    }

    public List<Element> all(String childName) {
        var found = new ArrayList<Element>();
        for (Element child : children) {
            if (child.name.equals(childName) && !child.empty) {
                child.read = true;
                found.add(child);
            }
        }
        return found;
    }

    public Optional<Element> find(String childName) {
        List<Element> found = all(childName);
        if (found.size() > 1) {
            throw Refusal.unsupported(found.get(1), "appears more than once in <" + name + ">");
        }
        return found.stream().findFirst();
    }

    /** For a child that says something by being there. */
    public Optional<Element> findEvenEmpty(String childName) {
        return find(childName)
                .or(() -> children.stream()
                        .filter(child -> child.name.equals(childName))
                        .findFirst());
    }

    public Element child(String childName) {
        // Both formats let other elements stand in for most, so the trade may well be valid.
        return find(childName).orElseThrow(() -> Refusal.unsupported(this, "needs <" + childName + ">"));
    }

    /** A child's text; empty if there is no such child. */
    public String text(String childName) {
        return find(childName).map(Element::text).orElse("");
    }

    public boolean truth(String childName, boolean otherwise) {
        return find(childName).map(Element::truth).orElse(otherwise);
    }

    /** Accepts children that have no effect on any value. */
    public void ignore(String... childNames) {
        for (String childName : childNames) {
            all(childName).forEach(child -> child.selfAndDescendants().forEach(each -> each.read = true));
        }
    }

    /** Marks the descendants with these names as read, for another parser that reads them. */
    public void accept(Set<String> names) {
        selfAndDescendants().filter(each -> names.contains(each.name)).forEach(each -> each.read = true);
    }

    /** Accepts an optional flag only at the value that asks for nothing special. */
    public void require(String childName, boolean plainValue, String feature) {
        if (truth(childName, plainValue) != plainValue) {
            throw child(childName).asksFor(feature);
        }
    }

    /** Accepts an optional number or tenor only at zero. */
    public void requireZero(String childName, String feature) {
        if (!text(childName).matches("(0+(\\.0*)?[DWMYdwmy]?)?")) {
            throw child(childName).asksFor(feature);
        }
    }

    public Refusal asksFor(String feature) {
        return Refusal.unsupported(this, "asks for " + feature + ", which cannot be valued");
    }

    public void refuseUnread() {
        for (Element child : children) {
            if (!child.read && !child.empty) {
                throw Refusal.unsupported(child, "in <" + name + "> is not supported");
            }
            child.refuseUnread();
        }
    }

    /** The meaning of the text, whatever its letter case. */
    public <T> T oneOf(Map<String, T> meanings) {
        for (Map.Entry<String, T> meaning : meanings.entrySet()) {
            if (meaning.getKey().equalsIgnoreCase(text)) {
                return meaning.getValue();
            }
        }
        throw Refusal.unsupported(
                this,
                Words.quote(text) + " is not supported; expected one of "
                        + String.join(", ", new TreeSet<>(meanings.keySet())));
    }

    public boolean truth() {
        try {
            return Words.truth(text);
        } catch (BadValueException e) {
            throw Refusal.malformed(this, e.reason());
        }
    }

    public double number() {
        if (!NUMBER.matcher(text).matches()) {
            throw Refusal.malformed(this, Words.quote(text) + " is not a number such as 0.03");
        }
        return Double.parseDouble(text);
    }

    /** A count of days, which may be written as a tenor. */
    public int days() {
        if (!text.matches("\\+?\\d{1,3}[Dd]?")) {
            throw Refusal.unsupported(this, Words.quote(text) + " is not a number of days from 0 to 999");
        }
        return Integer.parseInt(text.replaceAll("\\D", ""));
    }

    public LocalDate date() {
        return date(text);
    }

    /** A date that starts with its year, from this element's text or one of its attributes. */
    public LocalDate date(String written) {
        Matcher parts = DATE.matcher(written);
        if (!parts.matches()) {
            throw Refusal.malformed(this, Words.quote(written) + " is not a date such as 2027-04-03");
        }
        try {
            return LocalDate.parse(parts.group(1) + "-" + parts.group(2) + "-" + parts.group(3));
        } catch (DateTimeException e) {
            throw Refusal.malformed(this, Words.quote(written) + " is not a day of the calendar");
        }
    }
}
