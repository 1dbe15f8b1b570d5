package io.xvagrid.formats.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Keywords and names as people type them. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;

    private Words() {}

    /** Without the spaces around it, be they no-break or zero-width, and without the NULs that pad some exports. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** With full-width characters, odd spaces and typographic minus signs and apostrophes made ASCII. */
    public static String plain(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) < 0x80) {
            first++;
        }
        if (first == text.length()) {
            return text;
        }
        char[] chars = text.toCharArray();
        for (int i = first; i < chars.length; i++) {
            char c = chars[i];
            chars[i] = switch (c) {
                case '\u2212', '\u2013', '\u2010', '\u2011' -> '-';
                case '\u2019' -> '\'';
                default -> c >= '\uff01' && c <= '\uff5e' ? (char) (c - 0xfee0) : isSpace(c) ? ' ' : c;
            };
        }
        return new String(chars);
    }

    /** What "Netting Set", "netting_set" and "nettingSet" have in common. */
    public static String key(String text) {
        String lower = plain(text).toLowerCase(Locale.ROOT);
        var key = new StringBuilder(lower.length());
        for (int i = 0; i < lower.length(); i++) {
            char c = lower.charAt(i);
            if (c != '_' && c != '-' && c != ' ') {
                key.append(c);
            }
        }
        return key.toString();
    }

    public static boolean truth(String text) {
        return switch (key(text)) {
            case "true", "yes", "y", "1" -> true;
            case "false", "no", "n", "0" -> false;
            default -> throw new BadValueException(text, "is neither true nor false");
        };
    }

    /** The known name that the text is most likely a slip for: one typing error away, or two in a long name. */
    public static Optional<String> nearest(String text, Collection<String> known) {
        String key = key(text);
        if (key.length() > LONGEST_QUOTE) {
            return Optional.empty();
        }
        var distance = new DamerauLevenshteinDistance();
        return known.stream()
                .filter(name -> distance.apply(key, key(name)) <= (name.length() < 3 ? 0 : name.length() < 8 ? 1 : 2))
                .min(Comparator.comparing(name -> distance.apply(key, key(name))));
    }

    /** The end of a message about an unknown word: the nearest known one, else all of them. */
    public static String suggest(String text, List<String> known) {
        return nearest(text, known)
                .map(name -> "did you mean '" + name + "'?")
                .orElseGet(() -> "expected one of " + String.join(", ", known));
    }

    /** A user's value for a message: in quotes, on one line, and not too long. */
    public static String quote(String text) {
        boolean isLong = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
        String shown = isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..." : text;
        return "'" + printable(shown) + "'";
    }

    /** Such as "1 trade" or "2,000 trades". */
    public static String count(int count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** With control characters spelled out, so that a terminal shows them rather than obeys them. */
    public static String printable(String text) {
        var out = new StringBuilder();
        text.chars().forEach(c -> out.append(Character.isISOControl(c) ? String.format("\\x%02x", c) : (char) c));
        return out.toString();
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
    }
}
