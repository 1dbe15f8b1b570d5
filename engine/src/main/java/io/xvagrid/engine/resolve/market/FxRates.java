package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.calendar.Calendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Conventions.Pair;
import io.xvagrid.v1.FxRate;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Market;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Today's exchange rates, which link each currency to the reporting one in one way. Immutable once built. */
public final class FxRates {
    private static final int SPOT_DAYS = 2;

    /** A quoted rate, with its place in the job's list. */
    private record Quote(FieldPath place, Pair pair, FxRate rate) {}

    /** A quote on a way from one currency to another, which it is either the rate of or the inverse of. */
    private record Link(Quote quote, boolean direct) {}

    private final Market market;
    private final Indices indices;
    private final TimeAxis timeAxis;
    private final List<Quote> quotes = new ArrayList<>();
    /** For each currency that is linked, the way from it to the reporting one. */
    private final Map<String, List<Link>> ways = new TreeMap<>();

    FxRates(FieldPath place, Market market, String reporting, Indices indices, TimeAxis timeAxis) {
        this.market = market;
        this.indices = indices;
        this.timeAxis = timeAxis;
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < market.getFxRatesCount(); i++) {
            FieldPath at = place.at("fxRates", i);
            FxRate rate = market.getFxRates(i);
            Pair pair = Conventions.pair(at.at("pair"), rate.getPair());
            FxRate checked = rate.toBuilder()
                    .setValue(Range.FX_RATE.check(at.at("value"), rate.getValue()))
                    .setSpotDays(at.at("spotDays")
                            .within(rate.hasSpotDays() ? rate.getSpotDays() : SPOT_DAYS, 0, Conventions.MOST_LAG_DAYS))
                    .build();
            if (pair != null
                    && at.at("pair")
                            .unique(
                                    (seen.containsKey(pair.inverse().toString()) ? pair.inverse() : pair).toString(),
                                    "a pair",
                                    seen)) {
                quotes.add(new Quote(at, pair, checked));
            }
        }
        link(reporting);
    }

    private void link(String reporting) {
        ways.put(reporting, List.of());
        List<Quote> left = new ArrayList<>(quotes);
        for (int i = 0; i < left.size(); i++) {
            Quote quote = left.get(i);
            List<Link> fromBase = ways.get(quote.pair().base());
            List<Link> fromCounter = ways.get(quote.pair().counter());
            if (fromBase != null && fromCounter != null) {
                quote.place()
                        .at("pair")
                        .error("the other rates already give " + quote.pair()
                                + "; expected each currency to be linked to " + reporting + " in one way");
            } else if (fromBase != null) {
                ways.put(
                        quote.pair().counter(),
                        Stream.concat(Stream.of(new Link(quote, false)), fromBase.stream())
                                .toList());
            } else if (fromCounter != null) {
                ways.put(
                        quote.pair().base(),
                        Stream.concat(Stream.of(new Link(quote, true)), fromCounter.stream())
                                .toList());
            } else {
                continue;
            }
            left.remove(i);
            i = -1;
        }
        left.forEach(quote -> quote.place()
                .at("pair")
                .error("no other rate links " + quote.pair() + " to " + reporting + "; expected a rate between "
                        + reporting + " and one of its currencies"));
    }

    /** A pair's rate in a valid job, crossed from the rates as they are quoted, whatever their delivery. */
    public static double asQuoted(Job job, String pair) {
        FieldPath root = new Problems().root();
        TimeAxis timeAxis = new TimeAxis(LocalDate.parse(job.getValuationDate()));
        FxRates rates = new FxRates(
                root,
                job.getMarket(),
                job.getCurrency(),
                new Indices(root, List.of(), timeAxis, new Calendars(root, List.of())),
                timeAxis);
        double rate = 1;
        for (Link link : rates.way(Objects.requireNonNull(Conventions.pair(root, pair)))) {
            rate *= link.direct()
                    ? link.quote().rate().getValue()
                    : 1 / link.quote().rate().getValue();
        }
        return rate;
    }

    /** The price of each other currency in the reporting one, for delivery today. */
    Map<String, Double> spots(String reporting, Function<String, Curve> discounts) {
        Map<String, Double> spots = new HashMap<>();
        ways.keySet().stream()
                .filter(currency -> !currency.equals(reporting))
                .forEach(currency -> spots.put(
                        currency, forward(new Pair(currency, reporting)).at(0, discounts)));
        return Map.copyOf(spots);
    }

    boolean has(Pair pair) {
        return ways.containsKey(pair.base()) && ways.containsKey(pair.counter());
    }

    /** A pair's rate for any delivery, as a function of the currencies' discount curves. */
    final class Forward {
        private final Pair pair;
        private final List<Link> links;
        private final int[] deliveryDays;

        private Forward(Pair pair) {
            this.pair = pair;
            links = way(pair);
            deliveryDays = links.stream()
                    .map(Link::quote)
                    .mapToInt(quote -> quote.rate().getSpot()
                            ? timeAxis.day(spotDate(quote.place().at("spot"), quote.pair()))
                            : 0)
                    .toArray();
        }

        /** Those whose curves it reads. */
        Stream<String> currencies() {
            return Stream.concat(
                            Stream.of(pair),
                            links.stream()
                                    .map(Link::quote)
                                    .filter(quote -> quote.rate().getSpot())
                                    .map(Quote::pair))
                    .flatMap(each -> Stream.of(each.base(), each.counter()))
                    .distinct();
        }

        double at(int day, Function<String, Curve> discounts) {
            double rate = carry(pair, day, discounts);
            for (int i = 0; i < links.size(); i++) {
                Quote quote = links.get(i).quote();
                double today = quote.rate().getValue() / carry(quote.pair(), deliveryDays[i], discounts);
                rate = links.get(i).direct() ? rate * today : rate / today;
            }
            return rate;
        }

        /** A rate for delivery on a day, over that for today. */
        private static double carry(Pair pair, int day, Function<String, Curve> discounts) {
            return day == 0
                    ? 1
                    : StrictMath.exp(discounts.apply(pair.base()).logDiscount(day)
                            - discounts.apply(pair.counter()).logDiscount(day));
        }
    }

    /** Of a pair that it {@link #has}. */
    Forward forward(Pair pair) {
        return new Forward(pair);
    }

    LocalDate spotDate(FieldPath place, Pair pair) {
        int days = quotes.stream()
                .filter(quote -> quote.pair().equals(pair) || quote.pair().equals(pair.inverse()))
                .mapToInt(quote -> quote.rate().getSpotDays())
                .findFirst()
                .orElse(SPOT_DAYS);
        HolidayCalendar calendar = calendar(place, pair);
        return calendar.nextOrSame(calendar.shift(timeAxis.today(), days));
    }

    /** Those of the two currencies' overnight indices, joined. */
    HolidayCalendar calendar(FieldPath place, Pair pair) {
        return calendar(place, pair.base()).combinedWith(calendar(place, pair.counter()));
    }

    /** Of an overnight index with a curve, the standard one first; else of the standard one; else of a term index with a curve. */
    private HolidayCalendar calendar(FieldPath place, String currency) {
        String standard = StandardSwaps.index(currency, true).orElse("");
        // The curves report their own unknown indices.
        FieldPath unreported = new Problems().root();
        List<RateIndex> projected = market.getCurvesList().stream()
                .filter(curve -> curve.getCurrency().equals(currency))
                .flatMap(curve -> curve.getIndicesList().stream())
                .sorted(Comparator.<String, Boolean>comparing(name -> !name.equals(standard))
                        .thenComparing(Comparator.naturalOrder()))
                .flatMap(name -> Stream.ofNullable(indices.find(unreported, name)))
                .toList();
        Optional<RateIndex> index = projected.stream()
                .filter(RateIndex::overnight)
                .findFirst()
                .or(() -> Optional.ofNullable(standard.isEmpty() ? null : indices.find(place, standard)))
                .or(() -> projected.stream().findFirst());
        if (index.isEmpty()) {
            place.errorOnce("the spot date of " + currency
                    + " needs a calendar; expected one of its indices among the `indices` of a curve");
        }
        return index.map(RateIndex::calendar).orElse(HolidayCalendars.SAT_SUN);
    }

    /** From the base to the counter currency, without the part that their ways to the reporting one share. */
    private List<Link> way(Pair pair) {
        List<Link> up = ways.getOrDefault(pair.base(), List.of());
        List<Link> down = ways.getOrDefault(pair.counter(), List.of());
        return Stream.concat(
                        up.stream().filter(link -> !down.contains(link)),
                        down.stream()
                                .filter(link -> !up.contains(link))
                                .map(link -> new Link(link.quote(), !link.direct())))
                .toList();
    }
}
