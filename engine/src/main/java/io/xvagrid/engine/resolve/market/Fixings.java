package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.v1.Fixing;
import java.time.LocalDate;
import java.time.Period;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The published rates, and from them what is known of a period's rate today. The rates returned are affine in the
 * growth of the index's projection curve. Immutable.
 */
public final class Fixings {
    private final TimeAxis timeAxis;
    private final Map<String, Map<LocalDate, Double>> byIndex = new HashMap<>();

    /** One of the rates that a period's is a weighted sum of. */
    public record WeightedRate(double weight, AffineRate rate) {}

    Fixings(FieldPath market, List<Fixing> fixings, Indices indices, TimeAxis timeAxis) {
        this.timeAxis = timeAxis;
        for (int i = 0; i < fixings.size(); i++) {
            Fixing fixing = fixings.get(i);
            FieldPath place = market.at("fixings", i);
            String name = nameOf(place.at("index"), fixing.getIndex(), indices);
            LocalDate date = TimeAxis.date(place.at("date"), fixing.getDate());
            double value = Range.RATE.require(place.at("value"), fixing.hasValue(), fixing.getValue());
            if (date != null && date.isAfter(timeAxis.today())) {
                place.at("date").warn(date + " is after the valuation date, so this fixing is not used");
            } else if (name != null && date != null) {
                Double earlier =
                        byIndex.computeIfAbsent(name, key -> new HashMap<>()).putIfAbsent(date, value);
                if (earlier != null && earlier != value) {
                    place.at("value")
                            .error(Range.show(value) + " contradicts " + Range.show(earlier) + ", an earlier fixing of "
                                    + name + " on " + date);
                }
            }
        }
    }

    private Fixings(Fixings published) {
        timeAxis = published.timeAxis;
        published.byIndex.forEach((index, rates) -> byIndex.put(index, new HashMap<>(rates)));
    }

    /** These fixings, with each overnight index's last one taken from its curve if it is missing. */
    Fixings withUnpublished(Curves curves) {
        Fixings all = new Fixings(this);
        for (RateIndex index : curves.projectedIndices()) {
            if (index.overnight()) {
                Curve curve = curves.projection(index);
                LocalDate from = index.calendar().nextOrSame(timeAxis.today());
                LocalDate to = index.calendar().next(from);
                double growth = curve.discount(timeAxis.day(from)) / curve.discount(timeAxis.day(to));
                all.byIndex
                        .computeIfAbsent(index.name(), name -> new HashMap<>())
                        .putIfAbsent(index.calendar().previous(timeAxis.today()), index.fixing(growth, from, to));
            }
        }
        return all;
    }

    /** A term rate, over the index's own period. A fixing that is missing goes to {@code missing}. */
    public AffineRate term(RateIndex index, LocalDate fixing, Consumer<LocalDate> missing) {
        Double known = published(index.name(), fixing, missing);
        return known == null ? projected(index, fixing) : AffineRate.known(known);
    }

    /**
     * The term rate of a quoted swap. One that is quoted on a holiday fixed on the business day before, and without that
     * fixing the curve stands in.
     */
    AffineRate quoted(RateIndex index, LocalDate fixing, Consumer<LocalDate> missing) {
        boolean given = byIndex.getOrDefault(index.name(), Map.of()).containsKey(fixing);
        return given || index.startDate(fixing).isBefore(timeAxis.today())
                ? term(index, fixing, missing)
                : projected(index, fixing);
    }

    private AffineRate projected(RateIndex index, LocalDate fixing) {
        LocalDate start = index.startDate(fixing);
        LocalDate end = index.endDate(start);
        return AffineRate.simple(
                Growth.term(Math.max(timeAxis.day(fixing), 0), timeAxis.day(start), timeAxis.day(end)),
                1,
                index.accrual(start, end));
    }

    /** An overnight rate compounded in arrears. */
    public AffineRate compounded(RateIndex index, LocalDate start, LocalDate end, Consumer<LocalDate> missing) {
        double accrued = 1;
        LocalDate from = start;
        while (from.isBefore(end)) {
            Double known = published(index.name(), index.calendar().previousOrSame(from), missing);
            if (known == null) {
                return AffineRate.simple(
                        Growth.overnight(timeAxis.day(from), timeAxis.day(end)), accrued, index.accrual(start, end));
            }
            LocalDate to = nextDay(index, from, end);
            accrued *= index.growth(known, from, to);
            from = to;
        }
        return AffineRate.known((accrued - 1) / index.accrual(start, end));
    }

    /** The name under which the par rate of an index's swap is published, such as EUR-EURIBOR-6M/10Y. */
    public static String swapRateName(RateIndex index, Period tenor) {
        return index.name() + "/" + tenor.normalized().toString().substring(1);
    }

    /** Of an index, or of a swap rate on one; null after reporting that it is neither. */
    private @Nullable String nameOf(FieldPath place, String text, Indices indices) {
        int slash = indices.isDefined(text) ? -1 : text.lastIndexOf('/');
        RateIndex index = indices.find(place, slash < 0 ? text : text.substring(0, slash));
        if (index == null || slash < 0) {
            return index == null ? null : index.name();
        }
        Period tenor = timeAxis.positiveTenor(place, text.substring(slash + 1));
        return tenor == null ? null : swapRateName(index, tenor);
    }

    /** The next business day within a period, or its end. */
    public static LocalDate nextDay(RateIndex index, LocalDate from, LocalDate end) {
        LocalDate next = index.calendar().next(from);
        return next.isBefore(end) ? next : end;
    }

    /** The rate of a past date, or of today if it was given; zero stands in for one that is missing. */
    public @Nullable Double published(String rate, LocalDate date, Consumer<LocalDate> missing) {
        if (date.isAfter(timeAxis.today())) {
            return null;
        }
        Double value = byIndex.getOrDefault(rate, Map.of()).get(date);
        if (value == null && date.isBefore(timeAxis.today())) {
            missing.accept(date);
            return 0.0;
        }
        return value;
    }
}
