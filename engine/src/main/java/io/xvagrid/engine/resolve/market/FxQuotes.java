package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.HolidayCalendar;
import io.xvagrid.engine.calibration.CurveBootstrap;
import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.Conventions.Pair;
import io.xvagrid.engine.resolve.market.QuoteFields.Span;
import io.xvagrid.engine.resolve.market.QuotedCurve.Instrument;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import java.time.LocalDate;
import java.time.Period;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the quotes that build a currency's discount curve from that of another.
 *
 * @param own the curve's number
 */
record FxQuotes(QuoteContext context, CurveRoles roles, io.xvagrid.v1.Curve curve, int own) {
    private static final Period QUARTERLY = Period.ofMonths(3);

    /** A floating leg that exchanges a notional of 1, with the numbers of its curves. */
    private record Leg(ParSwap coupons, int projection, int discount, int spotDay) {
        /** On the spot date, when the notionals are worth the same. */
        double value(IntFunction<Curve> curves) {
            Curve discounting = curves.apply(discount);
            double notionals = discounting.discount(coupons.floating()
                            .get(coupons.floating().size() - 1)
                            .payDay())
                    - discounting.discount(coupons.floating().get(0).startDay());
            return (coupons.floatingValue(curves.apply(projection), discounting) + notionals)
                    / discounting.discount(spotDay);
        }

        double annuity(IntFunction<Curve> curves) {
            return coupons.annuity(curves.apply(discount))
                    / curves.apply(discount).discount(spotDay);
        }
    }

    static boolean takes(Quote quote) {
        return quote.getType() == QuoteType.QUOTE_TYPE_FX_FORWARD
                || quote.getType() == QuoteType.QUOTE_TYPE_CROSS_CURRENCY_BASIS;
    }

    /** Null after reporting an error. */
    @Nullable
    Instrument read(FieldPath place, Quote quote) {
        QuoteFields.refuseOthers(place, quote);
        if (!curve.getDiscount()) {
            place.at("type")
                    .error(QuoteFields.word(quote.getType())
                            + " builds a discount curve; expected it only on a curve with `discount: true`");
            return null;
        }
        return quote.getType() == QuoteType.QUOTE_TYPE_FX_FORWARD ? forward(place, quote) : basisSwap(place, quote);
    }

    private @Nullable Instrument forward(FieldPath place, Quote quote) {
        int errors = place.errorCount();
        if (quote.hasValue() == quote.hasPoints()) {
            place.error("has " + (quote.hasValue() ? "both" : "neither")
                    + " of `value` and `points`; expected exactly one");
            return null;
        }
        double quoted = quote.hasValue()
                ? Range.FX_RATE.check(place.at("value"), quote.getValue())
                : Range.FX_POINTS.check(place.at("points"), quote.getPoints());
        Pair pair = Conventions.pair(place.at("pair"), quote.getPair(), curve.getCurrency());
        if (pair == null) {
            return null;
        }
        FxRates rates = context.fxRates();
        place.refuse(
                "pair",
                !rates.has(pair),
                "today's rate of " + pair + " is not known; expected it, or rates that give it, in market.fxRates");
        FxRates.Forward forward = rates.forward(pair);
        Map<String, Integer> discounts = new HashMap<>();
        forward.currencies().forEach(currency -> discounts.put(currency, discountOf(place.at("pair"), currency)));
        HolidayCalendar calendar = rates.calendar(place, pair);
        LocalDate spot = rates.spotDate(place, pair);
        Span span = QuoteFields.span(
                place,
                quote,
                context.timeAxis(),
                spot,
                (date, tenor) -> calendar.nextSameOrLastInMonth(
                        SwapConventions.plus(date, tenor, calendar, quote.getEndOfMonth())));
        if (span == null || place.errorCount() > errors) {
            return null;
        }
        if (!span.end().isAfter(spot)) {
            place.error("is delivered on " + span.end() + "; expected a date after spot, which is " + spot);
            return null;
        }
        int day = context.timeAxis().day(span.end());
        int spotDay = context.timeAxis().day(spot);
        ToDoubleFunction<IntFunction<Curve>> model = curves -> {
            Function<String, Curve> discounting =
                    currency -> curves.apply(Objects.requireNonNull(discounts.get(currency)));
            return forward.at(day, discounting) - (quote.hasPoints() ? forward.at(spotDay, discounting) : 0);
        };
        return new Instrument(
                place,
                quote,
                new CurveBootstrap.Instrument(day, quoted, pair.counter().equals(curve.getCurrency()), model),
                List.copyOf(discounts.values()));
    }

    private @Nullable Instrument basisSwap(FieldPath place, Quote quote) {
        int errors = place.errorCount();
        double spread = Range.SPREAD.require(place.at("value"), quote.hasValue(), quote.getValue());
        RateIndex index = context.indices().find(place.at("index"), quote.getIndex());
        RateIndex other = context.indices().find(place.at("against"), quote.getAgainst());
        if (index == null || other == null) {
            return null;
        }
        String currency = curve.getCurrency();
        place.refuse(
                "index",
                !index.currency().equals(currency),
                index.name() + " is in " + index.currency() + "; expected an index in the curve's currency "
                        + currency);
        place.refuse(
                "index",
                Objects.equals(roles.projecting(index), own),
                index.name()
                        + " is on this very curve, so the swap says nothing of it; expected an index with a curve of its own");
        place.refuse(
                "against",
                other.currency().equals(currency),
                other.name() + " is in the curve's own currency; expected an index in another");
        boolean onOwn = QuoteFields.spreadOnOwn(place, quote, index, other);
        HolidayCalendar calendar = index.calendar().combinedWith(other.calendar());
        LocalDate spot = context.fxRates().spotDate(place, new Pair(index.currency(), other.currency()));
        Span span = QuoteFields.span(
                place,
                quote,
                context.timeAxis(),
                spot,
                (date, tenor) -> SwapConventions.plus(date, tenor, calendar, quote.getEndOfMonth()));
        place.refuse(
                "start",
                span != null && span.start().isBefore(context.timeAxis().today()),
                "is past; expected a swap whose notionals are still to be exchanged");
        if (span == null || place.errorCount() > errors) {
            return null;
        }
        BiFunction<String, RateIndex, Optional<Leg>> legOn = (field, paid) -> {
            Integer projection = roles.projecting(place.at(field), paid);
            ParSwap coupons = context.conventions()
                    .leg(
                            place,
                            SwapConventions.Terms.ofLeg(paid, QUARTERLY, 0, calendar, quote.getEndOfMonth()),
                            span.start(),
                            span.end());
            return projection == null || coupons == null
                    ? Optional.empty()
                    : Optional.of(new Leg(
                            coupons,
                            projection,
                            discountOf(place.at(field), paid.currency()),
                            context.timeAxis().day(spot)));
        };
        Leg spreadLeg = (onOwn ? legOn.apply("index", index) : legOn.apply("against", other)).orElse(null);
        Leg flatLeg = (onOwn ? legOn.apply("against", other) : legOn.apply("index", index)).orElse(null);
        if (spreadLeg == null || flatLeg == null) {
            return null;
        }
        return new Instrument(
                place,
                quote,
                new CurveBootstrap.Instrument(
                        Math.max(
                                spreadLeg.coupons().lastDay(), flatLeg.coupons().lastDay()),
                        spread,
                        onOwn,
                        curves -> (flatLeg.value(curves) - spreadLeg.value(curves)) / spreadLeg.annuity(curves)),
                List.of(spreadLeg.projection(), spreadLeg.discount(), flatLeg.projection(), flatLeg.discount()));
    }

    /** The number of a currency's discount curve; this curve's stands in after reporting that there is none. */
    private int discountOf(FieldPath place, String currency) {
        Integer number = roles.discounting(currency);
        if (number == null) {
            place.errorOnce(
                    "needs a discount curve for " + currency + "; expected one with `discount: true` in market.curves");
        }
        return number == null ? own : number;
    }
}
