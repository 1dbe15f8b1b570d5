package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.resolve.calendar.Calendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Market;
import java.util.HashMap;
import java.util.Map;

/**
 * Today's market, with what is needed to read anything against it. Thread-safe.
 *
 * @param currency the reporting currency
 * @param spots the price of each other currency in it
 */
public record MarketData(
        String currency,
        TimeAxis timeAxis,
        Calendars calendars,
        Indices indices,
        Schedules schedules,
        Fixings fixings,
        SwapConventions conventions,
        Curves curves,
        Volatilities volatilities,
        Histories histories,
        Map<String, Double> spots) {
    public static MarketData resolve(FieldPath root, Job job, TimeAxis timeAxis, FitLog log) {
        FieldPath place = root.at("market");
        Market market = job.getMarket();
        Calendars calendars = new Calendars(root, job.getCalendarsList());
        Indices indices = new Indices(root, job.getIndicesList(), timeAxis, calendars);
        Schedules schedules = new Schedules(timeAxis);
        Fixings fixings = new Fixings(place, market.getFixingsList(), indices, timeAxis);
        SwapConventions conventions = new SwapConventions(
                place, market.getConventionsList(), indices, calendars, timeAxis, schedules, fixings);
        Curves curves = new Curves(place, market.getCurvesList(), indices, timeAxis, conventions, log);
        return new MarketData(
                job.getCurrency(),
                timeAxis,
                calendars,
                indices,
                schedules,
                market.getProjectUnpublishedFixings() ? fixings.withUnpublished(curves) : fixings,
                conventions,
                curves,
                new Volatilities(place, market, indices, timeAxis),
                new Histories(place, market.getHistoriesList(), timeAxis),
                spots(place, market, job.getCurrency()));
    }

    /** The price of a currency in the reporting one; 1 stands in for one that is missing. */
    public double spot(String other) {
        return spots.getOrDefault(other, 1.0);
    }

    private static Map<String, Double> spots(FieldPath place, Market market, String reporting) {
        Map<String, Double> spots = new HashMap<>();
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < market.getFxRatesCount(); i++) {
            FieldPath at = place.at("fxRates", i);
            Conventions.Pair pair =
                    Conventions.pair(at.at("pair"), market.getFxRates(i).getPair(), reporting);
            double value =
                    Range.FX_RATE.check(at.at("value"), market.getFxRates(i).getValue());
            if (pair != null && at.at("pair").unique(Conventions.foreign(pair, reporting), "a pair", seen)) {
                spots.put(Conventions.foreign(pair, reporting), pair.base().equals(reporting) ? 1 / value : value);
            }
        }
        return Map.copyOf(spots);
    }
}
