package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.calibration.PriceOfRisk;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Histories;
import io.xvagrid.v1.PriceOfRiskEstimate;
import io.xvagrid.v1.PriceOfRiskMethod;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Estimates the market price of risk of a Hull-White model from the past short rates of its currency. */
final class PriceOfRiskEstimator {
    private static final int DEFAULT_WINDOW_MONTHS = 18;
    private static final int STALE_DAYS = 62;

    private final TimeAxis timeAxis;
    private final GaussianParameters model;
    private final NavigableMap<Integer, Double> history;
    private final FitLog.Subject log;

    PriceOfRiskEstimator(
            TimeAxis timeAxis, GaussianParameters model, NavigableMap<Integer, Double> history, FitLog.Subject log) {
        this.timeAxis = timeAxis;
        this.model = model;
        this.history = history;
        this.log = log;
    }

    /** The step list; none after reporting an error. */
    List<Step> estimate(FieldPath place, PriceOfRiskEstimate asked) {
        int errors = place.errorCount();
        boolean historical = asked.getMethod() == PriceOfRiskMethod.PRICE_OF_RISK_METHOD_HISTORICAL;
        if (asked.getMethod() == PriceOfRiskMethod.PRICE_OF_RISK_METHOD_UNSPECIFIED) {
            place.at("method").missing("historical, local or localWeighted");
        }
        Period window =
                asked.getWindow().isEmpty() ? null : timeAxis.positiveTenor(place.at("window"), asked.getWindow());
        LocalDate horizon = timeAxis.future(
                place.at("horizon"), !asked.getHorizon().isEmpty() ? asked.getHorizon() : historical ? "20Y" : "60Y");
        if (horizon == null || place.errorCount() > errors) {
            return List.of();
        }
        if (history.lastKey() < -STALE_DAYS) {
            place.warn("the latest short rate is of " + timeAxis.date(history.lastKey())
                    + ", long before the valuation date");
        }
        return historical
                ? historical(place, window, horizon)
                : local(
                        place,
                        window == null ? Period.ofMonths(DEFAULT_WINDOW_MONTHS) : window,
                        horizon,
                        asked.getMethod() == PriceOfRiskMethod.PRICE_OF_RISK_METHOD_LOCAL_WEIGHTED);
    }

    private List<Step> historical(FieldPath place, @Nullable Period window, LocalDate horizon) {
        int from = window == null
                ? history.firstKey()
                : timeAxis.day(timeAxis.today().minus(window));
        NavigableMap<Integer, Double> rates = history.tailMap(from, true);
        if (rates.size() < Histories.LEAST_DATES) {
            place.at("window")
                    .error("holds " + rates.size() + " short rates; expected " + Histories.LEAST_DATES + " or more");
            return List.of();
        }
        if (history.firstKey() > from + STALE_DAYS) {
            place.at("window")
                    .warn("reaches back before the first short rate, of " + timeAxis.date(history.firstKey()));
        }
        PriceOfRisk.Historical estimate =
                PriceOfRisk.Historical.of(rates, model.currencies().get(0).discount(), timeAxis.day(horizon));
        log.parameter("meanShortRate", "", estimate.mean());
        log.parameter("shortRateVolatility", "", estimate.volatility());
        log.parameter("forwardRate", horizon.toString(), estimate.forward());
        return steps(place, new int[] {timeAxis.day(horizon)}, new double[] {estimate.value()}, "the past short rates");
    }

    private List<Step> local(FieldPath place, Period window, LocalDate horizon, boolean weighted) {
        int months = (int) window.toTotalMonths();
        if (TimeAxis.oddDays(window) != 0 || (weighted && months % 3 != 0)) {
            place.at("window")
                    .error("cannot be split evenly; expected whole months" + (weighted ? ", and a multiple of 3" : ""));
            return List.of();
        }
        LocalDate oldest = timeAxis.today().minusMonths(months - 1);
        if (history.firstKey() > timeAxis.day(oldest)) {
            place.error("needs short rates from " + oldest + ", and the first is of "
                    + timeAxis.date(history.firstKey()) + "; expected a longer history, or a shorter window");
            return List.of();
        }
        double[] past = IntStream.range(0, months)
                .map(month -> timeAxis.day(timeAxis.today().minusMonths(months - 1 - month)))
                .mapToDouble(
                        day -> Objects.requireNonNull(history.floorEntry(day)).getValue())
                .toArray();
        int[] days = IntStream.rangeClosed(1, Math.max(TimeAxis.months(timeAxis.today(), horizon), 1))
                .map(month -> timeAxis.day(timeAxis.today().plusMonths(month)))
                .toArray();
        double[] targets = PriceOfRisk.movingAverages(past, weighted, days.length);
        for (int month = 11; month < days.length; month += 12) {
            log.parameter("targetShortRate", timeAxis.date(days[month]).toString(), targets[month]);
        }
        return steps(place, days, PriceOfRisk.local(model, days, targets), "the model");
    }

    private List<Step> steps(FieldPath place, int[] days, double[] prices, String source) {
        for (int i = 0; i < prices.length; i++) {
            if (!Range.PRICE_OF_RISK.holds(prices[i])) {
                place.error(
                        "needs a price of risk beyond 100 either way up to " + timeAxis.date(days[i])
                                + ": the volatility of " + source
                                + " is too low for the gap between the past rates and the curve; check that the history is in decimals");
                return List.of();
            }
        }
        return log.steps("marketPriceOfRisk", days, prices);
    }
}
