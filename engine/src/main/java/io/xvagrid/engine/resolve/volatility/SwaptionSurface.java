package io.xvagrid.engine.resolve.volatility;

import io.xvagrid.engine.calibration.OptionStrip;
import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.calibration.Quoting;
import io.xvagrid.engine.calibration.SabrSmile;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Curves;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.engine.resolve.market.SwapConventions;
import io.xvagrid.engine.resolve.market.Volatilities;
import java.time.LocalDate;
import java.time.Period;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A currency's swaption volatilities, set against its curves. Immutable once built. */
public final class SwaptionSurface {
    private final MarketData market;
    private final TimeAxis timeAxis;
    private final Volatilities.Swaptions given;
    private final SwapConventions.Terms terms;
    private final Smiles smiles = new Smiles();
    private final QuoteGrid<Volatilities.Quote<SabrSmile>> sabr = new QuoteGrid<>();

    private SwaptionSurface(MarketData market, Volatilities.Swaptions given, SwapConventions.Terms terms) {
        this.market = market;
        this.timeAxis = market.timeAxis();
        this.given = given;
        this.terms = terms;
        for (Volatilities.Quote<Double> quote : given.quotes()) {
            OptionStrip struck = quote.strike().isEmpty()
                    ? null
                    : strip(quote.place(), quote.expiry(), quote.tenor(), quote.strike());
            smiles.add(
                    expiryDay(quote.expiry()),
                    TimeAxis.years(quote.tenor()),
                    struck == null ? 0 : struck.moneyness(),
                    quote);
        }
        given.sabr().forEach(quote -> sabr.node(expiryDay(quote.expiry()), TimeAxis.years(quote.tenor()), () -> quote));
    }

    /** The surface; null if it or its curves are wrong, or after reporting what it lacks. */
    public static @Nullable SwaptionSurface of(FieldPath neededBy, String currency, MarketData market) {
        Volatilities.Swaptions given = market.volatilities().swaptions(neededBy, currency);
        RateIndex index = given == null ? null : index(given, currency, market.curves());
        if (given == null
                || index == null
                || !market.curves().canPrice(given.place().at("index"), index)) {
            return null;
        }
        SwapConventions.Terms terms = market.conventions().find(given.place(), index);
        return terms == null ? null : new SwaptionSurface(market, given, terms);
    }

    /** A swaption at its market volatility; null after reporting an error. */
    public @Nullable CalibrationInstrument instrument(
            FieldPath place, String name, LocalDate expiry, Period tenor, OptionalDouble strike) {
        if (smiles.isEmpty()) {
            given.place().at("quotes").errorOnce("is missing; a calibration reads these, and not `sabr`");
            return null;
        }
        OptionStrip strip = strip(place, expiry, tenor, strike);
        if (strip == null) {
            return null;
        }
        int day = strip.lastExpiryDay();
        double years = TimeAxis.years(tenor);
        if (!smiles.covers(day, years)) {
            place.warn("some swaptions lie outside the quotes of "
                    + given.place().path() + ", and take the nearest volatility");
        }
        CalibrationInstrument instrument = new CalibrationInstrument(
                smiles.nearest(day, years, strip.moneyness()),
                name,
                strip,
                given.quoting(),
                smiles.at(day, years, strip.moneyness()));
        return instrument.isPriceable() ? instrument : null;
    }

    /** The swaption at the money for each expiry and tenor that is quoted; none after reporting an error. */
    public List<CalibrationInstrument> atTheMoney(FieldPath place) {
        Map<String, Volatilities.Quote<Double>> nodes = new LinkedHashMap<>();
        given.quotes().forEach(quote -> nodes.putIfAbsent(quote.expiry() + " " + TimeAxis.years(quote.tenor()), quote));
        if (nodes.isEmpty()) {
            given.place().at("quotes").missing("the volatilities that " + place.path() + " is fitted to");
        }
        return all(nodes.values().stream()
                .map(quote -> instrument(
                        quote.place(),
                        quote.name().replace(Volatilities.atStrike(quote.strike()), ""),
                        quote.expiry(),
                        quote.tenor(),
                        OptionalDouble.empty())));
    }

    /** The swaptions at the money on each anniversary that end a tenor from today; none after reporting an error. */
    public List<CalibrationInstrument> coterminal(FieldPath place, String text) {
        Period end = timeAxis.positiveTenor(place, text);
        if (end == null) {
            return List.of();
        }
        int years = (int) TimeAxis.years(end);
        if (years < 2 || !end.normalized().equals(Period.ofYears(years))) {
            place.error("'" + text + "' leaves no yearly swaptions; expected whole years, and at least 2Y");
            return List.of();
        }
        return all(IntStream.range(1, years)
                .mapToObj(year -> instrument(
                        place,
                        "swaption " + year + "Yx" + (years - year) + "Y",
                        timeAxis.today().plusYears(year),
                        Period.ofYears(years - year),
                        OptionalDouble.empty())));
    }

    /**
     * The expected payoff in the market of an option on a swap rate, by SABR where it is given. It is meaningless if an
     * error was reported.
     */
    public double payoff(FieldPath trade, int expiryDay, double years, double forward, double strike, boolean payer) {
        Quoting quoting = sabr.isEmpty() ? given.quoting() : Quoting.lognormal(given.shift());
        if (!CalibrationInstrument.admits(trade, "the swaption", quoting, forward, forward)
                || !quoting.admits(strike)) {
            return quoting.payoff(forward, strike, 0, payer);
        }
        double expiry = Days.toYears(expiryDay);
        double volatility = sabr.isEmpty()
                ? smiles.at(expiryDay, years, strike - forward)
                : sabr.at(
                        expiryDay,
                        years,
                        node -> node.value().volatility(forward + given.shift(), strike + given.shift(), expiry));
        return quoting.payoff(forward, strike, volatility * Math.sqrt(expiry), payer);
    }

    private static List<CalibrationInstrument> all(Stream<@Nullable CalibrationInstrument> instruments) {
        List<@Nullable CalibrationInstrument> found = instruments.toList();
        return found.stream().anyMatch(Objects::isNull)
                ? List.of()
                : found.stream().map(Objects::requireNonNull).toList();
    }

    private int expiryDay(LocalDate unadjusted) {
        LocalDate adjusted = terms.calendar().nextSameOrLastInMonth(unadjusted);
        return timeAxis.day(
                adjusted.isAfter(timeAxis.today()) ? adjusted : terms.calendar().nextOrSame(unadjusted));
    }

    private @Nullable OptionStrip strip(FieldPath place, LocalDate expiry, Period tenor, OptionalDouble strike) {
        int day = expiryDay(expiry);
        LocalDate start = terms.spot(timeAxis.date(day));
        ParSwap swap = timeAxis.withinHorizon(place, expiry.plus(tenor))
                ? market.conventions().swap(place, terms, start, terms.plus(start, tenor))
                : null;
        return swap == null
                ? null
                : OptionStrip.of(List.of(market.curves().forwardSwap(day, swap, terms.index())), strike);
    }

    /** The index that is named; else the standard one, the only term index or the only index that has a curve. */
    private static @Nullable RateIndex index(Volatilities.Swaptions given, String currency, Curves curves) {
        if (given.index() != null) {
            return given.index();
        }
        List<RateIndex> all = curves.indices(currency);
        List<RateIndex> term = all.stream().filter(index -> !index.overnight()).toList();
        List<RateIndex> standard =
                term.stream().filter(SwapConventions::isStandard).toList();
        List<RateIndex> candidates = !standard.isEmpty() ? standard : !term.isEmpty() ? term : all;
        if (candidates.size() != 1) {
            given.place()
                    .at("index")
                    .missing("the swaps' floating index, since the curves of " + currency + " project "
                            + (candidates.isEmpty() ? "none" : "several"));
            return null;
        }
        return candidates.get(0);
    }
}
