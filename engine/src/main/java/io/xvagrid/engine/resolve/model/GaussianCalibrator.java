package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.calibration.CalibrationException;
import io.xvagrid.engine.calibration.ForwardSwap;
import io.xvagrid.engine.calibration.GaussianFit;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.GaussianParameters.Factor;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.Volatilities;
import io.xvagrid.engine.resolve.volatility.CalibrationInstrument;
import io.xvagrid.engine.resolve.volatility.CapSurface;
import io.xvagrid.engine.resolve.volatility.SwaptionSurface;
import io.xvagrid.v1.BasketCap;
import io.xvagrid.v1.BasketSwaption;
import io.xvagrid.v1.G2;
import io.xvagrid.v1.GaussianCalibration;
import io.xvagrid.v1.HullWhite;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a Hull-White or G2++ model that asks for a calibration into one with explicit parameters. */
final class GaussianCalibrator {
    private final MarketData market;
    private final TimeAxis timeAxis;
    private final String currency;
    private final Curve discount;
    private final FitLog.Subject log;
    private final Unknowns unknowns;

    /** Serves for one calibration. */
    GaussianCalibrator(MarketData market, String currency, FitLog log) {
        this.market = market;
        this.timeAxis = market.timeAxis();
        this.currency = currency;
        this.discount = market.curves().discount(currency);
        this.log = log.about("model", currency);
        unknowns = new Unknowns(this.log);
    }

    /** Null if something that it needs is wrong, which has been reported. */
    @Nullable
    HullWhite hullWhite(FieldPath model, HullWhite given) {
        int errors = model.errorCount();
        FieldPath place = model.at("calibration");
        GaussianCalibration asked = given.getCalibration();
        if (given.getVolatilityCount() > 0) {
            model.error("has both a volatility and a calibration; expected one or the other");
        }
        boolean exact = !asked.getCoterminal().isEmpty();
        if (exact && (asked.getFitMeanReversion() || asked.getVolatilityStepsCount() > 0)) {
            place.at(asked.getFitMeanReversion() ? "fitMeanReversion" : "volatilitySteps")
                    .error(
                            "has no meaning beside `coterminal`, which has a step for each expiry and fits exactly at any mean"
                                    + " reversion; expected it only with `swaptions` or `caps`");
        }
        double first = !given.hasMeanReversion() && asked.getFitMeanReversion()
                ? 0.03
                : Range.MEAN_REVERSION.require(
                        model.at("meanReversion"), given.hasMeanReversion(), given.getMeanReversion());
        List<CalibrationInstrument> basket = basket(place, asked);
        int[] days = stepDays(place, asked, basket);
        if (basket.isEmpty() || model.errorCount() > errors) {
            return null;
        }
        if (exact) {
            return coterminal(place, basket, first);
        }
        ToDoubleFunction<double[]> a = asked.getFitMeanReversion()
                ? unknowns.meanReversion("meanReversion", List.of(first, 0.03, 0.3))
                : trial -> first;
        Function<double[], double[]> sigma = unknowns.volatility("volatility", days);
        double[] best = solve(
                place,
                basket,
                unknowns::leastSquares,
                trial -> GaussianParameters.hullWhite(
                        discount, a.applyAsDouble(trial), new StepFunction(days, sigma.apply(trial))));
        if (best == null) {
            return null;
        }
        if (asked.getFitMeanReversion()) {
            log.parameter("meanReversion", "", a.applyAsDouble(best));
        }
        return HullWhite.newBuilder()
                .setMeanReversion(a.applyAsDouble(best))
                .addAllVolatility(log.steps("volatility", days, sigma.apply(best)))
                .build();
    }

    /** Null if something that it needs is wrong, which has been reported. */
    @Nullable
    G2 g2(FieldPath model, G2 given) {
        int errors = model.errorCount();
        FieldPath place = model.at("calibration");
        GaussianCalibration asked = given.getCalibration();
        if (asked.getFitMeanReversion()) {
            place.at("fitMeanReversion").error("has no meaning for g2, which fits every parameter that is left out");
        }
        if (asked.getVolatilityStepsCount() > 0 && given.getSigmaCount() > 0 && given.getEtaCount() > 0) {
            place.at("volatilitySteps").error("has no meaning when both volatilities are given; expected one left out");
        }
        List<CalibrationInstrument> basket = basket(place, asked);
        int[] days = stepDays(place, asked, basket);
        // The searches start with the slow factor first, unless a parameter that is held says otherwise.
        boolean swapped = given.hasA() ? given.getA() > 0.2 : given.hasB() && given.getB() < 0.2;
        List<Double> slow = List.of(0.03, 0.01, 0.1);
        List<Double> fast = List.of(0.5, 0.15, 1.2);
        ToDoubleFunction<double[]> a = given.hasA()
                ? held(Range.MEAN_REVERSION.check(model.at("a"), given.getA()))
                : unknowns.meanReversion("a", swapped ? fast : slow);
        ToDoubleFunction<double[]> b = given.hasB()
                ? held(Range.MEAN_REVERSION.check(model.at("b"), given.getB()))
                : unknowns.meanReversion("b", swapped ? slow : fast);
        ToDoubleFunction<double[]> rho = given.hasRho()
                ? held(Range.CORRELATION.check(model.at("rho"), given.getRho()))
                : unknowns.correlation("rho");
        Function<double[], StepFunction> sigma = volatility(model, "sigma", given.getSigmaList(), days);
        Function<double[], StepFunction> eta = volatility(model, "eta", given.getEtaList(), days);
        if (unknowns.count() == 0) {
            place.error("has nothing to fit, since every parameter is given; expected some to be left out");
        }
        double[] best = basket.isEmpty() || model.errorCount() > errors
                ? null
                : solve(
                        place,
                        basket,
                        unknowns::regularised,
                        trial -> GaussianParameters.g2(
                                discount,
                                new Factor(a.applyAsDouble(trial), sigma.apply(trial)),
                                new Factor(b.applyAsDouble(trial), eta.apply(trial)),
                                rho.applyAsDouble(trial)));
        if (best == null) {
            return null;
        }
        G2.Builder fitted = given.toBuilder().clearCalibration();
        if (!given.hasA()) {
            fitted.setA(log.parameter("a", "", a.applyAsDouble(best)));
        }
        if (given.getSigmaCount() == 0) {
            fitted.addAllSigma(logSteps("sigma", days, sigma.apply(best)));
        }
        if (!given.hasB()) {
            fitted.setB(log.parameter("b", "", b.applyAsDouble(best)));
        }
        if (given.getEtaCount() == 0) {
            fitted.addAllEta(logSteps("eta", days, eta.apply(best)));
        }
        if (!given.hasRho()) {
            fitted.setRho(log.parameter("rho", "", rho.applyAsDouble(best)));
        }
        return fitted.build();
    }

    private @Nullable HullWhite coterminal(FieldPath place, List<CalibrationInstrument> basket, double meanReversion) {
        GaussianFit fit = new GaussianFit(CalibrationInstrument.quoted(basket));
        try {
            double[] volatilities = fit.bootstrap(discount, meanReversion);
            int[] days = Arrays.copyOf(fit.expiryDays(), volatilities.length - 1);
            GaussianParameters model =
                    GaussianParameters.hullWhite(discount, meanReversion, new StepFunction(days, volatilities));
            CalibrationInstrument.report(place, basket, fit.prices(model), log);
            return HullWhite.newBuilder()
                    .setMeanReversion(meanReversion)
                    .addAllVolatility(log.steps("volatility", days, volatilities))
                    .build();
        } catch (CalibrationException unfit) {
            basket.get(unfit.instrument()).refuse(unfit, "raise meanReversion, or fit a basket of `swaptions`");
            return null;
        }
    }

    private double @Nullable [] solve(
            FieldPath place,
            List<CalibrationInstrument> basket,
            BiFunction<GaussianFit, Function<double[], GaussianParameters>, double[]> search,
            Function<double[], GaussianParameters> model) {
        if (!CalibrationInstrument.suffice(place, basket, unknowns.count())) {
            return null;
        }
        GaussianFit fit = new GaussianFit(CalibrationInstrument.quoted(basket));
        double[] best = search.apply(fit, model);
        double[] prices = fit.prices(model.apply(best));
        if (!Arrays.stream(prices).allMatch(Double::isFinite)) {
            place.error("the options' prices overflow in this model; check the parameters that are given");
            return null;
        }
        CalibrationInstrument.report(place, basket, prices, log);
        unknowns.warnOfEdges(place, best);
        return best;
    }

    private static ToDoubleFunction<double[]> held(double value) {
        return trial -> value;
    }

    private Function<double[], StepFunction> volatility(FieldPath model, String field, List<Step> given, int[] days) {
        if (given.isEmpty()) {
            return unknowns.volatility(field, days).andThen(values -> new StepFunction(days, values));
        }
        StepFunction held = timeAxis.steps(model, field, given, Range.FACTOR_VOLATILITY);
        return trial -> held;
    }

    private List<Step> logSteps(String parameter, int[] days, StepFunction fitted) {
        return log.steps(
                parameter,
                days,
                IntStream.concat(IntStream.of(0), IntStream.of(days))
                        .mapToDouble(fitted::valueAfter)
                        .toArray());
    }

    /** The days on which fitted volatilities may change, after reporting any step in which no option expires. */
    private int[] stepDays(FieldPath place, GaussianCalibration asked, List<CalibrationInstrument> basket) {
        int[] days = new int[asked.getVolatilityStepsCount()];
        NavigableSet<Integer> expiries = basket.stream()
                .flatMap(instrument -> instrument.strip().swaps().stream().map(ForwardSwap::expiryDay))
                .collect(Collectors.toCollection(TreeSet::new));
        for (int i = 0; i < days.length; i++) {
            FieldPath at = place.at("volatilitySteps", i);
            days[i] = timeAxis.rising(at, asked.getVolatilitySteps(i), i == 0 ? 0 : days[i - 1]);
            // An expiry that a holiday moved just past the step says next to nothing about what follows it.
            if (!expiries.isEmpty() && expiries.last() <= days[i] + 7) {
                at.error("no option expires after '" + asked.getVolatilitySteps(i)
                        + "', so nothing settles the volatility from then on; expected an earlier point in time");
            }
        }
        return days;
    }

    /** The options, in an order that does not depend on the job's; none if any is wrong. */
    private List<CalibrationInstrument> basket(FieldPath place, GaussianCalibration asked) {
        boolean listed = asked.getSwaptionsCount() + asked.getCapsCount() > 0;
        if (listed != asked.getCoterminal().isEmpty()) {
            place.error("has " + (listed ? "both" : "neither")
                    + " of `coterminal` and a basket of `swaptions` or `caps`; expected one");
            return List.of();
        }
        SwaptionSurface surface =
                !listed || asked.getSwaptionsCount() > 0 ? SwaptionSurface.of(place, currency, market) : null;
        if (!listed) {
            return surface == null ? List.of() : surface.coterminal(place.at("coterminal"), asked.getCoterminal());
        }
        List<CalibrationInstrument> basket = new ArrayList<>();
        for (int i = 0; i < asked.getSwaptionsCount(); i++) {
            Optional.ofNullable(swaption(place.at("swaptions", i), asked.getSwaptions(i), surface))
                    .ifPresent(basket::add);
        }
        for (int i = 0; i < asked.getCapsCount(); i++) {
            Optional.ofNullable(cap(place.at("caps", i), asked.getCaps(i))).ifPresent(basket::add);
        }
        basket.sort(Comparator.<CalibrationInstrument>comparingInt(
                        each -> each.strip().lastExpiryDay())
                .thenComparingInt(each -> each.strip().swaps().get(0).lastDay())
                .thenComparingDouble(each -> each.strip().strike()));
        return basket.size() == asked.getSwaptionsCount() + asked.getCapsCount() ? basket : List.of();
    }

    private @Nullable CalibrationInstrument swaption(
            FieldPath place, BasketSwaption given, @Nullable SwaptionSurface surface) {
        LocalDate expiry = timeAxis.future(place.at("expiry"), given.getExpiry());
        Period tenor = timeAxis.positiveTenor(place.at("tenor"), given.getTenor());
        OptionalDouble strike = Volatilities.strike(place, given.hasStrike(), given.getStrike());
        String name = "swaption " + given.getExpiry() + "x" + given.getTenor() + Volatilities.atStrike(strike);
        return surface == null || expiry == null || tenor == null
                ? null
                : surface.instrument(place, name, expiry, tenor, strike);
    }

    private @Nullable CalibrationInstrument cap(FieldPath place, BasketCap given) {
        Period tenor = timeAxis.positiveTenor(place.at("tenor"), given.getTenor());
        OptionalDouble strike = Volatilities.strike(place, given.hasStrike(), given.getStrike());
        CapSurface surface = CapSurface.of(place, currency, given.getIndex(), market);
        return surface == null || tenor == null
                ? null
                : surface.cap(place, "cap " + given.getTenor() + Volatilities.atStrike(strike), tenor, strike);
    }
}
