package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.resolve.calendar.Calendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Market;
import java.time.LocalDate;
import java.time.Period;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
        FxFixings fxFixings,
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
        FxRates fxRates = new FxRates(place, market, job.getCurrency(), indices, timeAxis);
        Curves curves = new Curves(
                place, market.getCurvesList(), new QuoteContext(timeAxis, indices, fixings, conventions, fxRates), log);
        return new MarketData(
                job.getCurrency(),
                timeAxis,
                calendars,
                indices,
                schedules,
                market.getProjectUnpublishedFixings() ? fixings.withUnpublished(curves) : fixings,
                new FxFixings(place, market.getFxFixingsList(), timeAxis),
                conventions,
                curves,
                new Volatilities(place, market, indices, timeAxis),
                new Histories(place, market.getHistoriesList(), timeAxis),
                fxRates.spots(job.getCurrency(), curves::discount));
    }

    /** The price of a currency in the reporting one; 1 stands in for one that is missing. */
    public double spot(String other) {
        return spots.getOrDefault(other, 1.0);
    }

    /** Today's price, in the reporting currency, of one unit of a currency that is paid on a day. */
    public double presentValue(String paid, int day) {
        return spot(paid) * curves.discount(paid).discount(day);
    }

    /** An index's standard swap from spot of a day, on its currency's discount curve; null after reporting an error. */
    public CmsFlow.@Nullable Swap standardSwap(FieldPath place, RateIndex index, LocalDate fixing, Period tenor) {
        SwapConventions.Terms terms = conventions.find(place, index);
        if (terms == null) {
            return null;
        }
        LocalDate start = terms.spot(fixing);
        ParSwap swap = conventions.swap(place, terms, start, terms.plus(start, tenor));
        return swap == null
                ? null
                : new CmsFlow.Swap(
                        1,
                        swap.floatingFlows(curves.projection(index), curves.discount(index.currency())),
                        swap.annuity());
    }
}
