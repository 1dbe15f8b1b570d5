package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields that quotes of all types share, and which of the others each type takes. */
final class QuoteFields {
    private static final Map<QuoteType, Set<String>> OWN = Map.of(
            QuoteType.QUOTE_TYPE_FUTURE, Set.of("price", "convexity"),
            QuoteType.QUOTE_TYPE_BASIS_SWAP, Set.of("value", "against", "spreadOn"),
            QuoteType.QUOTE_TYPE_FX_FORWARD, Set.of("value", "pair", "points"),
            QuoteType.QUOTE_TYPE_CROSS_CURRENCY_BASIS, Set.of("value", "index", "against", "spreadOn"));
    private static final Set<String> SHARED = Set.of("type", "start", "tenor", "end", "endOfMonth");

    /** An instrument's dates. */
    record Span(LocalDate start, LocalDate end) {}

    private QuoteFields() {}

    /** As a job file writes it. */
    static String word(QuoteType type) {
        return Pattern.compile("_(.)")
                .matcher(type.name().replace("QUOTE_TYPE_", "").toLowerCase(Locale.ROOT))
                .replaceAll(part -> part.group(1).toUpperCase(Locale.ROOT));
    }

    static void refuseOthers(FieldPath place, Quote quote) {
        Set<String> own = OWN.getOrDefault(quote.getType(), Set.of("value"));
        quote.getAllFields().keySet().stream()
                .map(field -> field.getJsonName())
                .forEach(name -> place.refuse(
                        name,
                        !SHARED.contains(name) && !own.contains(name),
                        "has no meaning for a quote of type " + word(quote.getType()) + "; expected "
                                + String.join(", ", new TreeSet<>(own))));
    }

    static boolean isDate(String text) {
        return text.contains("-");
    }

    /**
     * Null after reporting an error.
     *
     * @param plus adds a tenor to a date by the instrument's rules
     */
    static @Nullable Span span(
            FieldPath place,
            Quote quote,
            TimeAxis timeAxis,
            LocalDate spot,
            BiFunction<LocalDate, Period, LocalDate> plus) {
        boolean needsStart =
                quote.getType() == QuoteType.QUOTE_TYPE_FRA || quote.getType() == QuoteType.QUOTE_TYPE_FUTURE;
        boolean dated = !quote.getEnd().isEmpty();
        place.refuse("end", dated && !quote.getTenor().isEmpty(), "is given beside `tenor`; expected one or the other");
        Period tenor = dated ? null : timeAxis.positiveTenor(place.at("tenor"), quote.getTenor());
        LocalDate end = dated ? TimeAxis.date(place.at("end"), quote.getEnd()) : null;
        LocalDate start;
        if (isDate(quote.getStart())) {
            start = TimeAxis.date(place.at("start"), quote.getStart());
        } else {
            Period fromSpot = quote.getStart().isEmpty() && !needsStart
                    ? Period.ZERO
                    : timeAxis.tenor(place.at("start"), quote.getStart());
            start = fromSpot == null ? null : plus.apply(spot, fromSpot);
        }
        if (start != null && tenor != null) {
            end = plus.apply(start, tenor);
        }
        if (start == null
                || end == null
                || ((dated || isDate(quote.getStart())) && !timeAxis.withinHorizon(place, end))) {
            return null;
        }
        boolean ordered = end.isAfter(start);
        if (!ordered || !end.isAfter(timeAxis.today())) {
            place.at(dated ? "end" : "tenor")
                    .error("the end " + end + " is not after " + (ordered ? "the valuation date" : "the start " + start)
                            + "; expected a later one");
            return null;
        }
        return new Span(start, end);
    }

    /** Whether the spread of a basis swap is on the curve's own index, which is the default. */
    static boolean spreadOnOwn(FieldPath place, Quote quote, RateIndex own, RateIndex other) {
        boolean onOwn = quote.getSpreadOn().isEmpty() || quote.getSpreadOn().equals(own.name());
        if (!onOwn && !quote.getSpreadOn().equals(other.name())) {
            place.at("spreadOn")
                    .unknown(quote.getSpreadOn(), "an index of this swap", List.of(own.name(), other.name()));
        }
        return onOwn;
    }

    /** Reports a swap that has made a payment or whose rates are all fixed, and returns whether it is neither. */
    static boolean isLive(FieldPath place, ParSwap swap) {
        boolean live = swap.floating().get(0).payDay() > 0
                && swap.annuity().get(0).payDay() > 0
                && swap.floating().get(swap.floating().size() - 1).rate().growth() != null;
        place.refuse(
                "start",
                !live,
                "is so long past that the instrument has made a payment, or has no rate left to fix; expected a later one");
        return live;
    }
}
