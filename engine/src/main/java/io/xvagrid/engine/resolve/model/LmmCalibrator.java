package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.calibration.AbcdVolatility;
import io.xvagrid.engine.calibration.CalibrationException;
import io.xvagrid.engine.calibration.Changes;
import io.xvagrid.engine.calibration.ForwardSwap;
import io.xvagrid.engine.calibration.LmmFit;
import io.xvagrid.engine.calibration.PrincipalComponents;
import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Histories;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.volatility.CalibrationInstrument;
import io.xvagrid.engine.resolve.volatility.CapSurface;
import io.xvagrid.engine.resolve.volatility.SwaptionSurface;
import io.xvagrid.v1.Lmm;
import io.xvagrid.v1.LmmCalibration;
import io.xvagrid.v1.LmmMethod;
import io.xvagrid.v1.LmmRow;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Turns an LMM that asks for a calibration, or for loadings from history, into one with explicit parameters. */
final class LmmCalibrator {
    private static final int HISTORICAL_FACTORS = 3;
    private static final int ABCD_UNKNOWNS = 4;

    private final MarketData market;
    private final TimeAxis timeAxis;
    private final String currency;
    private final FitLog.Subject log;

    LmmCalibrator(MarketData market, String currency, FitLog log) {
        this.market = market;
        this.timeAxis = market.timeAxis();
        this.currency = currency;
        this.log = log.about("model", currency);
    }

    /** Null if something that it needs is wrong, which has been reported. */
    @Nullable
    Lmm fit(FieldPath place, Lmm given) {
        Lmm lmm = given.getLoadingsFromHistory() ? fromHistory(place, given) : given;
        if (lmm == null || !lmm.hasCalibration()) {
            return lmm;
        }
        int errors = place.errorCount();
        FieldPath calibration = place.at("calibration");
        LmmStructure structure = LmmResolver.resolve(place, lmm, currency, market);
        List<CalibrationInstrument> options = options(calibration, lmm.getCalibration(), lmm.getIndex());
        if (structure == null || options.isEmpty() || !market.curves().canPrice(place.at("index"), structure.index())) {
            return null;
        }
        int lastDay = options.stream()
                .flatMap(option -> option.strip().swaps().stream())
                .mapToInt(ForwardSwap::lastDay)
                .max()
                .orElseThrow();
        structure.reaching(place, lastDay);
        if (place.errorCount() > errors) {
            return null;
        }
        LmmFit fit = new LmmFit(
                CalibrationInstrument.quoted(options),
                (scale, shape) -> structure.withVolatility(scale, shape).reaching(place, lastDay));
        try {
            return solve(calibration, lmm, options, fit);
        } catch (CalibrationException unfit) {
            options.get(unfit.instrument()).refuse(unfit, "use `method: abcdSwaptions`, which is a best fit");
            return null;
        }
    }

    private @Nullable Lmm solve(FieldPath place, Lmm lmm, List<CalibrationInstrument> options, LmmFit fit) {
        LmmMethod method = lmm.getCalibration().getMethod();
        boolean caps = method == LmmMethod.LMM_METHOD_CAPLETS || method == LmmMethod.LMM_METHOD_ABCD_CAPLETS;
        boolean abcd = method == LmmMethod.LMM_METHOD_ABCD_CAPLETS || method == LmmMethod.LMM_METHOD_ABCD_SWAPTIONS;
        if (abcd && !CalibrationInstrument.suffice(place, options, ABCD_UNKNOWNS)) {
            return null;
        }
        Lmm.Builder fitted = lmm.toBuilder().clearCalibration();
        AbcdVolatility shape = !abcd ? AbcdVolatility.ONE : caps ? fit.shapeOfCaps() : fit.shapeOfSwaptions();
        if (abcd) {
            fitted.getAbcdBuilder()
                    .setA(log.parameter("abcd.a", "", shape.a()))
                    .setB(log.parameter("abcd.b", "", shape.b()))
                    .setC(log.parameter("abcd.c", "", shape.c()))
                    .setD(log.parameter("abcd.d", "", shape.d()));
        }
        LinearFunction scale = LinearFunction.ONE;
        if (caps || !abcd) {
            NavigableMap<Integer, Double> points = caps ? fit.strip(shape) : fit.coterminal();
            scale = LinearFunction.ofDays(points);
            fitted.addAllVolatility(log.points(
                    "volatility",
                    points.keySet().stream().mapToInt(day -> day).toArray(),
                    points.values().stream().mapToDouble(value -> value).toArray()));
        }
        CalibrationInstrument.report(
                place, options, caps ? fit.capPrices(scale, shape) : fit.swaptionPrices(scale, shape), log);
        if (caps) {
            warnOfMissesBetweenTenorDates(place, options, fit.simulatedCapPrices(scale, shape));
        }
        return fitted.build();
    }

    private static void warnOfMissesBetweenTenorDates(
            FieldPath place, List<CalibrationInstrument> options, double[] prices) {
        for (int i = 0; i < prices.length; i++) {
            CalibrationInstrument option = options.get(i);
            double volatility = option.strip().impliedVolatility(option.quoting(), prices[i]);
            if (Math.abs(volatility - option.volatility()) > CalibrationInstrument.POOR_FIT * option.volatility()) {
                place.warn(option.name()
                        + " fixes between the model's tenor dates, where the paths give it a volatility of "
                        + Range.show(volatility) + " for the market's " + Range.show(option.volatility())
                        + "; an index with a shorter tenor follows such quotes better");
                return;
            }
        }
    }

    private List<CalibrationInstrument> options(FieldPath place, LmmCalibration asked, String index) {
        boolean coterminal = asked.getMethod() == LmmMethod.LMM_METHOD_COTERMINAL;
        if (!coterminal && !asked.getCoterminal().isEmpty()) {
            place.at("coterminal").error("has no meaning for this method; expected it only with `method: coterminal`");
        }
        return switch (asked.getMethod()) {
            case LMM_METHOD_CAPLETS, LMM_METHOD_ABCD_CAPLETS -> {
                CapSurface surface = index.isEmpty() ? null : CapSurface.of(place, currency, index, market);
                yield surface == null ? List.of() : surface.nearestTheMoney();
            }
            case LMM_METHOD_ABCD_SWAPTIONS, LMM_METHOD_COTERMINAL -> {
                SwaptionSurface surface = SwaptionSurface.of(place, currency, market);
                if (surface == null) {
                    yield List.of();
                }
                yield coterminal
                        ? surface.coterminal(place.at("coterminal"), asked.getCoterminal())
                        : surface.atTheMoney(place);
            }
            case LMM_METHOD_UNSPECIFIED, UNRECOGNIZED -> {
                place.at("method").missing("caplets, abcdCaplets, abcdSwaptions or coterminal");
                yield List.of();
            }
        };
    }

    /** The principal components of the changes in the logarithms of past shifted forwards. */
    private @Nullable Lmm fromHistory(FieldPath place, Lmm given) {
        int errors = place.errorCount();
        FieldPath asked = place.at("loadingsFromHistory");
        if (given.getLoadingsCount() > 0) {
            asked.error("is given beside `loadings`; expected one or the other");
        }
        double shift = Range.SHIFT.check(place.at("shift"), given.getShift());
        Histories.Forwards past = market.histories().forwards(asked, currency, shift);
        if (past == null || place.errorCount() > errors) {
            return null;
        }
        int[] days = past.startDays().stream().mapToInt(day -> day).toArray();
        int factors = place.at("factors")
                .within(
                        given.hasFactors() ? given.getFactors() : Math.min(HISTORICAL_FACTORS, days.length),
                        1,
                        Math.min(days.length, LmmResolver.MOST_FACTORS));
        double[][] covariance = Changes.covariance(past.logRates().toArray(double[][]::new), past.years());
        double[] volatilities = new double[days.length];
        for (int i = 0; i < days.length; i++) {
            volatilities[i] = Math.sqrt(covariance[i][i]);
            if (volatilities[i] < 1e-6 || !Range.LOGNORMAL_VOLATILITY.holds(volatilities[i])) {
                asked.error("the past forwards that start in " + past.starts().get(i) + " have a volatility of "
                        + Range.show(volatilities[i])
                        + "; expected above 0 and at most 3, so check them and the shift");
            }
        }
        if (place.errorCount() > errors) {
            return null;
        }
        PrincipalComponents components = new PrincipalComponents(covariance);
        for (int component = 0; component < days.length; component++) {
            log.parameter("varianceExplained:" + (component + 1), "", components.explained(component));
        }
        Lmm.Builder fitted = given.toBuilder().clearLoadingsFromHistory().setFactors(factors);
        double[][] loadings = components.loadings(factors);
        for (int i = 0; i < days.length; i++) {
            LmmRow.Builder row =
                    fitted.addLoadingsBuilder().setAt(timeAxis.date(days[i]).toString());
            for (int factor = 0; factor < factors; factor++) {
                row.addValues(log.parameter("loadings:" + (factor + 1), row.getAt(), loadings[i][factor]));
            }
        }
        if (given.getVolatilityCount() == 0 && !given.hasAbcd() && !given.hasCalibration()) {
            fitted.addAllVolatility(log.points("volatility", days, volatilities));
        }
        return fitted.build();
    }
}
