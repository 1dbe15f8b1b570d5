package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.ForwardSwap;
import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.InterpolatedCurve;
import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Interpolation;
import io.xvagrid.v1.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The discount curve of each currency and the projection curve of each index. Immutable once built. */
public final class Curves {
    /** Stands in for a curve that is missing or wrong, so that checking can go on. Nothing is fitted to it. */
    private static final Curve BROKEN = InterpolatedCurve.flat(0.02);

    private final TimeAxis timeAxis;
    private final CurveRoles roles;
    /** By place in the job's list. */
    private final Map<Integer, Curve> built = new HashMap<>();

    Curves(FieldPath market, List<io.xvagrid.v1.Curve> curves, QuoteContext context, FitLog log) {
        timeAxis = context.timeAxis();
        // The order of the job's list must change no bit, and no error.
        List<Integer> order = IntStream.range(0, curves.size())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                i -> !curves.get(i).getDiscount())
                        .thenComparing(i -> curves.get(i).getName()))
                .toList();
        roles = new CurveRoles(market, curves, order, context.indices());
        Map<Integer, QuotedCurve> quoted = new LinkedHashMap<>();
        for (int i : order) {
            FieldPath place = market.at("curves", i);
            io.xvagrid.v1.Curve given = curves.get(i);
            int errors = place.errorCount();
            built.put(i, fromPoints(place, given));
            if (given.getQuotesCount() > 0 && place.errorCount() == errors) {
                QuotedCurve curve = new QuotedCurve(place, given, discountOfSwaps(place, curves), roles, context);
                if (place.errorCount() == errors && curve.isComplete()) {
                    quoted.put(i, curve);
                }
            }
        }
        for (List<QuotedCurve> group : CurveGroup.inOrder(quoted)) {
            bootstrap(new CurveGroup(group), log);
        }
        for (int i : order) {
            if (curves.get(i).getShiftCount() > 0) {
                built.put(
                        i,
                        shifted(market.at("curves", i), curve(i), curves.get(i).getShiftList()));
            }
        }
    }

    private Curve shifted(FieldPath place, Curve finished, List<Point> points) {
        TimeAxis.Points read = timeAxis.points(place, "shift", points, Range.SPREAD, -1);
        LinearFunction shift = LinearFunction.ofDays(read.days(), read.values());
        return sound(finished) ? day -> finished.logDiscount(day) - shift.at(day) * Days.toYears(day) : finished;
    }

    /** The curve on which a curve's quoted swaps are discounted; null if there is none. */
    private @Nullable Integer discountOfSwaps(FieldPath place, List<io.xvagrid.v1.Curve> curves) {
        io.xvagrid.v1.Curve given = curves.get(place.index());
        if (given.getDiscountedBy().isEmpty()) {
            Integer curve =
                    given.getDiscount() ? Integer.valueOf(place.index()) : roles.discounting(given.getCurrency());
            place.refuse(
                    "quotes",
                    curve == null,
                    "cannot be bootstrapped, since " + given.getCurrency() + " has no curve with `discount: true`");
            return curve;
        }
        Integer curve = roles.named(place.at("discountedBy"), given.getDiscountedBy());
        place.refuse(
                "discountedBy",
                curve != null && !curves.get(curve).getCurrency().equals(given.getCurrency()),
                given.getDiscountedBy() + " is in another currency; expected a curve in " + given.getCurrency());
        return curve;
    }

    private Curve curve(@Nullable Integer number) {
        return number == null ? BROKEN : built.getOrDefault(number, BROKEN);
    }

    public static boolean sound(Curve curve) {
        return !curve.equals(BROKEN);
    }

    /** In the order of the job's list. */
    public List<Curve> all() {
        return List.copyOf(new TreeMap<>(built).values());
    }

    public Curve discount(String currency) {
        return curve(roles.discounting(currency));
    }

    public Curve projection(RateIndex index) {
        return curve(roles.projecting(index));
    }

    /** Every index that has a curve. */
    List<RateIndex> projectedIndices() {
        return roles.allIndices();
    }

    public boolean hasDiscount(String currency) {
        return roles.discounting(currency) != null;
    }

    /** The indices of a currency that have a curve. */
    public List<RateIndex> indices(String currency) {
        return roles.indicesIn(currency);
    }

    /** Reports an index without a curve, and returns whether it has one. */
    public boolean requireProjection(FieldPath place, RateIndex index) {
        return roles.projecting(place, index) != null;
    }

    /** Whether an index has sound curves to fit something to. Reports one without a curve. */
    public boolean canPrice(FieldPath place, RateIndex index) {
        return requireProjection(place, index) && sound(projection(index)) && sound(discount(index.currency()));
    }

    /** A swap on an index, as the underlying of an option. */
    public ForwardSwap forwardSwap(int expiryDay, ParSwap swap, RateIndex index) {
        return new ForwardSwap(expiryDay, swap, projection(index), discount(index.currency()));
    }

    /** Broken for a curve of quotes, until it has been bootstrapped. */
    private Curve fromPoints(FieldPath place, io.xvagrid.v1.Curve given) {
        int errors = place.errorCount();
        long sources = IntStream.of(given.getZeroRatesCount(), given.getDiscountFactorsCount(), given.getQuotesCount())
                .filter(count -> count > 0)
                .count();
        if (sources != 1) {
            place.error("has " + (sources == 0 ? "none" : "several")
                    + " of zeroRates, discountFactors and quotes; expected exactly one");
            return BROKEN;
        }
        if (given.getQuotesCount() > 0) {
            return BROKEN;
        }
        place.refuse(
                "discountedBy",
                !given.getDiscountedBy().isEmpty(),
                "is given for a curve of points; expected it only beside `quotes`");
        boolean cubic = given.getInterpolation() == Interpolation.INTERPOLATION_LOG_CUBIC;
        if (given.getZeroRatesCount() > 0) {
            TimeAxis.Points rates = timeAxis.points(place, "zeroRates", given.getZeroRatesList(), Range.RATE, 0);
            double[] logs = IntStream.range(0, rates.days().length)
                    .mapToDouble(i -> -rates.values()[i] * Days.toYears(rates.days()[i]))
                    .toArray();
            return place.errorCount() > errors ? BROKEN : new InterpolatedCurve(rates.days(), logs, cubic);
        }
        return fromFactors(place, given.getDiscountFactorsList(), cubic);
    }

    private Curve fromFactors(FieldPath place, List<Point> points, boolean cubic) {
        int errors = place.errorCount();
        TimeAxis.Points factors = timeAxis.points(place, "discountFactors", points, Range.DISCOUNT_FACTOR, -1);
        return place.errorCount() > errors ? BROKEN : throughFactors(place, factors, cubic);
    }

    /** Today's factor of 1 may be listed. */
    private static Curve throughFactors(FieldPath place, TimeAxis.Points factors, boolean cubic) {
        int first = factors.days()[0] == 0 ? 1 : 0;
        int count = factors.days().length;
        if (first == 1 && (factors.values()[0] != 1 || count == 1)) {
            place.at("discountFactors", 0)
                    .error(Range.show(factors.values()[0])
                            + " on the valuation date; expected 1, followed by later points");
            return BROKEN;
        }
        for (int i = first; i < count; i++) {
            double zeroRate = -StrictMath.log(factors.values()[i]) / Days.toYears(factors.days()[i]);
            if (Math.abs(zeroRate) > 2 && !(zeroRate > 0 && place.problems().hasHighRates())) {
                place.at("discountFactors", i)
                        .at("value")
                        .error(Range.show(factors.values()[i]) + " means a zero rate of " + Range.show(zeroRate)
                                + "; expected a discount factor such as 0.97");
            }
        }
        return InterpolatedCurve.ofDiscounts(
                Arrays.copyOfRange(factors.days(), first, count),
                Arrays.copyOfRange(factors.values(), first, count),
                cubic);
    }

    private void bootstrap(CurveGroup group, FitLog log) {
        if (!group.otherCurves().allMatch(number -> sound(curve(number)))) {
            return;
        }
        group.solve(this::curve, log).forEach((quoted, factors) -> {
            FieldPath place = quoted.place();
            log.job()
                    .getMarketBuilder()
                    .getCurvesBuilder(place.index())
                    .clearQuotes()
                    .clearDiscountedBy()
                    .addAllDiscountFactors(factors);
            built.put(
                    place.index(), fromFactors(place, factors, quoted.unknown().cubic()));
        });
    }
}
