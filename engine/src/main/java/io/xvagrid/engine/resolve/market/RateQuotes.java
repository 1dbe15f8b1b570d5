package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.CurveBootstrap;
import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.calendar.Business252;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.QuoteFields.Span;
import io.xvagrid.engine.resolve.market.QuotedCurve.Instrument;
import io.xvagrid.engine.resolve.market.SwapConventions.Terms;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the quotes on a curve's first index.
 *
 * @param own the curve's number
 * @param discount that of the curve which discounts its swaps
 */
record RateQuotes(QuoteContext context, CurveRoles roles, RateIndex index, int own, int discount) {
    private static final Period BETWEEN_OVERNIGHT_INDICES = Period.ofMonths(3);

    /** Null after reporting an error. */
    @Nullable
    Instrument read(FieldPath place, Quote quote) {
        QuoteType type = quote.getType();
        QuoteType swapType = index.overnight() ? QuoteType.QUOTE_TYPE_OIS : QuoteType.QUOTE_TYPE_SWAP;
        if (type == QuoteType.QUOTE_TYPE_UNSPECIFIED) {
            place.at("type").missing("deposit, fra, swap, ois, future, basisSwap, fxForward or crossCurrencyBasis");
            return null;
        }
        if (type != swapType && (type == QuoteType.QUOTE_TYPE_OIS || type == QuoteType.QUOTE_TYPE_SWAP)) {
            place.at("type")
                    .error(QuoteFields.word(type) + " does not suit " + index.name()
                            + ", the curve's first index; expected deposit, fra or " + QuoteFields.word(swapType));
            return null;
        }
        QuoteFields.refuseOthers(place, quote);
        if (type == QuoteType.QUOTE_TYPE_BASIS_SWAP) {
            return basisSwap(place, quote);
        }
        double rate = type == QuoteType.QUOTE_TYPE_FUTURE
                ? futuresRate(place, quote)
                : Range.RATE.require(place.at("value"), quote.hasValue(), quote.getValue());
        ParSwap swap = type == swapType ? swap(place, quote, rate) : singlePeriod(place, quote, rate);
        return swap == null || (QuoteFields.isDate(quote.getStart()) && !QuoteFields.isLive(place, swap))
                ? null
                : new Instrument(
                        place,
                        quote,
                        new CurveBootstrap.Instrument(
                                swap.lastDay(),
                                rate,
                                true,
                                curves -> swap.parRate(curves.apply(own), curves.apply(discount))),
                        List.of(discount));
    }

    private static double futuresRate(FieldPath place, Quote quote) {
        return 1
                - Range.FUTURES_PRICE.require(place.at("price"), quote.hasPrice(), quote.getPrice()) / 100
                - Range.CONVEXITY.check(place.at("convexity"), quote.getConvexity());
    }

    private @Nullable ParSwap swap(FieldPath place, Quote quote, double rate) {
        Terms standard = context.conventions().find(place, index);
        Terms terms =
                standard != null && quote.hasEndOfMonth() ? standard.withEndOfMonth(quote.getEndOfMonth()) : standard;
        Span span = terms == null ? null : span(place, quote, terms, terms::plus);
        if (terms == null || span == null) {
            return null;
        }
        ParSwap swap = context.conventions().swap(place, terms, span.start(), span.end());
        return swap != null && index.annualEffective() && terms.fixedDayCount() instanceof Business252
                ? compounding(swap, rate)
                : swap;
    }

    /** The swap whose fixed periods pay {@code (1 + quote)^t - 1}, as they do against an annual effective rate. */
    private static ParSwap compounding(ParSwap swap, double quote) {
        return quote == 0
                ? swap
                : new ParSwap(
                        swap.annuity().stream()
                                .map(flow -> flow.times(Business252.simpleRate(quote, flow.amount()) / quote))
                                .toList(),
                        swap.floating());
    }

    /** A deposit, a FRA or a future. */
    private @Nullable ParSwap singlePeriod(FieldPath place, Quote quote, double quoted) {
        TimeAxis timeAxis = context.timeAxis();
        boolean dated = QuoteFields.isDate(quote.getStart());
        boolean oneDay = index.tenor().equals(timeAxis.tenor(new Problems().root(), quote.getTenor()));
        Terms terms = index.overnight() && !oneDay && !dated
                ? context.conventions().find(place, index)
                : SwapConventions.ofIndex(index);
        RateIndex rules =
                index.withEndOfMonth(quote.hasEndOfMonth() ? quote.getEndOfMonth() : index.endOfMonth() && !dated);
        Span span = terms == null ? null : span(place, quote, terms, rules::plus);
        if (span == null) {
            return null;
        }
        int startDay = timeAxis.day(span.start());
        int endDay = timeAxis.day(span.end());
        if (startDay < 0 && !index.overnight()) {
            place.at("start")
                    .error(span.start()
                            + " is past, so this rate has been fixed and says nothing of the curve; remove the quote");
            return null;
        }
        double accrual = index.accrual(span.start(), span.end());
        AffineRate rate = index.overnight() && (startDay < 0 || quote.getType() == QuoteType.QUOTE_TYPE_FUTURE)
                ? context.fixings()
                        .compounded(
                                index,
                                span.start(),
                                span.end(),
                                date -> SwapConventions.reportMissing(place, index, date))
                : AffineRate.simple(Growth.term(startDay, startDay, endDay), 1, accrual);
        ParSwap deposit = ParSwap.ofLeg(List.of(new ParSwap.Period(startDay, endDay, accrual, rate)));
        return index.annualEffective() ? compounding(deposit, quoted) : deposit;
    }

    private @Nullable Instrument basisSwap(FieldPath place, Quote quote) {
        double spread = Range.SPREAD.require(place.at("value"), quote.hasValue(), quote.getValue());
        RateIndex other = context.indices().find(place.at("against"), quote.getAgainst());
        Integer otherCurve = other == null ? null : roles.projecting(place.at("against"), other);
        if (other == null || otherCurve == null) {
            return null;
        }
        if (otherCurve == own || !other.currency().equals(index.currency())) {
            place.at("against")
                    .error(other.name() + (otherCurve == own ? " is on this very curve" : " is in " + other.currency())
                            + "; expected an index in " + index.currency() + " with a curve of its own");
            return null;
        }
        boolean onOwn = QuoteFields.spreadOnOwn(place, quote, index, other);
        Terms standard = context.conventions().known(index).orElseGet(() -> SwapConventions.ofIndex(index));
        Terms terms = quote.hasEndOfMonth() ? standard.withEndOfMonth(quote.getEndOfMonth()) : standard;
        Span span = span(place, quote, terms, terms::plus);
        ParSwap ownLeg = span == null ? null : leg(place, index, other, terms, span);
        ParSwap otherLeg = span == null || ownLeg == null ? null : leg(place, other, index, terms, span);
        if (ownLeg == null || otherLeg == null) {
            return null;
        }
        ToDoubleFunction<IntFunction<Curve>> model = curves -> {
            Curve discounting = curves.apply(discount);
            double excess = ownLeg.floatingValue(curves.apply(own), discounting)
                    - otherLeg.floatingValue(curves.apply(otherCurve), discounting);
            return onOwn ? -excess / ownLeg.annuity(discounting) : excess / otherLeg.annuity(discounting);
        };
        return new Instrument(
                place,
                quote,
                new CurveBootstrap.Instrument(Math.max(ownLeg.lastDay(), otherLeg.lastDay()), spread, !onOwn, model),
                List.of(discount, otherCurve));
    }

    /** At its own tenor, or if it is overnight at the other's. */
    private @Nullable ParSwap leg(FieldPath place, RateIndex paid, RateIndex other, Terms swap, Span span) {
        Period frequency =
                !paid.overnight() ? paid.tenor() : other.overnight() ? BETWEEN_OVERNIGHT_INDICES : other.tenor();
        ParSwap leg = context.conventions()
                .leg(
                        place,
                        Terms.ofLeg(paid, frequency, 0, paid.calendar(), swap.endOfMonth()),
                        span.start(),
                        span.end());
        return leg == null || (span.start().isBefore(context.timeAxis().today()) && !QuoteFields.isLive(place, leg))
                ? null
                : leg;
    }

    private @Nullable Span span(
            FieldPath place, Quote quote, Terms terms, BiFunction<LocalDate, Period, LocalDate> plus) {
        return QuoteFields.span(
                place, quote, context.timeAxis(), terms.spot(context.timeAxis().today()), plus);
    }
}
