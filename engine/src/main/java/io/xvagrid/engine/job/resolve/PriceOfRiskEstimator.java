package io.xvagrid.engine.job.resolve;

import io.xvagrid.engine.calibration.PriceOfRisk;
import io.xvagrid.engine.model.GaussianParameters;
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

    private final Times times;
    private final GaussianParameters model;
    private final NavigableMap<Integer, Double> history;
    private final FitLog.Subject log;

    PriceOfRiskEstimator(
            Times times, GaussianParameters model, NavigableMap<Integer, Double> history, FitLog.Subject log) {
        this.times = times;
        this.model = model;
        this.history = history;
        this.log = log;
    }

    /** The step list; none after reporting an error. */
    List<Step> estimate(Place place, PriceOfRiskEstimate asked) {
        int errors = place.errorCount();
        boolean historical = asked.getMethod() == PriceOfRiskMethod.PRICE_OF_RISK_METHOD_HISTORICAL;
        if (asked.getMethod() == PriceOfRiskMethod.PRICE_OF_RISK_METHOD_UNSPECIFIED) {
            place.at("method").missing("historical, local or localWeighted");
        }
        Period window = asked.getWindow().isEmpty() ? null : times.positiveTenor(place.at("window"), asked.getWindow());
        LocalDate horizon = times.future(
                place.at("horizon"), !asked.getHorizon().isEmpty() ? asked.getHorizon() : historical ? "20Y" : "60Y");
        if (horizon == null || place.errorCount() > errors) {
            return List.of();
        }
        if (history.lastKey() < -STALE_DAYS) {
            place.warn("the latest short rate is of " + times.date(history.lastKey())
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

    private List<Step> historical(Place place, @Nullable Period window, LocalDate horizon) {
        int from = window == null ? history.firstKey() : times.day(times.today().minus(window));
        NavigableMap<Integer, Double> rates = history.tailMap(from, true);
        if (rates.size() < Histories.LEAST_DATES) {
            place.at("window")
                    .error("holds " + rates.size() + " short rates; expected " + Histories.LEAST_DATES + " or more");
            return List.of();
        }
        if (history.firstKey() > from + STALE_DAYS) {
            place.at("window").warn("reaches back before the first short rate, of " + times.date(history.firstKey()));
        }
        PriceOfRisk.Historical estimate =
                PriceOfRisk.Historical.of(rates, model.currencies().get(0).discount(), times.day(horizon));
        log.parameter("meanShortRate", "", estimate.mean());
        log.parameter("shortRateVolatility", "", estimate.volatility());
        log.parameter("forwardRate", horizon.toString(), estimate.forward());
        return steps(place, new int[] {times.day(horizon)}, new double[] {estimate.value()}, "the past short rates");
    }

    private List<Step> local(Place place, Period window, LocalDate horizon, boolean weighted) {
        int months = (int) window.toTotalMonths();
        if (Times.oddDays(window) != 0 || (weighted && months % 3 != 0)) {
            place.at("window")
                    .error("cannot be split evenly; expected whole months" + (weighted ? ", and a multiple of 3" : ""));
            return List.of();
        }
        LocalDate oldest = times.today().minusMonths(months - 1);
        if (history.firstKey() > times.day(oldest)) {
            place.error("needs short rates from " + oldest + ", and the first is of " + times.date(history.firstKey())
                    + "; expected a longer history, or a shorter window");
            return List.of();
        }
        double[] past = IntStream.range(0, months)
                .map(month -> times.day(times.today().minusMonths(months - 1 - month)))
                .mapToDouble(
                        day -> Objects.requireNonNull(history.floorEntry(day)).getValue())
                .toArray();
        int[] days = IntStream.rangeClosed(1, Math.max(Times.months(times.today(), horizon), 1))
                .map(month -> times.day(times.today().plusMonths(month)))
                .toArray();
        double[] targets = PriceOfRisk.movingAverages(past, weighted, days.length);
        for (int month = 11; month < days.length; month += 12) {
            log.parameter("targetShortRate", times.date(days[month]).toString(), targets[month]);
        }
        return steps(place, days, PriceOfRisk.local(model, days, targets), "the model");
    }

    private List<Step> steps(Place place, int[] days, double[] prices, String source) {
        for (int i = 0; i < prices.length; i++) {
            if (!Range.PRICE_OF_RISK.holds(prices[i])) {
                place.error(
                        "needs a price of risk beyond 100 either way up to " + times.date(days[i])
                                + ": the volatility of " + source
                                + " is too low for the gap between the past rates and the curve; check that the history is in decimals");
                return List.of();
            }
        }
        return log.steps("marketPriceOfRisk", days, prices);
    }
}
