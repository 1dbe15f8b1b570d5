package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Hedge;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.Violation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The standard par swap that ends at each point or quote of each curve, for hedging. */
public final class ParSwaps {
    private final MarketData market;
    private final FieldPath root = new Problems().root();
    private final List<Entry> entries = new ArrayList<>();
    private final List<Violation> warnings = new ArrayList<>();

    private record Entry(Hedge terms, RateIndex index, ParSwap swap) {}

    /** Takes a valid job. */
    public ParSwaps(Job job) {
        market = marketOf(job);
        List<io.xvagrid.v1.Curve> curves = job.getMarket().getCurvesList().stream()
                .sorted(Comparator.comparing(io.xvagrid.v1.Curve::getName))
                .toList();
        for (io.xvagrid.v1.Curve curve : curves) {
            RateIndex index =
                    curve.getIndicesCount() == 0 ? null : market.indices().find(root, curve.getIndices(0));
            SwapConventions.Terms terms =
                    index == null ? null : market.conventions().find(root, index);
            if (terms == null) {
                warnings.add(Violation.newBuilder()
                        .setField("analytics.sensitivities")
                        .setDescription("the curve " + curve.getName() + " has no hedge swaps of its own;"
                                + " it needs an index, with swap conventions under market.conventions")
                        .build());
            } else {
                addCurve(curve, terms);
            }
        }
    }

    /** A quote's name among the buckets of its curve. */
    public static String bucketOf(Quote quote) {
        String end = quote.getEnd().isEmpty() ? quote.getTenor() : quote.getEnd();
        return quote.getStart().isEmpty() ? end : quote.getStart() + "x" + end;
    }

    /** Each swap's row, without netting set or notionals. */
    public List<Hedge> terms() {
        return entries.stream().map(Entry::terms).toList();
    }

    public List<Violation> warnings() {
        return List.copyOf(warnings);
    }

    /** In the reporting currency, each swap's value on another job's curves, for paying fixed on a notional of 1. */
    public List<Double> valuesUnder(Job other) {
        MarketData moved = marketOf(other);
        return entries.stream()
                .map(entry -> {
                    Curve discount = moved.curves().discount(entry.index().currency());
                    double rate = entry.swap().parRate(moved.curves().projection(entry.index()), discount);
                    return (rate - entry.terms().getParRate())
                            * entry.swap().annuity(discount)
                            * moved.spot(entry.index().currency());
                })
                .toList();
    }

    private void addCurve(io.xvagrid.v1.Curve curve, SwapConventions.Terms terms) {
        TimeAxis timeAxis = market.timeAxis();
        LocalDate spot = terms.spot(timeAxis.today());
        Stream.concat(curve.getZeroRatesList().stream(), curve.getDiscountFactorsList().stream())
                .forEach(point ->
                        add(curve.getName(), point.getAt(), terms, spot, timeAxis.point(root, point.getAt(), spot)));
        for (Quote quote : curve.getQuotesList()) {
            QuoteFields.Span span = QuoteFields.span(root, quote, timeAxis, spot, terms::plus);
            if (span != null) {
                // Of a period that has begun, only the rest can be hedged.
                add(
                        curve.getName(),
                        bucketOf(quote),
                        terms,
                        span.start().isBefore(timeAxis.today()) ? spot : span.start(),
                        span.end());
            }
        }
    }

    private void add(
            String curve, String bucket, SwapConventions.Terms terms, LocalDate start, @Nullable LocalDate end) {
        // A point on or before the spot date has no swap; the swaps after it hedge it as far as they can.
        ParSwap swap =
                end == null || !end.isAfter(start) ? null : market.conventions().swap(root, terms, start, end);
        if (swap != null) {
            RateIndex index = terms.index();
            Hedge row = Hedge.newBuilder()
                    .setName(curve)
                    .setBucket(bucket)
                    .setIndex(index.name())
                    .setEnd(String.valueOf(end))
                    .setParRate(swap.parRate(
                            market.curves().projection(index), market.curves().discount(index.currency())))
                    .build();
            entries.add(new Entry(row, index, swap));
        }
    }

    private static MarketData marketOf(Job job) {
        FieldPath root = new Problems(job.getHighRatesList()).root();
        TimeAxis timeAxis = new TimeAxis(LocalDate.parse(job.getValuationDate()));
        return MarketData.resolve(root, job, timeAxis, new FitLog(job, timeAxis));
    }
}
