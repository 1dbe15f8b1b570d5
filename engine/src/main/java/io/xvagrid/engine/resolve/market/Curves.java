package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.ForwardSwap;
import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.InterpolatedCurve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Interpolation;
import io.xvagrid.v1.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The discount curve of each currency and the projection curve of each index. Immutable once built. */
public final class Curves {
    /** Stands in for a curve that is missing or wrong, so that checking can go on. Nothing is fitted to it. */
    private static final Curve BROKEN = InterpolatedCurve.flat(0.02);

    private final TimeAxis timeAxis;
    private final SwapConventions conventions;
    private final Map<String, Curve> discounts = new HashMap<>();
    private final Map<String, Curve> projections = new HashMap<>();
    private final Map<String, List<RateIndex>> indicesByCurrency = new HashMap<>();

    Curves(
            FieldPath market,
            List<io.xvagrid.v1.Curve> curves,
            Indices indices,
            TimeAxis timeAxis,
            SwapConventions conventions,
            FitLog log) {
        this.timeAxis = timeAxis;
        this.conventions = conventions;
        Map<String, FieldPath> names = new HashMap<>();
        Map<String, FieldPath> discounted = new HashMap<>();
        Map<String, FieldPath> projected = new HashMap<>();
        // Projection curves are bootstrapped on top of the discount curves.
        List<Integer> order = IntStream.range(0, curves.size())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                i -> !curves.get(i).getDiscount())
                        .thenComparing(i -> curves.get(i).getName()))
                .toList();
        for (int i : order) {
            io.xvagrid.v1.Curve given = curves.get(i);
            FieldPath place = market.at("curves", i);
            place.at("name").unique(given.getName(), "the curve's name", names);
            boolean hasCurrency = Conventions.currency(place.at("currency"), given.getCurrency());
            List<RateIndex> itsIndices = indices(place, given, indices, projected);
            Curve curve = build(place, given, itsIndices, log);
            if (hasCurrency && given.getDiscount()) {
                FieldPath other = discounted.putIfAbsent(given.getCurrency(), place);
                if (other != null) {
                    place.at("discount")
                            .error(given.getCurrency() + " is already discounted by " + other.path()
                                    + "; expected one discount curve for each currency");
                }
                discounts.putIfAbsent(given.getCurrency(), curve);
            } else if (!given.getDiscount() && given.getIndicesCount() == 0) {
                place.warn("curve " + given.getName() + " neither discounts nor projects an index, so it is not used");
            }
            itsIndices.forEach(index -> projections.put(index.name(), curve));
            indicesByCurrency
                    .computeIfAbsent(given.getCurrency(), key -> new ArrayList<>())
                    .addAll(itsIndices);
        }
    }

    public static boolean sound(Curve curve) {
        return !curve.equals(BROKEN);
    }

    public Curve discount(String currency) {
        return discounts.getOrDefault(currency, BROKEN);
    }

    public Curve projection(RateIndex index) {
        return projections.getOrDefault(index.name(), BROKEN);
    }

    /** Every index that has a curve. */
    List<RateIndex> projectedIndices() {
        return indicesByCurrency.values().stream().flatMap(List::stream).toList();
    }

    public boolean hasDiscount(String currency) {
        return discounts.containsKey(currency);
    }

    /** The indices of a currency that have a curve. */
    List<RateIndex> indices(String currency) {
        return indicesByCurrency.getOrDefault(currency, List.of());
    }

    /** Reports an index without a curve, and returns whether it has one. */
    public boolean requireProjection(FieldPath place, RateIndex index) {
        boolean present = projections.containsKey(index.name());
        if (!present) {
            place.errorOnce(
                    "no curve projects " + index.name() + "; expected it among the `indices` of one of market.curves");
        }
        return present;
    }

    /** Whether an index has sound curves to fit something to. Reports one without a curve. */
    public boolean canPrice(FieldPath place, RateIndex index) {
        return requireProjection(place, index) && sound(projection(index)) && sound(discount(index.currency()));
    }

    /** A swap on an index, as the underlying of an option. */
    ForwardSwap forwardSwap(int expiryDay, ParSwap swap, RateIndex index) {
        return new ForwardSwap(expiryDay, swap, projection(index), discount(index.currency()));
    }

    private static List<RateIndex> indices(
            FieldPath curve, io.xvagrid.v1.Curve given, Indices indices, Map<String, FieldPath> projected) {
        List<RateIndex> found = new ArrayList<>();
        for (int i = 0; i < given.getIndicesCount(); i++) {
            FieldPath place = curve.at("indices", i);
            RateIndex index = indices.find(place, given.getIndices(i));
            if (index != null && place.unique(index.name(), "an index", projected)) {
                found.add(index);
                if (!index.currency().equals(given.getCurrency())
                        && !given.getCurrency().isEmpty()) {
                    place.error(index.name() + " is in " + index.currency()
                            + "; expected an index in the curve's currency " + given.getCurrency());
                }
            }
        }
        return found;
    }

    private Curve build(FieldPath place, io.xvagrid.v1.Curve given, List<RateIndex> indices, FitLog log) {
        int errors = place.errorCount();
        long sources = IntStream.of(given.getZeroRatesCount(), given.getDiscountFactorsCount(), given.getQuotesCount())
                .filter(count -> count > 0)
                .count();
        if (sources != 1) {
            place.error("has " + (sources == 0 ? "none" : "several")
                    + " of zeroRates, discountFactors and quotes; expected exactly one");
            return BROKEN;
        }
        boolean cubic = given.getInterpolation() == Interpolation.INTERPOLATION_LOG_CUBIC;
        if (given.getZeroRatesCount() > 0) {
            TimeAxis.Points rates = timeAxis.points(place, "zeroRates", given.getZeroRatesList(), Range.RATE, 0);
            double[] logs = IntStream.range(0, rates.days().length)
                    .mapToDouble(i -> -rates.values()[i] * Days.toYears(rates.days()[i]))
                    .toArray();
            return place.errorCount() > errors ? BROKEN : new InterpolatedCurve(rates.days(), logs, cubic);
        }
        List<Point> points = given.getQuotesCount() > 0
                ? bootstrap(place, given, indices, cubic, log)
                : given.getDiscountFactorsList();
        TimeAxis.Points factors = timeAxis.points(place, "discountFactors", points, Range.DISCOUNT_FACTOR, -1);
        return points.isEmpty() || place.errorCount() > errors ? BROKEN : throughFactors(place, factors, cubic);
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

    private List<Point> bootstrap(
            FieldPath place, io.xvagrid.v1.Curve given, List<RateIndex> indices, boolean cubic, FitLog log) {
        int errors = place.errorCount();
        if (given.getIndicesCount() == 0) {
            place.at("indices").missing("the index whose conventions the quotes follow");
        }
        if (indices.isEmpty() || indices.size() < given.getIndicesCount()) {
            return List.of();
        }
        QuotedCurve quoted = new QuotedCurve(place, given.getQuotesList(), indices.get(0), timeAxis, conventions);
        Curve discount = given.getDiscount() ? null : discount(given.getCurrency());
        if (discount != null && !hasDiscount(given.getCurrency())) {
            place.at("quotes")
                    .error("cannot be bootstrapped, since " + given.getCurrency()
                            + " has no curve with `discount: true`");
        }
        if (place.errorCount() > errors || (discount != null && !sound(discount))) {
            return List.of();
        }
        List<Point> factors = quoted.bootstrap(discount, cubic, log.about("curve", given.getName()));
        log.job()
                .getMarketBuilder()
                .getCurvesBuilder(place.index())
                .clearQuotes()
                .addAllDiscountFactors(factors);
        return factors;
    }
}
