package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.PARTIES;
import static io.xvagrid.engine.resolve.JobText.curves;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.lines;
import static io.xvagrid.engine.resolve.JobText.npv;
import static io.xvagrid.engine.resolve.JobText.parameters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.v1.BasketSwaption;
import io.xvagrid.v1.CalibrationFit;
import io.xvagrid.v1.FittedParameter;
import io.xvagrid.v1.G2;
import io.xvagrid.v1.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussianCalibrationTest {
    private static final int[][] MATRIX = {
        {1, 1}, {1, 5}, {1, 10}, {2, 2}, {2, 10}, {3, 1}, {5, 1}, {5, 5}, {5, 10}, {7, 3}, {10, 1}, {10, 10}
    };

    @ParameterizedTest
    @CsvSource({"0.02, 0.03", "-0.008, 0", "-0.008, -0.02"})
    void coterminalFitRecoversKnownVolatilities(double level, double meanReversion) {
        Job curves = job(PARTIES, curves(level));
        double[] known = {0.004, 0.009, 0.006, 0.0075};
        int[][] basket = {{1, 4}, {2, 3}, {3, 2}, {4, 1}};
        String steps = IntStream.range(0, 4)
                .mapToObj(i -> "volatility { until: '%s' value: %s }"
                        .formatted(MarketOptions.Swaption.of(curves, i + 1, 1).expiry(), known[i]))
                .collect(Collectors.joining());
        String reversion = "mean_reversion: " + meanReversion;

        FittedJob fitted = JobResolver.fit(job(
                PARTIES,
                curves(level),
                quotesOf(level, hullWhite(reversion + " " + steps), basket),
                hullWhite(reversion + " calibration { coterminal: '5Y' }")));

        assertThat(parameters(fitted, "volatility").stream().mapToDouble(x -> x).toArray())
                .containsExactly(known, within(1e-10));
        assertThat(fitted.fits())
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.getError()).isCloseTo(0, within(1e-12)));
        assertThat(fitted.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, 0, 0.006, -0.008", "LOGNORMAL, 0, 0.3, 0.02", "SHIFTED_LOGNORMAL, 0.03, 0.2, -0.008"})
    void bookedSwaptionGivesBackItsMarketPrice(String type, double shift, double volatility, double level) {
        Job job = job(
                PARTIES,
                curves(level),
                vols(type, "shift: " + shift + quote(1, 2, volatility) + quote(2, 1, volatility)),
                hullWhite("mean_reversion: 0.03 calibration { coterminal: '3Y' }"));
        MarketOptions.Swaption option = MarketOptions.Swaption.of(job, 2, 1);

        assertThat(npv(job, option.product()))
                .isCloseTo(
                        type.equals("NORMAL")
                                ? option.bachelier(volatility)
                                : option.black(option.forward(), shift, volatility),
                        within(1e-12));
    }

    @Test
    void basketRecoversMeanReversionAndVolatilitySteps() {
        String known =
                hullWhite("mean_reversion: 0.11 volatility { until: '3Y' value: 0.012 } volatility { value: 0.007 }");

        FittedJob fitted = JobResolver.fit(job(
                PARTIES,
                curves(-0.006),
                quotesOf(-0.006, known, MATRIX),
                hullWhite("calibration { fit_mean_reversion: true volatility_steps: '3Y' " + basket(MATRIX) + "}")));

        assertThat(parameters(fitted, "meanReversion").get(0)).isCloseTo(0.11, within(1e-7));
        assertThat(parameters(fitted, "volatility").get(0)).isCloseTo(0.012, within(1e-8));
        assertThat(parameters(fitted, "volatility").get(1)).isCloseTo(0.007, within(1e-8));
    }

    @Test
    void capsRecoverKnownParameters() {
        Job known = job(PARTIES, curves(0.02), hullWhite("mean_reversion: 0.08 volatility { value: 0.009 }"));
        StringBuilder quotes = new StringBuilder();
        StringBuilder basket = new StringBuilder();
        for (int years : new int[] {2, 5, 10}) {
            double price = npv(known, MarketOptions.cap(years, 0.03));
            double flat = new BrentSolver(1e-14)
                    .solve(
                            100,
                            volatility -> MarketOptions.capPrice(
                                            known,
                                            years,
                                            (forward, expiry) -> NormalFormulaRepository.price(
                                                    forward, 0.03, expiry, volatility, PutCall.CALL))
                                    - price,
                            0.001,
                            0.02);
            quotes.append("caps { tenor: '%dY' strike: 0.03 value: %s }".formatted(years, flat));
            basket.append("caps { tenor: '%dY' strike: 0.03 }".formatted(years));
        }

        FittedJob fitted = JobResolver.fit(job(
                PARTIES,
                curves(0.02),
                "market { cap_vols { index: 'EUR-EURIBOR-6M' type: VOLATILITY_TYPE_NORMAL " + quotes + "} }",
                hullWhite("calibration { fit_mean_reversion: true " + basket + "}")));

        assertThat(parameters(fitted, "meanReversion").get(0)).isCloseTo(0.08, within(1e-4));
        assertThat(parameters(fitted, "volatility").get(0)).isCloseTo(0.009, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.02, 0.03, 0.0059, 0.5, 0.0203, -0.7", "-0.008, 0.06, 0.011, 0.9, 0.008, -0.4"})
    void g2RecoversAllFiveParameters(double level, double a, double sigma, double b, double eta, double rho) {
        String known = g2("a: %s sigma { value: %s } b: %s eta { value: %s } rho: %s".formatted(a, sigma, b, eta, rho));

        G2 fitted = JobResolver.fit(job(
                        PARTIES,
                        curves(level),
                        quotesOf(level, known, MATRIX),
                        g2("calibration {" + basket(MATRIX) + "}")))
                .job()
                .getModels(0)
                .getG2();

        assertThat(fitted.getA()).isCloseTo(a, withinPercentage(0.01));
        assertThat(fitted.getSigma(0).getValue()).isCloseTo(sigma, withinPercentage(0.01));
        assertThat(fitted.getB()).isCloseTo(b, withinPercentage(0.01));
        assertThat(fitted.getEta(0).getValue()).isCloseTo(eta, withinPercentage(0.01));
        assertThat(fitted.getRho()).isCloseTo(rho, withinPercentage(0.01));
    }

    @Test
    void g2HoldsWhatIsGivenAndIgnoresTheOrderOfQuotes() {
        String quotes =
                quotesOf(0.02, g2("a: 0.5 sigma { value: 0.01 } b: 0.04 eta { value: 0.008 } rho: -0.5"), MATRIX);
        Job job = job(PARTIES, curves(0.02), quotes, g2("a: 0.5 rho: -0.5 calibration {" + basket(MATRIX) + "}"));
        Job.Builder shuffled = job.toBuilder();
        List<BasketSwaption> basket =
                new ArrayList<>(job.getModels(0).getG2().getCalibration().getSwaptionsList());
        Collections.shuffle(basket, new Random(1));
        shuffled.getModelsBuilder(0)
                .getG2Builder()
                .getCalibrationBuilder()
                .clearSwaptions()
                .addAllSwaptions(basket);

        FittedJob fitted = JobResolver.fit(job);

        assertThat(fitted.parameters())
                .extracting(FittedParameter::getParameter)
                .containsExactly("sigma", "b", "eta");
        assertThat(parameters(fitted, "b").get(0)).isCloseTo(0.04, within(1e-6));
        assertThat(JobResolver.fit(shuffled.build()).parameters()).isEqualTo(fitted.parameters());
    }

    @Test
    void smileIsReadAtTheStrikeAndBetweenQuotes() {
        Job curves = job(PARTIES, curves(0.02));
        double forward = MarketOptions.Swaption.of(curves, 2, 2).forward();
        String quotes = quote(2, 2, 0.006) + quote(2, 6, 0.008)
                + "quotes { expiry: '2Y' tenor: '2Y' value: 0.007 strike: " + (forward + 0.02) + " }";
        String basket = "swaptions { expiry: '2Y' tenor: '2Y' strike: " + (forward + 0.005) + " }"
                + basket(new int[][] {{2, 3}});

        FittedJob fitted = JobResolver.fit(job(
                PARTIES,
                curves(0.02),
                vols("NORMAL", quotes),
                hullWhite("mean_reversion: 0 calibration {" + basket + "}")));

        assertThat(fitted.fits().stream().mapToDouble(CalibrationFit::getMarket).toArray())
                .containsExactly(new double[] {0.00625, 0.0065}, within(1e-12));
    }

    @Test
    void parameterThatRunsToItsBoundIsAWarning() {
        // The second swaption has less variance than the first year alone would leave it.
        FittedJob fitted = JobResolver.fit(job(
                PARTIES,
                curves(0.02),
                vols("NORMAL", quote(1, 2, 0.01) + quote(2, 1, 0.0068)),
                hullWhite("mean_reversion: 0 calibration { volatility_steps: '1Y' "
                        + basket(new int[][] {{1, 2}, {2, 1}}) + "}")));

        assertThat(lines(fitted.warnings()))
                .singleElement()
                .asString()
                .contains("the fit takes volatility to", "the edge of its range");
    }

    @Test
    void poorFitIsAWarningThatTheFittedJobDoesNotNeed() {
        Job job = job(
                PARTIES,
                curves(0.02),
                vols("NORMAL", quote(1, 1, 0.003) + quote(5, 5, 0.009)),
                hullWhite("mean_reversion: 0.03 calibration {" + basket(new int[][] {{1, 1}, {5, 5}}) + "}"));
        String option = MarketOptions.Swaption.of(job, 3, 3).product();

        assertThat(lines(JobResolver.resolve(job).warnings()))
                .anyMatch(line -> line.matches("models.0..hullWhite.calibration: the fit is poor.*swaption 1Yx1Y.*"));
        assertThat(JobResolver.fit(JobResolver.fit(job).job()).fits()).isEmpty();
        assertThat(npv(JobResolver.fit(job).job(), option)).isEqualTo(npv(job, option));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NORMAL    | 0.012 | 0.002 | 0.02   | quotes[1].value: swaption 2Yx1Y | raise meanReversion
            LOGNORMAL | 0.3   | 0.3   | -0.008 | quotes[0]: swaption 1Yx2Y has a forward of -0.00 | shiftedLognormal with a shift above
            NORMAL    | 0.006 | 60    | 0.02   | quotes[1].value: 60 is out of range | for 60bp, write 0.006
            """)
    void quoteThatCannotBeFittedIsNamedWithItsMend(
            String type, double first, double second, double level, String quote, String mend) {
        assertThat(errors(job(
                        PARTIES,
                        curves(level),
                        vols(type, quote(1, 2, first) + quote(2, 1, second)),
                        hullWhite("mean_reversion: 0.03 calibration { coterminal: '3Y' }"))))
                .anySatisfy(error -> assertThat(error)
                        .startsWith("market.swaptionVols[0]." + quote)
                        .contains(mend))
                .allMatch(error -> error.startsWith("market.swaptionVols[0].quotes"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            hull_white { mean_reversion: 0 calibration {} } | hullWhite.calibration: has neither
            hull_white { calibration { coterminal: '3Y' } } | hullWhite.meanReversion: is missing
            hull_white { mean_reversion: 0 calibration { coterminal: '18M' } } | hullWhite.calibration.coterminal: '18M' leaves no
            hull_white { mean_reversion: 0 volatility { value: 0.01 } calibration { coterminal: '3Y' } } | hullWhite: has both
            hull_white { calibration { coterminal: '3Y' fit_mean_reversion: true } } | hullWhite.calibration.fitMeanReversion: has no meaning
            hull_white { mean_reversion: 0 calibration { caps { tenor: '5Y' } } } | hullWhite.calibration.caps[0]: needs cap volatilities
            hull_white { mean_reversion: 0 calibration { swaptions { expiry: '1Y' tenor: '2Y' } volatility_steps: '1Y' } } | hullWhite.calibration.volatilitySteps[0]: no option expires after
            g2 { calibration { coterminal: '3Y' } } | g2.calibration: has 2 options for 5 unknown
            g2 { a: 0 b: 1 rho: 0 sigma { value: 0.01 } eta { value: 0.01 } calibration { coterminal: '3Y' } } | g2.calibration: has nothing to fit
            """)
    void wrongRequestIsRefused(String model, String error) {
        assertThat(errors(job(
                        PARTIES,
                        curves(0.02),
                        vols("NORMAL", quote(1, 2, 0.006) + quote(2, 1, 0.006)),
                        "models { currency: 'EUR' " + model + " }")))
                .singleElement()
                .asString()
                .startsWith("models[0]." + error);
    }

    /** The normal volatilities of the prices that a known model gives to booked swaptions. */
    private static String quotesOf(double level, String model, int[][] options) {
        Job known = job(PARTIES, curves(level), model);
        StringBuilder quotes = new StringBuilder();
        for (int[] each : options) {
            MarketOptions.Swaption option = MarketOptions.Swaption.of(known, each[0], each[1]);
            quotes.append(quote(each[0], each[1], option.normalVolatility(npv(known, option.product()))));
        }
        return vols("NORMAL", quotes.toString());
    }

    static String quote(int expiry, int tenor, double value) {
        return " quotes { expiry: '%dY' tenor: '%dY' value: %s } ".formatted(expiry, tenor, value);
    }

    static String vols(String type, String fields) {
        return "market { swaption_vols { currency: 'EUR' type: VOLATILITY_TYPE_" + type + " " + fields + " } }";
    }

    private static String basket(int[][] options) {
        return Arrays.stream(options)
                .map(each -> "swaptions { expiry: '%dY' tenor: '%dY' }".formatted(each[0], each[1]))
                .collect(Collectors.joining());
    }

    private static String hullWhite(String fields) {
        return "models { currency: 'EUR' hull_white { " + fields + " } }";
    }

    private static String g2(String fields) {
        return "models { currency: 'EUR' g2 { " + fields + " } }";
    }
}
