package io.xvagrid.formats.text;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** One section of vocabulary.txt: our words, by the ways in which desks spell them. */
public final class Vocabulary {
    private static final Map<String, String> TEXTS = sections(Resources.text("/io/xvagrid/formats/vocabulary.txt"));
    private static final Map<String, Vocabulary> PARSED = new ConcurrentHashMap<>();

    /**
     * What a spelling means.
     *
     * @param rank 0 for our own word, then rising in the order of the entry
     * @param isWeak whether the spelling can mean other things too
     */
    public record Meaning(String word, int rank, boolean isWeak) {}

    private final Map<String, Meaning> byKey = new LinkedHashMap<>();

    private Vocabulary(String text) {
        for (String entry : text.replace("\n  ", " ").lines().toList()) {
            int equals = entry.indexOf(" = ");
            if (equals > 0 && !entry.startsWith("#")) {
                String word = entry.substring(0, equals);
                byKey.put(key(word), new Meaning(word, 0, false));
                String[] spellings = entry.substring(equals + 3).split(",", -1);
                for (int i = 0; i < spellings.length; i++) {
                    byKey.putIfAbsent(key(spellings[i]), new Meaning(word, i + 1, spellings[i].contains("?")));
                }
            }
        }
    }

    /** An empty one if there is no such section. */
    public static Vocabulary of(String section) {
        return PARSED.computeIfAbsent(section, name -> new Vocabulary(TEXTS.getOrDefault(name, "")));
    }

    public Optional<Meaning> meaning(String text) {
        return Optional.ofNullable(byKey.get(key(text)));
    }

    public Optional<String> word(String text) {
        return meaning(text).map(Meaning::word);
    }

    /** The word of the first spelling that the text holds anywhere. */
    public Optional<String> wordWithin(String text) {
        String key = key(text);
        return byKey.entrySet().stream()
                .filter(entry -> key.contains(entry.getKey()))
                .map(entry -> entry.getValue().word())
                .findFirst();
    }

    /** The letters in lower case, the digits and any percent sign. */
    public static String key(String text) {
        String lower = Words.plain(text).toLowerCase(Locale.ROOT);
        var key = new StringBuilder(lower.length());
        for (int i = 0; i < lower.length(); i++) {
            char c = lower.charAt(i);
            if (Character.isLetterOrDigit(c) || c == '%') {
                key.append(c);
            }
        }
        return key.toString();
    }

    private static Map<String, String> sections(String text) {
        var sections = new HashMap<String, String>();
        for (int start = text.indexOf("\n["); start >= 0; ) {
            int close = text.indexOf(']', start);
            int next = text.indexOf("\n[", close);
            sections.put(text.substring(start + 2, close), text.substring(close + 1, next < 0 ? text.length() : next));
            start = next;
        }
        return sections;
    }
}
