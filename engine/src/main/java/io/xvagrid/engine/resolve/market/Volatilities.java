package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.Quoting;
import io.xvagrid.engine.calibration.SabrSmile;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.CapVol;
import io.xvagrid.v1.CapVols;
import io.xvagrid.v1.CapletVol;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.Sabr;
import io.xvagrid.v1.SwaptionVol;
import io.xvagrid.v1.SwaptionVols;
import io.xvagrid.v1.VolatilityType;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The job's volatility quotes, checked but not yet set against any curve. Immutable once built. */
public final class Volatilities {
    private final TimeAxis timeAxis;
    private final Map<String, Swaptions> swaptions = new HashMap<>();
    private final Map<String, Caps> caps = new TreeMap<>();

    /** One quote. A cap's expiry is today, and a caplet's tenor is zero. */
    public record Quote<T>(
            FieldPath place, String name, LocalDate expiry, Period tenor, OptionalDouble strike, T value) {}

    /** A currency's swaptions. The shift is that of its SABR parameters. */
    public record Swaptions(
            FieldPath place,
            @Nullable RateIndex index,
            Quoting quoting,
            List<Quote<Double>> quotes,
            double shift,
            List<Quote<SabrSmile>> sabr,
            boolean sound) {}

    /** An index's caps and caplets, with the period of each caplet. */
    public record Caps(
            FieldPath place,
            RateIndex index,
            Period frequency,
            Quoting quoting,
            List<Quote<Double>> caps,
            List<Quote<Double>> caplets,
            boolean sound) {}

    Volatilities(FieldPath place, Market market, Indices indices, TimeAxis timeAxis) {
        this.timeAxis = timeAxis;
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < market.getSwaptionVolsCount(); i++) {
            FieldPath at = place.at("swaptionVols", i);
            SwaptionVols given = market.getSwaptionVols(i);
            if (Conventions.currency(at.at("currency"), given.getCurrency())
                    && at.at("currency").unique(given.getCurrency(), "a currency", seen)) {
                swaptions.put(given.getCurrency(), swaptions(at, given, indices));
            }
        }
        for (int i = 0; i < market.getCapVolsCount(); i++) {
            FieldPath at = place.at("capVols", i);
            RateIndex index = indices.find(at.at("index"), market.getCapVols(i).getIndex());
            if (index != null && at.at("index").unique(index.name(), "an index", seen)) {
                caps.put(index.name(), caps(at, market.getCapVols(i), index));
            }
        }
    }

    /** Null if they are wrong, or after reporting that there are none. */
    public @Nullable Swaptions swaptions(FieldPath neededBy, String currency) {
        Swaptions found = swaptions.get(currency);
        if (found == null) {
            neededBy.errorOnce(
                    "needs swaption volatilities; expected an entry for " + currency + " in market.swaptionVols");
        }
        return found != null && found.sound() ? found : null;
    }

    /** Those of the named index, or else of the currency's only one; null if they are wrong, or after an error. */
    public @Nullable Caps caps(FieldPath neededBy, String currency, String index) {
        List<Caps> found = caps.values().stream()
                .filter(each -> each.index().currency().equals(currency)
                        && (index.isEmpty() || each.index().name().equals(index)))
                .toList();
        if (found.isEmpty()) {
            neededBy.errorOnce("needs cap volatilities in " + currency + "; expected an entry for "
                    + (index.isEmpty() ? "an index" : index) + " in market.capVols");
        } else if (found.size() > 1) {
            neededBy.at("index").missing("one, since several indices in " + currency + " have cap volatilities");
        }
        return found.size() == 1 && found.get(0).sound() ? found.get(0) : null;
    }

    /** The words for a strike that follow an option's name. */
    public static String atStrike(OptionalDouble strike) {
        return strike.isPresent() ? " at " + Range.show(strike.getAsDouble()) : "";
    }

    public static OptionalDouble strike(FieldPath option, boolean present, double strike) {
        return present ? OptionalDouble.of(Range.STRIKE.check(option.at("strike"), strike)) : OptionalDouble.empty();
    }

    private Swaptions swaptions(FieldPath place, SwaptionVols given, Indices indices) {
        int errors = place.errorCount();
        RateIndex index = given.getIndex().isEmpty() ? null : indices.find(place.at("index"), given.getIndex());
        if (index != null && !index.currency().equals(given.getCurrency())) {
            place.at("index")
                    .error(index.name() + " is in " + index.currency() + "; expected an index in "
                            + given.getCurrency());
        }
        if (given.getQuotesCount() + given.getSabrCount() == 0) {
            place.at("quotes").missing("one quote or more, or `sabr`");
        }
        double shift = Range.SHIFT.check(place.at("shift"), given.getShift());
        Quoting quoting = given.getQuotesCount() == 0
                ? Quoting.NORMAL
                : quoting(place, given.getType(), shift, given.getSabrCount() > 0);
        List<Quote<Double>> quotes = new ArrayList<>();
        for (int i = 0; i < given.getQuotesCount(); i++) {
            FieldPath at = place.at("quotes", i);
            SwaptionVol quote = given.getQuotes(i);
            addSwaption(
                    at,
                    quote.getExpiry(),
                    quote.getTenor(),
                    strike(at, quote.hasStrike(), quote.getStrike()),
                    volatility(at, quoting, quote.hasValue(), quote.getValue()),
                    quotes);
        }
        List<Quote<SabrSmile>> smiles = new ArrayList<>();
        for (int i = 0; i < given.getSabrCount(); i++) {
            FieldPath at = place.at("sabr", i);
            Sabr sabr = given.getSabr(i);
            addSwaption(at, sabr.getExpiry(), sabr.getTenor(), OptionalDouble.empty(), smile(at, sabr), smiles);
        }
        return new Swaptions(
                place, index, quoting, sorted(quotes), shift, sorted(smiles), place.errorCount() == errors);
    }

    private <T> void addSwaption(
            FieldPath place,
            String expiryText,
            String tenorText,
            OptionalDouble strike,
            T value,
            List<Quote<T>> quotes) {
        LocalDate expiry = timeAxis.future(place.at("expiry"), expiryText);
        Period tenor = timeAxis.positiveTenor(place.at("tenor"), tenorText);
        if (expiry != null && tenor != null) {
            String name = "swaption " + expiryText + "x" + tenorText + atStrike(strike);
            quotes.add(new Quote<>(place, name, expiry, tenor, strike, value));
        }
    }

    private Caps caps(FieldPath place, CapVols given, RateIndex index) {
        int errors = place.errorCount();
        Quoting quoting =
                quoting(place, given.getType(), Range.SHIFT.check(place.at("shift"), given.getShift()), false);
        if (given.getCapsCount() + given.getCapletsCount() == 0) {
            place.error("has no quotes; expected `caps` or `caplets`");
        }
        List<Quote<Double>> whole = new ArrayList<>();
        for (int i = 0; i < given.getCapsCount(); i++) {
            FieldPath at = place.at("caps", i);
            CapVol quote = given.getCaps(i);
            Period tenor = timeAxis.positiveTenor(at.at("tenor"), quote.getTenor());
            OptionalDouble strike = strike(at, quote.hasStrike(), quote.getStrike());
            double value = volatility(at, quoting, quote.hasValue(), quote.getValue());
            if (tenor != null) {
                whole.add(new Quote<>(
                        at, "cap " + quote.getTenor() + atStrike(strike), timeAxis.today(), tenor, strike, value));
            }
        }
        List<Quote<Double>> single = new ArrayList<>();
        for (int i = 0; i < given.getCapletsCount(); i++) {
            FieldPath at = place.at("caplets", i);
            CapletVol quote = given.getCaplets(i);
            LocalDate expiry = timeAxis.future(at.at("expiry"), quote.getExpiry());
            OptionalDouble strike = strike(at, quote.hasStrike(), quote.getStrike());
            double value = volatility(at, quoting, quote.hasValue(), quote.getValue());
            if (expiry != null) {
                single.add(new Quote<>(
                        at, "caplet " + quote.getExpiry() + atStrike(strike), expiry, Period.ZERO, strike, value));
            }
        }
        place.refuse(
                "frequency",
                !given.getFrequency().isEmpty() && !index.overnight(),
                "is given for a term index, whose caplets have its tenor; expected it only for an overnight one");
        Period frequency = given.getFrequency().isEmpty()
                ? null
                : timeAxis.positiveTenor(place.at("frequency"), given.getFrequency());
        place.refuse(
                "frequency",
                frequency != null && frequency.toTotalMonths() > 0 && TimeAxis.oddDays(frequency) > 0,
                "mixes months and days; expected one or the other");
        return new Caps(
                place,
                index,
                frequency != null ? frequency : index.overnight() ? Period.ofMonths(3) : index.tenor(),
                quoting,
                sorted(whole),
                sorted(single),
                place.errorCount() == errors);
    }

    /** In an order that does not depend on the job's, after reporting any that is quoted twice. */
    private static <T> List<Quote<T>> sorted(List<Quote<T>> quotes) {
        Comparator<Quote<T>> order = Comparator.<Quote<T>, LocalDate>comparing(Quote::expiry)
                .thenComparingDouble(quote -> TimeAxis.years(quote.tenor()))
                .thenComparingDouble(quote -> quote.strike().orElse(Double.NEGATIVE_INFINITY));
        List<Quote<T>> sorted = quotes.stream().sorted(order).toList();
        for (int i = 1; i < sorted.size(); i++) {
            if (order.compare(sorted.get(i - 1), sorted.get(i)) == 0) {
                sorted.get(i)
                        .place()
                        .error(sorted.get(i).name() + " is a duplicate of "
                                + sorted.get(i - 1).place().path() + "; expected each only once");
            }
        }
        return sorted;
    }

    private static Quoting quoting(FieldPath place, VolatilityType type, double shift, boolean shiftUsedElsewhere) {
        boolean shifted = type == VolatilityType.VOLATILITY_TYPE_SHIFTED_LOGNORMAL;
        if (type == VolatilityType.VOLATILITY_TYPE_UNSPECIFIED) {
            place.at("type").missing("normal, lognormal or shiftedLognormal");
        } else if (shifted && shift == 0) {
            place.at("shift").missing("one above 0 for shiftedLognormal volatilities");
        } else if (!shifted && shift != 0 && !shiftUsedElsewhere) {
            place.at("shift").error("has no meaning for this type; expected it only with `type: shiftedLognormal`");
        }
        return type == VolatilityType.VOLATILITY_TYPE_NORMAL ? Quoting.NORMAL : Quoting.lognormal(shifted ? shift : 0);
    }

    private static double volatility(FieldPath quote, Quoting quoting, boolean present, double value) {
        return (quoting.normal() ? Range.NORMAL_VOLATILITY : Range.LOGNORMAL_VOLATILITY)
                .require(quote.at("value"), present, value);
    }

    private static SabrSmile smile(FieldPath place, Sabr sabr) {
        if (!(sabr.getAlpha() > 0)) {
            place.at("alpha").error(Range.show(sabr.getAlpha()) + " is out of range; expected a volatility above 0");
        }
        if (Math.abs(sabr.getRho()) == 1) {
            place.at("rho").error(Range.show(sabr.getRho()) + " is out of range; expected strictly between -1 and 1");
        }
        return new SabrSmile(
                Range.LOGNORMAL_VOLATILITY.check(place.at("alpha"), Math.max(sabr.getAlpha(), 0)),
                Range.FRACTION.require(place.at("beta"), sabr.hasBeta(), sabr.getBeta()),
                Range.CORRELATION.check(place.at("rho"), sabr.getRho()),
                Range.LOGNORMAL_VOLATILITY.check(place.at("nu"), sabr.getNu()));
    }
}
