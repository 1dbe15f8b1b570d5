package io.xvagrid.formats.text;

import java.util.Currency;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An amount as it was typed, such as "EUR 10m" or "$500", parted into its number and its currency.
 *
 * @param currency a code or a symbol; empty if there is none
 */
public record Money(String number, String currency) {
    private static final Pattern CURRENCY = Pattern.compile("^([-(]?)([A-Z]{3}|\\p{Sc}) ?| ?([A-Z]{3}|\\p{Sc})$");
    private static final Map<String, String> SYMBOLS =
            Map.of("\u20ac", "EUR", "\u00a3", "GBP", "\u00a5", "JPY CNY", "$", "USD CAD AUD NZD SGD HKD MXN");

    /** Loaded only for a file that names a currency in a heading or an amount. */
    private static final class Codes {
        static final Set<String> ALL = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toSet());
    }

    public static Money of(String text) {
        if (text.isEmpty()
                || (Character.isDigit(text.charAt(0)) && Character.isDigit(text.charAt(text.length() - 1)))) {
            return new Money(text, "");
        }
        Matcher found = CURRENCY.matcher(Words.plain(text));
        String currency = !found.find() ? "" : found.group(2) == null ? found.group(3) : found.group(2);
        return isCurrency(currency) ? new Money(found.replaceFirst("$1"), currency) : new Money(text, "");
    }

    /** Whether the text is an ISO code or a symbol of one. */
    public static boolean isCurrency(String text) {
        return SYMBOLS.containsKey(text) || (text.length() == 3 && Codes.ALL.contains(text));
    }

    /** Whether a code or a symbol can stand for a currency. Either may be empty, for one that is not known. */
    public static boolean fits(String stated, String code) {
        return stated.isEmpty() || SYMBOLS.getOrDefault(stated, stated).contains(code);
    }
}
