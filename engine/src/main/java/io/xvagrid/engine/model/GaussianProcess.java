package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.GaussianParameters.Factor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;

/**
 * The noise of the Gaussian model: every rate factor, every log FX driver, then each currency's integral of its factors.
 * Moments come from Gauss-Legendre quadrature, which is exact to rounding on these short pieces and, unlike the closed
 * forms, loses nothing as mean reversion nears zero. Thread-safe.
 */
public final class GaussianProcess implements LinearProcess {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);
    private static final int NO_INTEGRAL = -1;

    private final List<List<?>> dynamics;
    private final List<Factor> factors = new ArrayList<>();
    private final int[] integralOf;
    private final double[][] correlation;
    private final int size;
    private final int longestPiece;
    /** The rising days on which any volatility changes, and last the largest number. */
    private final int[] changes;

    private final Map<Integer, double[][]> fromStart = new ConcurrentHashMap<>();
    private final Map<Stretch, double[][]> pieces = new ConcurrentHashMap<>();
    private final Map<Integer, double[][]> transitions = new ConcurrentHashMap<>();

    public GaussianProcess(GaussianParameters parameters) {
        dynamics = parameters.dynamics();
        int drivers = parameters.drivers();
        StateLayout layout = parameters.layout();
        size = layout.size();
        integralOf = new int[drivers];
        for (Driver driver : layout.drivers()) {
            if (driver instanceof Driver.Rate rate) {
                integralOf[factors.size()] = layout.integralOf(rate.currency());
                factors.add(
                        parameters.currencies().get(rate.currency()).factors().get(rate.factor()));
            } else {
                integralOf[factors.size()] = NO_INTEGRAL;
                factors.add(new Factor(
                        0,
                        parameters.exchangeRate(((Driver.Fx) driver).currency()).volatility()));
            }
        }
        correlation = parameters.correlation().stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
        longestPiece = Math.max(1, (int) (Days.PER_YEAR / Math.max(1, fastestReversion())));
        fromStart.put(0, new double[size][size]);
        IntStream days = factors.stream()
                .map(Factor::volatility)
                .flatMapToInt(volatility -> IntStream.iterate(
                        volatility.nextChange(-1), day -> day < Integer.MAX_VALUE, volatility::nextChange));
        changes = IntStream.concat(days, IntStream.of(Integer.MAX_VALUE))
                .distinct()
                .sorted()
                .toArray();
    }

    /** {@code B = (1 - exp(-a years)) / a}: how far a factor moves its integral, or the log of a bond. */
    public static double duration(double meanReversion, double years) {
        return meanReversion == 0 ? years : -StrictMath.expm1(-meanReversion * years) / meanReversion;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int drivers() {
        return factors.size();
    }

    @Override
    public double[][] transition(int days) {
        double[][] matrix = new double[size][size];
        for (int i = drivers(); i < size; i++) {
            matrix[i][i] = 1;
        }
        for (int driver = 0; driver < drivers(); driver++) {
            double[] response = response(driver, Days.toYears(days));
            for (int i = 0; i < size; i++) {
                matrix[i][driver] = response[i];
            }
        }
        return matrix;
    }

    @Override
    public double[][] covariance(int from, int to) {
        return pieces.computeIfAbsent(Stretch.of(this, from, to), key -> covariance(from, to, day -> correlation));
    }

    /**
     * The covariance of the noise between two days that is independent of the first so many drivers. A driver counts as
     * one of those only while it has volatility, since the state shows nothing of it otherwise.
     */
    double[][] covarianceApartFrom(int firstDrivers, int from, int to) {
        Map<Integer, double[][]> byPiece = new HashMap<>();
        return covariance(
                from, to, day -> byPiece.computeIfAbsent(day, key -> correlationApartFrom(firstDrivers, day)));
    }

    @Override
    public int nextChange(int day) {
        int found = Arrays.binarySearch(changes, day);
        return changes[found >= 0 ? Math.min(found + 1, changes.length - 1) : -found - 1];
    }

    /** The largest mean reversion, either way. */
    public double fastestReversion() {
        return factors.stream()
                .mapToDouble(factor -> Math.abs(factor.meanReversion()))
                .max()
                .orElse(0);
    }

    private double[][] correlationApartFrom(int firstDrivers, int day) {
        double[][] seen = Matrices.corner(correlation, drivers());
        for (int d = 0; d < firstDrivers; d++) {
            if (factors.get(d).volatility().valueAfter(day) == 0) {
                seen[d][d] = 0;
            }
        }
        double[][] root = Matrices.cholesky(seen);
        for (double[] row : root) {
            Arrays.fill(row, 0, firstDrivers, 0);
        }
        return Matrices.timesTransposePlus(root, root, new double[drivers()][drivers()]);
    }

    private double[][] covariance(int from, int to, IntFunction<double[][]> correlationAfter) {
        double[][] sum = new double[size][size];
        integrate(from, to, List.of(), (day, weight, shocks) -> {
            double[][] ofDrivers = correlationAfter.apply(day);
            for (int d = 0; d < shocks.length; d++) {
                for (int e = 0; e < shocks.length; e++) {
                    if (ofDrivers[d][e] != 0) {
                        addOuterProduct(weight * ofDrivers[d][e], shocks[d], shocks[e], sum);
                    }
                }
            }
        });
        return sum;
    }

    /** The covariance on a day, seen from today. The caller must not change it. */
    public double[][] covarianceOn(int day) {
        double[][] known = fromStart.get(day);
        if (known == null) {
            known = workOutCovarianceOn(day);
            fromStart.put(day, known);
        }
        return known;
    }

    /** The same, for a caller that has no further use for the day. */
    public double[][] workOutCovarianceOn(int day) {
        int year = (day - 1) / Days.PER_YEAR * Days.PER_YEAR;
        double[][] step = transitions.computeIfAbsent(day - year, this::transition);
        return Matrices.timesTransposePlus(Matrices.times(step, covarianceOn(year)), step, covariance(year, day));
    }

    /** The mean that the noise between two days takes when each driver is {@code dW + lambda dt}. */
    public double[] drift(int from, int to, List<StepFunction> lambdas) {
        double[] sum = new double[size];
        integrate(from, to, lambdas, (day, weight, shocks) -> {
            for (int d = 0; d < shocks.length; d++) {
                for (int i = 0; i < size; i++) {
                    sum[i] += weight * lambdas.get(d).valueAfter(day) * shocks[d][i];
                }
            }
        });
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GaussianProcess process && dynamics.equals(process.dynamics);
    }

    @Override
    public int hashCode() {
        return dynamics.hashCode();
    }

    private interface Integrand {
        /** Takes the effect on the final state of a unit move in each driver, at a node of the piece from the day. */
        void add(int day, double weight, double[][] shocks);
    }

    private void integrate(int from, int to, List<StepFunction> alsoBreaking, Integrand integrand) {
        int start = from;
        while (start < to) {
            int end = Math.min(to, start + longestPiece);
            for (Factor factor : factors) {
                end = Math.min(end, factor.volatility().nextChange(start));
            }
            for (StepFunction function : alsoBreaking) {
                end = Math.min(end, function.nextChange(start));
            }
            double half = Days.toYears(end - start) / 2;
            for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
                double yearsLeft = Days.toYears(to - end) + half * (1 + RULE.getPoint(node));
                double[][] shocks = new double[drivers()][];
                for (int driver = 0; driver < shocks.length; driver++) {
                    shocks[driver] = response(driver, yearsLeft);
                    double volatility = factors.get(driver).volatility().valueAfter(start);
                    for (int i = 0; i < size; i++) {
                        shocks[driver][i] *= volatility;
                    }
                }
                integrand.add(start, half * RULE.getWeight(node), shocks);
            }
            start = end;
        }
    }

    private double[] response(int driver, double years) {
        double[] response = new double[size];
        double meanReversion = factors.get(driver).meanReversion();
        double duration = duration(meanReversion, years);
        response[driver] = 1 - meanReversion * duration;
        if (integralOf[driver] != NO_INTEGRAL) {
            response[integralOf[driver]] = duration;
        }
        return response;
    }

    private static void addOuterProduct(double weight, double[] x, double[] y, double[][] sum) {
        for (int i = 0; i < x.length; i++) {
            if (x[i] != 0) {
                for (int j = 0; j < y.length; j++) {
                    sum[i][j] += weight * x[i] * y[j];
                }
            }
        }
    }
}
