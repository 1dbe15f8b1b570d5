package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.calibration.AbcdVolatility;
import io.xvagrid.engine.calibration.PrincipalComponents;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.v1.Abcd;
import io.xvagrid.v1.Lmm;
import io.xvagrid.v1.LmmRow;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** Reads an LMM whose parameters are explicit. */
final class LmmResolver {
    static final int MOST_FACTORS = 20;

    private static final String DEFAULT_HORIZON = "30Y";
    private static final int MOST_CORRELATED_FORWARDS = 600;

    private LmmResolver() {}

    /** The structure, with a volatility of 1 if that is still to be fitted; null after reporting an error. */
    static @Nullable LmmStructure resolve(FieldPath place, Lmm lmm, String currency, MarketData market) {
        int errors = place.errorCount();
        TimeAxis timeAxis = market.timeAxis();
        RateIndex index = index(place.at("index"), lmm.getIndex(), currency, market);
        double shift = Range.SHIFT.check(place.at("shift"), lmm.getShift());
        if (index != null && shift * TimeAxis.years(index.tenor()) > 0.95) {
            place.at("shift")
                    .error(
                            Range.show(shift)
                                    + " would allow negative bond prices; expected well under 1 over the index's period in years");
        }
        boolean explicit = lmm.getVolatilityCount() > 0 || lmm.hasAbcd();
        if (explicit == lmm.hasCalibration()) {
            place.error("has " + (explicit ? "both a volatility and a calibration" : "no volatility")
                    + "; expected either `volatility` or `abcd`, or else `calibration`");
        }
        TimeAxis.Points points = timeAxis.points(
                place,
                "volatility",
                lmm.getVolatilityList(),
                lmm.hasAbcd() ? Range.SCALE : Range.LOGNORMAL_VOLATILITY,
                -1);
        LinearFunction scale = lmm.getVolatilityCount() == 0
                ? LinearFunction.ONE
                : LinearFunction.ofDays(points.days(), points.values());
        AbcdVolatility shape = lmm.hasAbcd() ? abcd(place.at("abcd"), lmm.getAbcd()) : AbcdVolatility.ONE;
        List<LinearFunction> weights = weights(place, lmm, index, timeAxis);
        return index == null || place.errorCount() > errors
                ? null
                : new LmmStructure(market, index, shift, scale, shape, weights);
    }

    static int horizonDay(FieldPath lmmPlace, Lmm lmm, TimeAxis timeAxis) {
        LocalDate horizon = timeAxis.future(
                lmmPlace.at("horizon"), lmm.getHorizon().isEmpty() ? DEFAULT_HORIZON : lmm.getHorizon());
        return horizon == null ? Days.PER_YEAR : timeAxis.day(horizon);
    }

    private static @Nullable RateIndex index(FieldPath place, String name, String currency, MarketData market) {
        RateIndex index = market.indices().findTerm(place, name);
        if (index != null && !index.currency().equals(currency)) {
            place.error(name + " is in " + index.currency() + "; expected an index in " + currency);
        } else if (index != null && index.tenor().toTotalMonths() == 0) {
            place.error(name + " has too short a period for an LMM; expected a tenor of 1M or more");
        } else if (index != null && market.curves().requireProjection(place, index)) {
            return index;
        }
        return null;
    }

    private static AbcdVolatility abcd(FieldPath place, Abcd given) {
        int errors = place.errorCount();
        AbcdVolatility shape = new AbcdVolatility(
                Range.COEFFICIENT.check(place.at("a"), given.getA()),
                Range.COEFFICIENT.check(place.at("b"), given.getB()),
                Range.HAZARD_RATE.holds(given.getC()) ? given.getC() : Double.NaN,
                Range.COEFFICIENT.check(place.at("d"), given.getD()));
        if (Double.isNaN(shape.c())) {
            place.at("c").error(Range.show(given.getC()) + " is out of range; expected a rate of decay from 0 to 20");
        }
        for (int month = 0; month <= 12 * TimeAxis.HORIZON_YEARS && place.errorCount() == errors; month++) {
            double volatility = shape.at(month / 12.0);
            if (!Range.LOGNORMAL_VOLATILITY.holds(volatility)) {
                place.error("gives a volatility of " + Range.show(volatility) + " at " + month
                        + " months from a fixing; expected decimals that keep it from 0 to 3");
            }
        }
        return shape;
    }

    private static List<LinearFunction> weights(
            FieldPath place, Lmm lmm, @Nullable RateIndex index, TimeAxis timeAxis) {
        int errors = place.errorCount();
        int given = lmm.getLoadingsCount() > 0 ? lmm.getLoadings(0).getValuesCount() : 1;
        int factors = place.at("factors").within(lmm.hasFactors() ? lmm.getFactors() : given, 1, MOST_FACTORS);
        int horizon = horizonDay(place, lmm, timeAxis);
        double decay = Range.DECAY.check(place.at("correlationDecay"), lmm.getCorrelationDecay());
        long sources = Stream.of(lmm.hasCorrelationDecay(), lmm.getCorrelationCount() > 0, lmm.getLoadingsCount() > 0)
                .filter(present -> present)
                .count();
        if (sources > 1 || (sources == 0 && factors > 1)) {
            place.error("has " + (sources == 0 ? "none" : "several")
                    + " of correlationDecay, correlation, loadings and loadingsFromHistory; expected one for " + factors
                    + " factors");
        }
        if (!lmm.getHorizon().isEmpty() && !lmm.hasCorrelationDecay()) {
            place.at("horizon").warn("is not used, since only `correlationDecay` needs it");
        }
        if (lmm.getLoadingsCount() > 0) {
            return columns(
                    rowDays(place, "loadings", lmm.getLoadingsList(), timeAxis),
                    rows(place, "loadings", lmm.getLoadingsList(), factors, Range.COEFFICIENT));
        }
        if (lmm.getCorrelationCount() > 0) {
            return fromMatrix(place, lmm.getCorrelationList(), factors, timeAxis);
        }
        if (factors == 1 || index == null || place.errorCount() > errors) {
            return List.of(LinearFunction.ONE);
        }
        int[] days = IntStream.iterate(1, i -> i + 1)
                .map(i -> LmmStructure.fixingDay(timeAxis, index, i))
                .takeWhile(day -> day < horizon)
                .toArray();
        if (days.length < factors || days.length > MOST_CORRELATED_FORWARDS) {
            place.at("horizon")
                    .error("leaves " + days.length + " unfixed forwards; expected from " + factors
                            + ", the number of factors, to " + MOST_CORRELATED_FORWARDS);
            return List.of(LinearFunction.ONE);
        }
        double[][] matrix = Arrays.stream(days)
                .mapToObj(row -> Arrays.stream(days)
                        .mapToDouble(column -> StrictMath.exp(-decay * Days.toYears(Math.abs(row - column))))
                        .toArray())
                .toArray(double[][]::new);
        return columns(days, new PrincipalComponents(matrix).loadings(factors));
    }

    private static List<LinearFunction> fromMatrix(
            FieldPath place, List<LmmRow> given, int factors, TimeAxis timeAxis) {
        int errors = place.errorCount();
        place.at("factors").within(factors, 1, given.size());
        int[] days = rowDays(place, "correlation", given, timeAxis);
        double[][] matrix = rows(place, "correlation", given, given.size(), Range.CORRELATION);
        boolean complete = place.errorCount() == errors;
        for (int row = 0; row < matrix.length && complete; row++) {
            for (int column = 0; column <= row; column++) {
                double expected = row == column ? 1 : matrix[column][row];
                if (matrix[row][column] != expected) {
                    place.at("correlation", row)
                            .at("values", column)
                            .error(Range.show(matrix[row][column])
                                    + " breaks a symmetric matrix with ones on its diagonal; expected "
                                    + Range.show(expected));
                }
            }
        }
        if (place.errorCount() > errors) {
            return List.of(LinearFunction.ONE);
        }
        PrincipalComponents components = new PrincipalComponents(matrix);
        Models.requirePositiveSemiDefinite(
                place.at("correlation"), components, row -> given.get(row).getAt());
        return columns(days, components.loadings(factors));
    }

    private static int[] rowDays(FieldPath place, String field, List<LmmRow> rows, TimeAxis timeAxis) {
        int[] days = new int[rows.size()];
        Arrays.setAll(
                days,
                i -> timeAxis.rising(place.at(field, i).at("at"), rows.get(i).getAt(), i == 0 ? -1 : days[i - 1]));
        return days;
    }

    private static double[][] rows(FieldPath place, String field, List<LmmRow> given, int length, Range range) {
        double[][] rows = new double[given.size()][length];
        for (int i = 0; i < rows.length; i++) {
            List<Double> values = given.get(i).getValuesList();
            if (values.size() != length) {
                place.at(field, i).at("values").error("has " + values.size() + " numbers; expected " + length);
            }
            for (int j = 0; j < Math.min(length, values.size()); j++) {
                rows[i][j] = range.check(place.at(field, i).at("values", j), values.get(j));
            }
        }
        return rows;
    }

    private static List<LinearFunction> columns(int[] days, double[][] rows) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
        return IntStream.range(0, rows[0].length)
                .mapToObj(driver -> LinearFunction.ofDays(days, matrix.getColumn(driver)))
                .toList();
    }
}
