package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.CurveBootstrap;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Interpolation;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The quotes of one curve, as instruments to bootstrap. */
final class QuotedCurve {
    /** Forward rates of neighbouring quotes that differ by more than this point to a slip in one of them. */
    private static final double SUSPICIOUS_JUMP = 0.05;

    /** One quote, with the numbers of the curves that it reads. */
    record Instrument(FieldPath place, Quote quote, CurveBootstrap.Instrument terms, List<Integer> curves) {
        String name() {
            return QuoteFields.word(quote.getType()) + " " + ParSwaps.bucketOf(quote);
        }

        /** The field that holds its number. */
        FieldPath number() {
            return place.at(quote.hasPrice() ? "price" : quote.hasPoints() ? "points" : "value");
        }

        void refuse(boolean tooLow) {
            double given =
                    quote.hasPrice() ? quote.getPrice() : quote.hasPoints() ? quote.getPoints() : quote.getValue();
            number().error(name() + " at " + Range.show(given) + " is too "
                    + (tooLow != quote.hasPrice() ? "low" : "high")
                    + " for any curve that fits the shorter quotes; check its sign and tenor, and that "
                    + (quote.hasPoints()
                            ? "points are in the units of the rate (0.0092 for 92 pips)"
                            : "it and they are decimals (0.005 for 0.5%)"));
        }
    }

    private final FieldPath place;
    private final io.xvagrid.v1.Curve given;
    private final TimeAxis timeAxis;
    private final @Nullable RateIndex index;
    private final List<Instrument> instruments = new ArrayList<>();

    /** Takes the number of the curve that discounts its swaps, or null after reporting that there is none. */
    QuotedCurve(
            FieldPath place,
            io.xvagrid.v1.Curve given,
            @Nullable Integer discount,
            CurveRoles roles,
            QuoteContext context) {
        this.place = place;
        this.given = given;
        timeAxis = context.timeAxis();
        List<RateIndex> indices = roles.indicesOf(place.index());
        index = indices.isEmpty() || indices.size() < given.getIndicesCount() ? null : indices.get(0);
        if (given.getIndicesCount() == 0 && !given.getQuotesList().stream().allMatch(FxQuotes::takes)) {
            place.at("indices").missing("the index whose conventions the quotes follow");
        }
        RateQuotes rates = index == null
                ? null
                : new RateQuotes(context, roles, index, place.index(), discount == null ? place.index() : discount);
        FxQuotes fx = new FxQuotes(context, roles, given, place.index());
        for (int i = 0; i < given.getQuotesCount(); i++) {
            FieldPath at = place.at("quotes", i);
            Quote quote = given.getQuotes(i);
            Optional.ofNullable(
                            FxQuotes.takes(quote) ? fx.read(at, quote) : rates == null ? null : rates.read(at, quote))
                    .ifPresent(instruments::add);
        }
        instruments.sort(
                Comparator.comparingInt(instrument -> instrument.terms().lastDay()));
        for (int i = 1; i < instruments.size(); i++) {
            Instrument earlier = instruments.get(i - 1);
            Instrument later = instruments.get(i);
            if (later.terms().lastDay() == earlier.terms().lastDay()) {
                later.place()
                        .error(later.name() + " ends on "
                                + timeAxis.date(later.terms().lastDay()) + ", as does " + earlier.name() + " at "
                                + earlier.place().path() + "; remove one of them");
            }
        }
    }

    FieldPath place() {
        return place;
    }

    String name() {
        return given.getName();
    }

    /** Whether every quote could be read. */
    boolean isComplete() {
        return instruments.size() == given.getQuotesCount();
    }

    /** With rising last days. */
    List<Instrument> instruments() {
        return instruments;
    }

    Set<Integer> curvesRead() {
        return instruments.stream()
                .flatMap(instrument -> instrument.curves().stream())
                .collect(Collectors.toSet());
    }

    CurveBootstrap.Unknown unknown() {
        return new CurveBootstrap.Unknown(
                place.index(),
                instruments.stream().map(Instrument::terms).toList(),
                given.getInterpolation() == Interpolation.INTERPOLATION_LOG_CUBIC);
    }

    /** Reports the first discount factor that is absurd, and returns whether there is none. */
    boolean admits(double[] discounts) {
        for (int i = 0; i < discounts.length; i++) {
            if (!Range.DISCOUNT_FACTOR.holds(discounts[i])) {
                instruments
                        .get(i)
                        .refuse(discounts[i] > 1 == instruments.get(i).terms().rises());
                return false;
            }
        }
        return true;
    }

    /** Writes how the solved curves reprice each quote, and warns of the first jump in the forward rate. */
    void report(IntFunction<Curve> curves, FitLog.Subject log) {
        for (Instrument instrument : instruments) {
            Quote quote = instrument.quote();
            String unit = quote.hasPoints()
                    ? "points"
                    : quote.getType() == QuoteType.QUOTE_TYPE_FX_FORWARD ? "fxRate" : "rate";
            log.quote(
                    instrument.name(),
                    unit,
                    instrument.terms().quote(),
                    instrument.terms().model().applyAsDouble(curves));
        }
        int[] days = unknown().days();
        Curve curve = curves.apply(place.index());
        for (int i = 1; i < days.length; i++) {
            double before = forward(curve, i == 1 ? 0 : days[i - 2], days[i - 1]);
            double after = forward(curve, days[i - 1], days[i]);
            if (Math.abs(after - before) > SUSPICIOUS_JUMP) {
                instruments
                        .get(i)
                        .number()
                        .warn("the forward rate jumps from " + Range.show(before) + " to " + Range.show(after) + " at "
                                + instruments.get(i).name() + "; check this quote and the one before");
                return;
            }
        }
    }

    /** A rate that accrues on business days alone would seem to jump at every weekend if it were read by calendar days. */
    private double forward(Curve curve, int from, int to) {
        double years = index != null && index.annualEffective()
                ? index.accrual(timeAxis.date(from), timeAxis.date(to))
                : Days.toYears(to - from);
        return (curve.logDiscount(from) - curve.logDiscount(to)) / years;
    }
}
