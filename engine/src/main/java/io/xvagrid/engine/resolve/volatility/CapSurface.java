package io.xvagrid.engine.resolve.volatility;

import io.xvagrid.engine.calibration.ForwardSwap;
import io.xvagrid.engine.calibration.OptionStrip;
import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.calibration.Quoting;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.engine.resolve.market.SwapConventions;
import io.xvagrid.engine.resolve.market.Volatilities;
import io.xvagrid.engine.trade.AffineRate;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An index's cap and caplet volatilities, set against its curves. Immutable once built. */
public final class CapSurface {
    private final MarketData market;
    private final TimeAxis timeAxis;
    private final Volatilities.Caps given;
    private final RateIndex index;
    private final Smiles caps = new Smiles();
    private final Smiles caplets = new Smiles();
    private final List<CalibrationInstrument> quoted = new ArrayList<>();

    private CapSurface(MarketData market, Volatilities.Caps given) {
        this.market = market;
        this.timeAxis = market.timeAxis();
        this.given = given;
        this.index = given.index();
        for (Volatilities.Quote<Double> quote : given.caplets()) {
            add(quote, OptionStrip.of(List.of(caplet(quote.expiry())), quote.strike()), caplets);
        }
        for (Volatilities.Quote<Double> quote : given.caps()) {
            List<ForwardSwap> periods = periods(quote.place().at("tenor"), quote.tenor());
            if (!periods.isEmpty()) {
                add(quote, OptionStrip.of(periods, quote.strike()), caps);
            }
        }
    }

    /** The surface of the named index, or else of the currency's only one; null if it is wrong, or after an error. */
    public static @Nullable CapSurface of(FieldPath neededBy, String currency, String index, MarketData market) {
        Volatilities.Caps given = market.volatilities().caps(neededBy, currency, index);
        if (given == null || !market.curves().canPrice(given.place().at("index"), given.index())) {
            return null;
        }
        CapSurface surface = new CapSurface(market, given);
        return surface.quoted.size() == given.caps().size() + given.caplets().size() ? surface : null;
    }

    /** For each last fixing, in order, the quote that is nearest the money. */
    public List<CalibrationInstrument> nearestTheMoney() {
        NavigableMap<Integer, CalibrationInstrument> byDay = new TreeMap<>();
        for (CalibrationInstrument instrument : quoted) {
            byDay.merge(
                    instrument.strip().lastExpiryDay(),
                    instrument,
                    (first, second) -> Math.abs(second.strip().moneyness())
                                    < Math.abs(first.strip().moneyness())
                            ? second
                            : first);
        }
        return List.copyOf(byDay.values());
    }

    /** A cap, from the flat volatilities of caps if there are any, else from its caplets'; null after an error. */
    public @Nullable CalibrationInstrument cap(FieldPath place, String name, Period tenor, OptionalDouble strike) {
        List<ForwardSwap> periods = periods(place.at("tenor"), tenor);
        if (periods.isEmpty()) {
            return null;
        }
        OptionStrip strip = OptionStrip.of(periods, strike);
        Quoting quoting = given.quoting();
        Smiles source = caps.isEmpty() ? caplets : caps;
        int day = strip.lastExpiryDay();
        if (!source.covers(day, 0)) {
            place.warn(name + " lies outside the quotes of " + given.place().path()
                    + ", and takes the nearest volatility");
        }
        double volatility = caps.isEmpty()
                ? strip.impliedVolatility(
                        quoting,
                        strip.price(quoting, each -> caplets.at(each.expiryDay(), 0, strip.strike() - each.forward())))
                : caps.at(day, 0, strip.moneyness());
        CalibrationInstrument cap =
                new CalibrationInstrument(source.nearest(day, 0, strip.moneyness()), name, strip, quoting, volatility);
        return cap.isPriceable() ? cap : null;
    }

    private void add(Volatilities.Quote<Double> quote, OptionStrip strip, Smiles smiles) {
        CalibrationInstrument instrument =
                new CalibrationInstrument(quote.place(), quote.name(), strip, given.quoting(), quote.value());
        if (instrument.isPriceable()) {
            smiles.add(strip.lastExpiryDay(), 0, strip.moneyness(), quote);
            quoted.add(instrument);
        }
    }

    private ForwardSwap caplet(LocalDate expiry) {
        LocalDate fixing = index.fixingCalendar().nextOrSame(expiry);
        LocalDate start = index.startDate(fixing);
        LocalDate end = index.plus(start, given.frequency());
        AffineRate rate = index.overnight()
                ? market.fixings().compounded(index, start, end, date -> {})
                : market.fixings().term(index, fixing, date -> {});
        return caplet(new ParSwap.Period(timeAxis.day(start), timeAxis.day(end), index.accrual(start, end), rate));
    }

    private ForwardSwap caplet(ParSwap.Period period) {
        ParSwap swap = ParSwap.ofLeg(List.of(period));
        return market.curves()
                .forwardSwap(Objects.requireNonNull(period.rate().growth()).knownDay(), swap, index);
    }

    /** The caplets of a cap from spot, without a first that has been fixed; none after reporting an error. */
    private List<ForwardSwap> periods(FieldPath place, Period tenor) {
        SwapConventions.Terms terms = market.conventions().ofCaps(index, given.frequency());
        LocalDate spot = terms.spot(timeAxis.today());
        ParSwap swap = market.conventions().swap(place, terms, spot, spot.plus(tenor));
        List<ForwardSwap> caplets = swap == null
                ? List.of()
                : swap.floating().stream()
                        .skip(index.overnight() ? 0 : 1)
                        .filter(period -> period.rate().growth() != null)
                        .map(this::caplet)
                        .toList();
        if (swap != null && caplets.isEmpty()) {
            place.error("leaves no caplet after the first; expected a tenor longer than that of " + index.name());
        }
        return caplets;
    }
}
