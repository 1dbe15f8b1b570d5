package io.xvagrid.formats.text;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Indices, frequencies and day counts as a job spells them, from the ways in which desks do. */
public final class MarketWords {
    private static final String TENOR = "(?:0*(\\d{1,2})(d|day|w|wk|week|m|mo|mth|month|y|yr|year)s?)?";
    private static final Pattern INDEX =
            Pattern.compile(TENOR + "(.+?)" + TENOR + "(?:on|ois)?(?:compound|compounded)?(?:index)?");

    private MarketWords() {}

    /** The built-in index that text such as EURIBOR6M, EUR006M, 6M Euribor or SOFR names. */
    public static Optional<String> index(String text) {
        String key = Vocabulary.key(text.replace('\u20ac', 'E'));
        Vocabulary indices = Vocabulary.of("indices");
        Optional<String> whole = indices.word(key).filter(name -> !name.endsWith("-"));
        Matcher parts = INDEX.matcher(key);
        if (whole.isPresent() || key.length() > 60 || !parts.matches()) {
            return whole;
        }
        if (parts.group(1) != null && parts.group(4) != null) {
            return Optional.empty();
        }
        int at = parts.group(1) == null ? 4 : 1;
        String tenor = parts.group(at) == null
                ? ""
                : parts.group(at) + parts.group(at + 1).substring(0, 1).toUpperCase(Locale.ROOT);
        return indices.word(parts.group(3)).flatMap(name -> withTenor(name, tenor));
    }

    /** An overnight index with a tenor, as in SOFR 3M, may be a term rate, so it is not guessed at. */
    private static Optional<String> withTenor(String name, String tenor) {
        boolean overnight = tenor.isEmpty() || tenor.equals("1D");
        if (name.endsWith("-") == overnight) {
            return Optional.empty();
        }
        return Optional.of(overnight ? name : name + (tenor.equals("1Y") ? "12M" : tenor));
    }

    /** The tenor of text such as Annual or 6 months; else the text. */
    public static String frequency(String text) {
        return Vocabulary.of("words.frequency")
                .word(text)
                .or(() -> Dates.tenor(text))
                .orElse(text);
    }

    /** EUR/USD for EURUSD or EUR-USD, in capitals; else the text. */
    public static String pair(String text) {
        return text.replaceFirst("^([A-Z]{3})[-/. ]*([A-Z]{3})$", "$1/$2");
    }

    /** Such as ACT/360 for Actual/360; else the text. */
    public static String dayCount(String text) {
        return Vocabulary.of("words.dayCount").word(text).orElse(text);
    }
}
