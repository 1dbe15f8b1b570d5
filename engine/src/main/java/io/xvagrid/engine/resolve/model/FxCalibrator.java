package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.calibration.CalibrationException;
import io.xvagrid.engine.calibration.FxVolatilityFit;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.v1.FxVol;
import io.xvagrid.v1.FxVols;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The job's FX volatility quotes, and the fit of each exchange rate's model to them. */
final class FxCalibrator {
    private record Quoted(FieldPath place, String expiry, double value) {}

    /** By foreign currency, then by day. A pair whose quotes are wrong has none. */
    private final Map<String, NavigableMap<Integer, Quoted>> quotes = new HashMap<>();

    FxCalibrator(FieldPath place, List<FxVols> given, MarketData market) {
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < given.size(); i++) {
            FieldPath at = place.at("fxVols", i);
            Conventions.Pair pair = Conventions.pair(at.at("pair"), given.get(i).getPair(), market.currency());
            NavigableMap<Integer, Quoted> byDay = read(at, given.get(i), market.timeAxis());
            if (pair != null && at.at("pair").unique(Conventions.foreign(pair, market.currency()), "a pair", seen)) {
                quotes.put(Conventions.foreign(pair, market.currency()), byDay);
            }
        }
    }

    private static NavigableMap<Integer, Quoted> read(FieldPath place, FxVols vols, TimeAxis timeAxis) {
        int errors = place.errorCount();
        if (vols.getQuotesCount() == 0) {
            place.at("quotes").missing("one quote or more");
        }
        NavigableMap<Integer, Quoted> byDay = new TreeMap<>();
        for (int i = 0; i < vols.getQuotesCount(); i++) {
            FieldPath at = place.at("quotes", i);
            FxVol quote = vols.getQuotes(i);
            LocalDate expiry = timeAxis.future(at.at("expiry"), quote.getExpiry());
            double value = Range.LOGNORMAL_VOLATILITY.require(at.at("value"), quote.hasValue(), quote.getValue());
            Quoted earlier = expiry == null
                    ? null
                    : byDay.putIfAbsent(timeAxis.day(expiry), new Quoted(at, quote.getExpiry(), value));
            if (earlier != null) {
                at.at("expiry")
                        .error("'" + quote.getExpiry() + "' is a duplicate of "
                                + earlier.place().path() + "; expected each only once");
            }
        }
        return place.errorCount() == errors ? byDay : new TreeMap<>();
    }

    /** Reports a currency that has no quotes. */
    void require(FieldPath calibration, String pair, String foreign) {
        if (!quotes.containsKey(foreign)) {
            calibration.error("needs FX volatilities; expected an entry for " + pair + " in market.fxVols");
        }
    }

    /** The steps that reprice a currency's sound quotes; none after reporting one that cannot be. */
    List<Step> fit(String foreign, FxVolatilityFit fit, FitLog.Subject log) {
        NavigableMap<Integer, Quoted> byDay = Objects.requireNonNull(quotes.get(foreign));
        List<Quoted> all = List.copyOf(byDay.values());
        int[] days = byDay.keySet().stream().mapToInt(Integer::intValue).toArray();
        int[] stepEnds = Arrays.copyOf(days, days.length - 1);
        try {
            double[] steps =
                    fit.bootstrap(days, all.stream().mapToDouble(Quoted::value).toArray());
            byDay.forEach((day, quote) -> log.quote(
                    "fxOption " + quote.expiry(),
                    "lognormal",
                    quote.value(),
                    fit.blackVolatility(new StepFunction(stepEnds, steps), day)));
            return log.steps("volatility", stepEnds, steps);
        } catch (CalibrationException unfit) {
            Quoted quote = all.get(unfit.instrument());
            quote.place()
                    .at("value")
                    .error(
                            "the " + quote.expiry() + " volatility of " + Range.show(quote.value())
                                    + " is below what the two rate models and the earlier quotes give by themselves; check it, the rates' volatilities and the correlations");
            return List.of();
        }
    }
}
