package io.xvagrid.formats.xml;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Parses XML under limits on depth and size. A DOCTYPE is refused, and with it every entity, external or not. */
public final class XmlParser extends DefaultHandler {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_ELEMENTS = 8_000_000;

    private record Open(
            String name, Map<String, String> attributes, Place place, StringBuilder text, List<Element> children) {}

    private final TextFile file;
    private final Deque<Open> open = new ArrayDeque<>();
    private final List<Element> roots = new ArrayList<>();
    private Locator locator = new LocatorImpl();
    private int elements;

    private XmlParser(TextFile file) {
        this.file = file;
    }

    public static Element parse(TextFile file) {
        // The declaration must come first, but editors and scripts leave blank lines above it.
        String text = file.text().replaceFirst("^(\\s+)(<\\?xml\\s[^>]*>)", "$2$1");
        var handler = new XmlParser(file);
        try {
            newParser().parse(new InputSource(new StringReader(text)), handler);
            return handler.roots.get(0);
        } catch (SAXException | IOException e) {
            int line = e instanceof SAXParseException placed ? placed.getLineNumber() : handler.locator.getLineNumber();
            String cause = String.valueOf(e.getMessage());
            throw new InvalidInputException(
                    file.line(Math.max(0, line)),
                    cause.contains("DOCTYPE")
                            ? "a DOCTYPE is not allowed, since its entities could read other files; remove it"
                            : "not valid XML: " + cause);
        }
    }

    /** Refuses a file of too many elements before it is loaded, so that a small heap does not fail first. */
    public static void checkSize(Path file) {
        var counter = new DefaultHandler() {
            private int elements;
            private int depth;

            @Override
            public void startElement(String uri, String name, String qualifiedName, Attributes given) {
                if (++elements > MAX_ELEMENTS) {
                    throw tooManyElements(new Place(file.toString(), 0));
                }
                if (++depth > MAX_DEPTH) {
                    throw tooDeep(new Place(file.toString(), 0));
                }
            }

            @Override
            public void endElement(String uri, String name, String qualifiedName) {
                depth--;
            }
        };
        try (InputStream in = Files.newInputStream(file)) {
            newParser().parse(in, counter);
        } catch (SAXException | IOException e) {
            // Reading the file proper mends or reports this, with its line.
        }
    }

    private static InvalidInputException tooManyElements(Place place) {
        return new InvalidInputException(
                place, "the file is over the limit of " + MAX_ELEMENTS + " elements; split it into several");
    }

    private static InvalidInputException tooDeep(Place place) {
        return new InvalidInputException(place, "the nesting is over the limit of " + MAX_DEPTH + " levels");
    }

    private static SAXParser newParser() throws SAXException {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            return factory.newSAXParser();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("this JDK's XML parser cannot be secured", e);
        }
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startElement(String uri, String name, String qualifiedName, Attributes given) {
        Place place = file.line(locator.getLineNumber());
        if (open.size() >= MAX_DEPTH) {
            throw tooDeep(place);
        }
        if (++elements > MAX_ELEMENTS) {
            throw tooManyElements(place);
        }
        var attributes = new HashMap<String, String>();
        for (int i = 0; i < given.getLength(); i++) {
            attributes.put(given.getLocalName(i), Words.trim(given.getValue(i)));
        }
        open.push(new Open(name, Map.copyOf(attributes), place, new StringBuilder(), new ArrayList<>()));
    }

    @Override
    public void characters(char[] text, int start, int length) {
        open.element().text().append(text, start, length);
    }

    @Override
    public void endElement(String uri, String name, String qualifiedName) {
        Open closed = open.pop();
        String text = Words.trim(closed.text().toString());
        (open.isEmpty() ? roots : open.element().children())
                .add(new Element(
                        closed.name(), closed.attributes(), closed.place(), text, List.copyOf(closed.children())));
    }
}
