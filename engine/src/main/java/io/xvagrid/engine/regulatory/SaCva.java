package io.xvagrid.engine.regulatory;

import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.statistics.Mean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Basel's standardised approach to CVA capital (MAR50.53 to 50.65), without hedges, for rates, FX and the counterparties'
 * credit spreads. Each figure is homogeneous in the sensitivities, and so their sum weighted by its own derivatives; written
 * that way, it keeps their standard errors.
 */
public final class SaCva {
    public static final List<String> RATE_TENORS = List.of("1Y", "2Y", "5Y", "10Y", "30Y");
    public static final List<String> CREDIT_TENORS = List.of("6M", "1Y", "3Y", "5Y", "10Y");
    public static final double FX_WEIGHT = 0.11;
    public static final double VEGA_WEIGHT = 1;

    /** Of the one parallel shift of a currency that has no tenors. */
    public static final double PARALLEL_WEIGHT = 0.0158;

    public static final List<Double> RATE_WEIGHTS = List.of(0.0111, 0.0093, 0.0074, 0.0074, 0.0074);

    private static final Set<String> WITH_TENORS = Set.of("USD", "EUR", "GBP", "AUD", "CAD", "SEK", "JPY");
    private static final double ACROSS_RATES = 0.5;
    private static final double ACROSS_FX = 0.6;
    private static final double[][] TENOR_CORRELATIONS = {
        {1, 0.91, 0.72, 0.55, 0.31},
        {0.91, 1, 0.87, 0.72, 0.45},
        {0.72, 0.87, 1, 0.91, 0.68},
        {0.55, 0.72, 0.91, 1, 0.83},
        {0.31, 0.45, 0.68, 0.83, 1}
    };
    private static final double[][] SECTOR_CORRELATIONS = {
        {1, 0.1, 0.2, 0.25, 0.2, 0.15, 0},
        {0.1, 1, 0.05, 0.15, 0.2, 0.05, 0},
        {0.2, 0.05, 1, 0.2, 0.25, 0.05, 0},
        {0.25, 0.15, 0.2, 1, 0.25, 0.05, 0},
        {0.2, 0.2, 0.25, 0.25, 1, 0.05, 0},
        {0.15, 0.05, 0.05, 0.05, 0.05, 1, 0},
        {0, 0, 0, 0, 0, 0, 1}
    };
    private static final double OTHER_TENOR = 0.9;
    private static final double OTHER_NAME = 0.5;
    private static final double OTHER_QUALITY = 0.8;

    /** A counterparty's weighted sensitivities, one for each of {@link #CREDIT_TENORS}. It is related to no other. */
    public record Name(CapitalTerms terms, List<Mean> weighted) {}

    /** K, and the sum S of the weighted sensitivities, held between -K and K. */
    private record Bucket(Mean capital, Mean sum) {
        /** Takes the weighted sensitivities, and their product with their correlation matrix. */
        static Bucket of(List<Mean> weighted, double[] correlated) {
            Mean capital = root(weighted, correlated);
            Mean sum = weighted.stream().reduce(Mean.ZERO, Mean::plus);
            return new Bucket(
                    capital, Math.abs(sum.value()) > capital.value() ? capital.times(Math.signum(sum.value())) : sum);
        }
    }

    private SaCva() {}

    public static boolean hasTenors(String currency, String reporting) {
        return currency.equals(reporting) || WITH_TENORS.contains(currency);
    }

    /** Delta or vega, from each currency's weighted sensitivities: one for each of {@link #RATE_TENORS}, or just one. */
    public static Mean rates(Collection<List<Mean>> currencies) {
        return byCurrency(currencies, ACROSS_RATES);
    }

    /** Delta or vega, from each foreign currency's one weighted sensitivity. */
    public static Mean fx(Collection<List<Mean>> currencies) {
        return byCurrency(currencies, ACROSS_FX);
    }

    public static Mean credit(List<Name> names) {
        List<Bucket> buckets = IntStream.rangeClosed(1, SECTOR_CORRELATIONS.length)
                .mapToObj(bucket -> creditBucket(names.stream()
                        .filter(name ->
                                Objects.requireNonNull(name.terms().sector()).bucket() == bucket)
                        .toList()))
                .toList();
        return across(buckets, SECTOR_CORRELATIONS);
    }

    private static Mean byCurrency(Collection<List<Mean>> currencies, double correlation) {
        List<Bucket> buckets = currencies.stream()
                .map(weighted -> Bucket.of(
                        weighted,
                        Matrices.times(Matrices.corner(TENOR_CORRELATIONS, weighted.size()), values(weighted))))
                .toList();
        double[][] correlations = new double[buckets.size()][buckets.size()];
        Stream.of(correlations).forEach(row -> Arrays.fill(row, correlation));
        return across(buckets, correlations);
    }

    /** The correlation is a product over tenor, name and quality, so sums by tenor stand in for a matrix over all names. */
    private static Bucket creditBucket(List<Name> names) {
        int tenors = CREDIT_TENORS.size();
        double[][] byQuality = new double[2][tenors];
        for (Name name : names) {
            int quality = name.terms().investmentGrade() ? 1 : 0;
            byQuality[quality] = Matrices.plus(byQuality[quality], 1, values(name.weighted()));
        }
        double[] correlated = new double[names.size() * tenors];
        for (int place = 0; place < names.size(); place++) {
            Name name = names.get(place);
            int quality = name.terms().investmentGrade() ? 1 : 0;
            double[] peers = Matrices.plus(byQuality[quality], OTHER_QUALITY, byQuality[1 - quality]);
            double[] overNames = Matrices.plus(
                    Matrices.plus(new double[tenors], OTHER_NAME, peers), 1 - OTHER_NAME, values(name.weighted()));
            double overTenors = DoubleStream.of(overNames).reduce(0, Double::sum);
            for (int tenor = 0; tenor < tenors; tenor++) {
                correlated[place * tenors + tenor] = OTHER_TENOR * overTenors + (1 - OTHER_TENOR) * overNames[tenor];
            }
        }
        return Bucket.of(
                names.stream().flatMap(name -> name.weighted().stream()).toList(), correlated);
    }

    /** {@code sqrt(sum K_b^2 + sum over b != c of gamma S_b S_c)}. */
    private static Mean across(List<Bucket> buckets, double[][] correlations) {
        List<Mean> terms = new ArrayList<>();
        double[] correlated = new double[2 * buckets.size()];
        for (int b = 0; b < buckets.size(); b++) {
            Collections.addAll(terms, buckets.get(b).capital(), buckets.get(b).sum());
            correlated[2 * b] = buckets.get(b).capital().value();
            for (int c = 0; c < buckets.size(); c++) {
                correlated[2 * b + 1] +=
                        b == c ? 0 : correlations[b][c] * buckets.get(c).sum().value();
            }
        }
        return root(terms, correlated);
    }

    /** {@code sqrt(x' A x)} from x and A x. */
    private static Mean root(List<Mean> terms, double[] correlated) {
        double square = Matrices.dot(values(terms), correlated);
        return square > 0 ? Mean.weightedSum(terms, correlated).times(1 / Math.sqrt(square)) : Mean.ZERO;
    }

    private static double[] values(List<Mean> means) {
        return means.stream().mapToDouble(Mean::value).toArray();
    }
}
