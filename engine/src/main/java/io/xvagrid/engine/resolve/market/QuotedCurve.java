package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.CalibrationException;
import io.xvagrid.engine.calibration.CurveBootstrap;
import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.InterpolatedCurve;
import io.xvagrid.engine.resolve.calendar.Business252;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The quotes of one curve, as instruments to bootstrap. */
final class QuotedCurve {
    /** Forward rates of neighbouring quotes that differ by more than this point to a slip in one of them. */
    private static final double SUSPICIOUS_JUMP = 0.05;

    private final TimeAxis timeAxis;
    private final SwapConventions conventions;
    private final RateIndex index;
    private final List<Instrument> instruments = new ArrayList<>();

    private record Instrument(FieldPath place, String name, ParSwap swap, double quote) {}

    QuotedCurve(FieldPath curve, List<Quote> quotes, RateIndex index, TimeAxis timeAxis, SwapConventions conventions) {
        this.timeAxis = timeAxis;
        this.conventions = conventions;
        this.index = index;
        for (int i = 0; i < quotes.size(); i++) {
            read(curve.at("quotes", i), quotes.get(i));
        }
        instruments.sort(Comparator.comparingInt(instrument -> instrument.swap().lastDay()));
        for (int i = 1; i < instruments.size(); i++) {
            Instrument earlier = instruments.get(i - 1);
            Instrument later = instruments.get(i);
            if (later.swap().lastDay() == earlier.swap().lastDay()) {
                later.place()
                        .error(later.name() + " ends on "
                                + timeAxis.date(later.swap().lastDay()) + ", as does " + earlier.name() + " at "
                                + earlier.place().path() + "; remove one of them");
            }
        }
    }

    /**
     * The discount factors that reprice every quote; none after reporting one that cannot be fitted.
     *
     * @param discount absent when this is the discount curve
     */
    List<Point> bootstrap(@Nullable Curve discount, boolean cubic, FitLog.Subject log) {
        // A cubic curve is solved with a Jacobian, which is copied twice.
        PlanningMeter.charge(cubic ? 3L * Double.BYTES * instruments.size() * instruments.size() : 0);
        CurveBootstrap bootstrap = new CurveBootstrap(
                instruments.stream().map(Instrument::swap).toList(),
                instruments.stream().mapToDouble(Instrument::quote).toArray(),
                discount);
        try {
            int[] days = bootstrap.days();
            double[] discounts = bootstrap.solve(cubic);
            Curve curve = InterpolatedCurve.ofDiscounts(days, discounts, cubic);
            for (int i = 0; i < days.length; i++) {
                if (!Range.DISCOUNT_FACTOR.holds(discounts[i])) {
                    refuse(i, discounts[i] > 1);
                    return List.of();
                }
                log.quote(instruments.get(i).name(), "rate", instruments.get(i).quote(), bootstrap.parRate(i, curve));
            }
            warnOfJump(days, curve);
            return log.points("discountFactor", days, discounts);
        } catch (CalibrationException unfit) {
            refuse(unfit.instrument(), unfit.tooLow());
            return List.of();
        }
    }

    private void refuse(int position, boolean tooLow) {
        Instrument instrument = instruments.get(position);
        instrument
                .place()
                .at("value")
                .error(
                        instrument.name() + " at " + Range.show(instrument.quote()) + " is too "
                                + (tooLow ? "low" : "high")
                                + " for any curve that fits the shorter quotes; check its sign and tenor, and that it and they are decimals (0.005 for 0.5%)");
    }

    private void warnOfJump(int[] days, Curve curve) {
        for (int i = 1; i < days.length; i++) {
            double before = forward(curve, i == 1 ? 0 : days[i - 2], days[i - 1]);
            double after = forward(curve, days[i - 1], days[i]);
            if (Math.abs(after - before) > SUSPICIOUS_JUMP) {
                instruments
                        .get(i)
                        .place()
                        .at("value")
                        .warn("the forward rate jumps from " + Range.show(before) + " to " + Range.show(after) + " at "
                                + instruments.get(i).name() + "; check this quote and the one before");
                return;
            }
        }
    }

    /** A rate that accrues on business days alone would seem to jump at every weekend if it were read by calendar days. */
    private double forward(Curve curve, int from, int to) {
        double years = index.annualEffective()
                ? index.accrual(timeAxis.date(from), timeAxis.date(to))
                : Days.toYears(to - from);
        return (curve.logDiscount(from) - curve.logDiscount(to)) / years;
    }

    private void read(FieldPath place, Quote quote) {
        int errors = place.errorCount();
        double value = Range.RATE.require(place.at("value"), quote.hasValue(), quote.getValue());
        Period tenor = timeAxis.positiveTenor(place.at("tenor"), quote.getTenor());
        boolean spotStart = quote.getStart().isEmpty() && quote.getType() != QuoteType.QUOTE_TYPE_FRA;
        Period start = spotStart ? Period.ZERO : timeAxis.tenor(place.at("start"), quote.getStart());
        QuoteType swapType = index.overnight() ? QuoteType.QUOTE_TYPE_OIS : QuoteType.QUOTE_TYPE_SWAP;
        boolean simple = quote.getType() == QuoteType.QUOTE_TYPE_DEPOSIT || quote.getType() == QuoteType.QUOTE_TYPE_FRA;
        if (quote.getType() == QuoteType.QUOTE_TYPE_UNSPECIFIED) {
            place.at("type").missing("deposit, fra, swap or ois");
        } else if (!simple && quote.getType() != swapType) {
            place.at("type")
                    .error(word(quote.getType()) + " does not suit " + index.name()
                            + ", the curve's first index; expected deposit, fra or " + word(swapType));
        }
        if (tenor == null || start == null || place.errorCount() > errors) {
            return;
        }
        ParSwap swap = simple ? simpleRate(place, start, tenor, value) : swap(place, start, tenor, value);
        if (swap != null) {
            instruments.add(new Instrument(
                    place,
                    word(quote.getType()) + " " + (spotStart ? "" : quote.getStart() + "x") + quote.getTenor(),
                    swap,
                    value));
        }
    }

    private @Nullable ParSwap swap(FieldPath place, Period start, Period tenor, double quote) {
        SwapConventions.Terms terms = conventions.find(place, index);
        if (terms == null) {
            return null;
        }
        LocalDate from = terms.plus(terms.spot(timeAxis.today()), start);
        ParSwap swap = conventions.swap(place, terms, from, terms.plus(from, tenor));
        return swap != null && index.annualEffective() && terms.fixedDayCount() instanceof Business252
                ? compounding(swap, quote)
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

    private @Nullable ParSwap simpleRate(FieldPath place, Period start, Period tenor, double quote) {
        boolean fromSwapSpot = index.overnight() && !tenor.equals(index.tenor());
        SwapConventions.Terms terms = fromSwapSpot ? conventions.find(place, index) : SwapConventions.ofCaps(index);
        if (terms == null) {
            return null;
        }
        LocalDate from = index.plus(terms.spot(timeAxis.today()), start);
        LocalDate to = index.plus(from, tenor);
        int startDay = timeAxis.day(from);
        int endDay = timeAxis.day(to);
        double accrual = index.accrual(from, to);
        AffineRate rate = AffineRate.simple(Growth.term(startDay, startDay, endDay), 1, accrual);
        ParSwap deposit = new ParSwap(
                List.of(new FixedFlow(endDay, accrual)), List.of(new ParSwap.Period(startDay, endDay, accrual, rate)));
        return index.annualEffective() ? compounding(deposit, quote) : deposit;
    }

    private static String word(QuoteType type) {
        return type.name().replace("QUOTE_TYPE_", "").toLowerCase(Locale.ROOT);
    }
}
