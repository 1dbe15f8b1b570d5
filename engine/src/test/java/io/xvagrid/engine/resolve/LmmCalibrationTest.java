package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.GaussianCalibrationTest.quote;
import static io.xvagrid.engine.resolve.GaussianCalibrationTest.vols;
import static io.xvagrid.engine.resolve.JobText.PARTIES;
import static io.xvagrid.engine.resolve.JobText.TODAY;
import static io.xvagrid.engine.resolve.JobText.curves;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.parameters;
import static io.xvagrid.engine.resolve.JobText.run;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrHaganVolatilityFunctionProvider;
import com.opengamma.strata.product.common.PutCall;
import io.xvagrid.engine.calibration.AbcdVolatility;
import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.v1.Abcd;
import io.xvagrid.v1.AdjustmentFactor;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.RateHistory;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LmmCalibrationTest {
    private static final double SHIFT = 0.02;
    private static final String QUICK =
            "simulation { paths: 512 grid { dates: ['1Y', '4Y'] } valuation { training_paths: 8192 } }";
    private static final String PRECISE = QUICK.replace("8192", "131072");
    private static final Job CURVES = job(PARTIES, curves(0.02));

    @Test
    void capletsInTheModelsOwnTermsAreItsVolatilities() {
        FittedJob fitted = fit(
                capVols(
                        "SHIFTED_LOGNORMAL shift: 0.02",
                        "caplets { expiry: '1Y' value: 0.25 } caplets { expiry: '5Y' value: 0.18 }"),
                "calibration { method: LMM_METHOD_CAPLETS }");

        assertThat(parameters(fitted, "volatility").stream().mapToDouble(x -> x).toArray())
                .containsExactly(new double[] {0.25, 0.18}, within(1e-12));
    }

    @Test
    void strippedVolatilitiesRepriceEveryCap() {
        Map<Integer, Double> flat = new TreeMap<>(Map.of(1, 0.005, 3, 0.0068, 7, 0.0074));
        StringBuilder quotes = new StringBuilder();
        flat.forEach(
                (years, value) -> quotes.append("caps { tenor: '%dY' strike: 0.025 value: %s }".formatted(years, value))
                        .append("caps { tenor: '%dY' strike: 0.06 value: 0.02 }".formatted(years)));

        List<Point> points = fit(capVols("NORMAL", quotes.toString()), "calibration { method: LMM_METHOD_CAPLETS }")
                .job()
                .getModels(0)
                .getLmm()
                .getVolatilityList();

        LinearFunction stripped = new LinearFunction(
                points.stream()
                        .mapToDouble(point -> MarketOptions.day(LocalDate.parse(point.getAt())) / 365.0)
                        .toArray(),
                points.stream().mapToDouble(Point::getValue).toArray());
        flat.forEach((years, value) -> assertThat(MarketOptions.capPrice(
                        CURVES,
                        years,
                        (forward, expiry) -> BlackFormulaRepository.price(
                                forward + SHIFT, 0.025 + SHIFT, expiry, stripped.at(expiry), true)))
                .isCloseTo(
                        MarketOptions.capPrice(
                                CURVES,
                                years,
                                (forward, expiry) ->
                                        NormalFormulaRepository.price(forward, 0.025, expiry, value, PutCall.CALL)),
                        within(1e-12)));
    }

    @Test
    void abcdIsRecoveredFromItsCaplets() {
        StringBuilder quotes = new StringBuilder();
        for (String expiry :
                List.of("2020-08-19", "2021-02-19", "2022-02-21", "2023-02-20", "2025-02-19", "2030-02-19")) {
            double years = MarketOptions.day(LocalDate.parse(expiry)) / 365.0;
            double variance = new SimpsonIntegrator(1e-12, 1e-14, 3, 30)
                    .integrate(1 << 20, s -> Math.pow((-0.02 + 0.25 * s) * Math.exp(-0.8 * s) + 0.14, 2), 0, years);
            quotes.append("caplets { expiry: '%s' value: %s }".formatted(expiry, Math.sqrt(variance / years)));
        }

        FittedJob fitted = fit(
                capVols("SHIFTED_LOGNORMAL shift: 0.02", quotes.toString()),
                "calibration { method: LMM_METHOD_ABCD_CAPLETS }");

        Abcd abcd = fitted.job().getModels(0).getLmm().getAbcd();
        assertThat(new double[] {abcd.getA(), abcd.getB(), abcd.getC(), abcd.getD()})
                .containsExactly(new double[] {-0.02, 0.25, 0.8, 0.14}, within(1e-6));
        assertThat(parameters(fitted, "volatility"))
                .allSatisfy(scale -> assertThat(scale).isCloseTo(1, within(1e-6)));
    }

    @Test
    void coterminalSwaptionsAreSimulatedAtTheirMarketPrices() {
        String quotes = quote(1, 4, 0.0072) + quote(2, 3, 0.0074) + quote(3, 2, 0.0073) + quote(4, 1, 0.0071);
        Job job = job(
                PARTIES,
                curves(0.02),
                vols("NORMAL", quotes),
                lmm(
                        "factors: 3 correlation_decay: 0.1 horizon: '10Y' calibration { method: LMM_METHOD_COTERMINAL coterminal: '5Y' }"),
                trade("1Yx4Y", MarketOptions.Swaption.of(CURVES, 1, 4).product()),
                trade("3Yx2Y", MarketOptions.Swaption.of(CURVES, 3, 2).product()),
                PRECISE);

        JobResult result = run(job);

        assertThat(result.getCalibrationList())
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.getError()).isCloseTo(0, within(1e-10)));
        assertThat(result.getTrades(0).getNpv())
                .isCloseTo(result.getCalibration(0).getModelPrice(), withinPercentage(0.2));
        assertThat(result.getTrades(1).getNpv())
                .isCloseTo(result.getCalibration(2).getModelPrice(), withinPercentage(0.2));
    }

    @Test
    void abcdIsRecoveredFromSimulatedSwaptionPrices() {
        int[][] matrix = {{1, 1}, {1, 5}, {2, 1}, {2, 3}, {3, 1}, {5, 1}, {5, 3}};
        String factors = "factors: 2 correlation_decay: 0.1 horizon: '10Y' ";
        String book = Arrays.stream(matrix)
                .map(each -> trade(
                        each[0] + "x" + each[1],
                        MarketOptions.Swaption.of(CURVES, each[0], each[1]).product()))
                .collect(Collectors.joining());
        JobResult known = run(job(
                PARTIES,
                curves(0.02),
                lmm(factors + "abcd { a: -0.02 b: 0.25 c: 0.8 d: 0.14 }"),
                book,
                QUICK.replace("8192", "32768")));
        String quotes = IntStream.range(0, matrix.length)
                .mapToObj(i -> quote(
                        matrix[i][0],
                        matrix[i][1],
                        MarketOptions.Swaption.of(CURVES, matrix[i][0], matrix[i][1])
                                .normalVolatility(known.getTrades(i).getNpv())))
                .collect(Collectors.joining());

        FittedJob fitted = fit(vols("NORMAL", quotes), factors + "calibration { method: LMM_METHOD_ABCD_SWAPTIONS }");

        assertThat(fitted.fits())
                .hasSize(matrix.length)
                .allSatisfy(row -> assertThat(row.getModel()).isCloseTo(row.getMarket(), withinPercentage(0.2)));
        Abcd abcd = fitted.job().getModels(0).getLmm().getAbcd();
        for (double years : new double[] {0.5, 1, 2, 4}) {
            assertThat(new AbcdVolatility(abcd.getA(), abcd.getB(), abcd.getC(), abcd.getD()).at(years))
                    .isCloseTo(new AbcdVolatility(-0.02, 0.25, 0.8, 0.14).at(years), within(0.005));
        }
    }

    @Test
    void historyGivesItsKnownComponents() {
        // A level of 16% on every forward, and an independent slope of 8% on the ends with opposite signs.
        Random random = new Random(5);
        RateHistory.Builder history = RateHistory.newBuilder().setCurrency("EUR");
        double level = 0;
        double slope = 0;
        for (int day = 2000; day >= 0; day--) {
            level += 0.16 * random.nextGaussian() / Math.sqrt(365);
            slope += 0.08 * random.nextGaussian() / Math.sqrt(365);
            for (int i = 0; i < 3; i++) {
                history.addForwardRatesBuilder()
                        .setDate(TODAY.minusDays(day).toString())
                        .setStart(4 * i + 1 + "Y")
                        .setValue(0.04 * Math.exp(level + (1 - i) * slope) - SHIFT);
            }
        }
        Job.Builder job = job(PARTIES, curves(0.02), lmm("loadings_from_history: true factors: 2")).toBuilder();
        job.getMarketBuilder().addHistories(history);

        FittedJob fitted = JobResolver.fit(job.build());

        assertThat(parameters(fitted, "varianceExplained:1").get(0)).isCloseTo(6 / 7.0, within(0.02));
        assertThat(parameters(fitted, "varianceExplained:3").get(0)).isCloseTo(0, within(1e-10));
        assertThat(parameters(fitted, "loadings:1"))
                .allSatisfy(each -> assertThat(each).isCloseTo(0.16, within(0.01)));
        assertThat(parameters(fitted, "loadings:2").get(2)).isCloseTo(-0.08, within(0.01));
        assertThat(parameters(fitted, "volatility").get(0)).isCloseTo(Math.hypot(0.16, 0.08), within(0.01));
        assertThat(JobResolver.resolve(fitted.job()).model().drivers()).isEqualTo(2);

        job.getMarketBuilder().getHistoriesBuilder(0).removeForwardRates(4);
        assertThat(errors(job.build()))
                .singleElement()
                .asString()
                .contains("lacks the forward of " + TODAY.minusDays(1999) + " that starts in 5Y");
    }

    @Test
    void adjustmentGivesMarketValuesAndScalesExposureButNotFarOutOfTheMoney() {
        MarketOptions.Swaption option = MarketOptions.Swaption.of(CURVES, 2, 3);
        String market = vols("SHIFTED_LOGNORMAL", "shift: 0.02" + quote(2, 3, 0.22));
        String book = trade("ATM", option.product()) + "netting_sets { id: 'O' counterparty: 'C' }"
                + trade("FAR", option.product(0.065)).replace("'N'", "'O'");
        String model = "volatility { at: '1Y' value: 0.15 }";

        JobResult plain = run(job(PARTIES, curves(0.02), market, lmm(model), book, QUICK));
        JobResult scaled = run(job(PARTIES, curves(0.02), market, lmm(model + " adjustment {}"), book, QUICK));

        AdjustmentFactor atTheMoney = scaled.getAdjustmentFactors(0);
        assertThat(scaled.getTrades(0).getNpv()).isCloseTo(option.black(option.forward(), SHIFT, 0.22), within(1e-12));
        assertThat(atTheMoney.getModelValue()).isEqualTo(plain.getTrades(0).getNpv());
        assertThat(atTheMoney.getFactor()).isCloseTo(0.22 / 0.15, withinPercentage(3));
        for (int date = 0; date < 3; date++) {
            // Each group of replicates has its own estimate of the factor, which shows in the error and hardly in the
            // mean.
            assertThat(scaled.getExposure(date).getEe())
                    .isCloseTo(
                            atTheMoney.getFactor() * plain.getExposure(date).getEe(),
                            within(1e-12 + scaled.getExposure(date).getEeStdErr() / 10));
        }
        assertThat(scaled.getAdjustmentFactors(1).getApplied()).isFalse();
        assertThat(scaled.getAdjustmentFactors(1).getFactor()).isEqualTo(1);
        assertThat(scaled.getXva(1)).isEqualTo(plain.getXva(1));
        assertThat(plain.getAdjustmentFactorsList()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.015, 0, 0.02})
    void sabrMarketValueIsStratas(double moneyness) {
        MarketOptions.Swaption option = MarketOptions.Swaption.of(CURVES, 2, 3);
        double strike = option.forward() + moneyness;
        Job job = job(
                PARTIES,
                curves(0.02),
                "market { swaption_vols { currency: 'EUR' shift: 0.02"
                        + " sabr { expiry: '2Y' tenor: '3Y' alpha: 0.04 beta: 0.5 rho: -0.3 nu: 0.45 } } }",
                lmm("volatility { at: '1Y' value: 0.15 } adjustment {}"),
                trade("T", option.product(strike)));
        double volatility = SabrHaganVolatilityFunctionProvider.DEFAULT.volatility(
                option.forward() + SHIFT, strike + SHIFT, option.years(), 0.04, 0.5, -0.3, 0.45);

        assertThat(JobText.only(JobResolver.resolve(job)).marketValue().value())
                .isCloseTo(option.black(strike, SHIFT, volatility), within(1e-11));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            -0.03 | volatility { at: '1Y' value: 0.2 } | models[0].lmm.shift: the forward of EUR-EURIBOR-6M from 2020-02-19 is -0.027
            0.02  | volatility { at: '1Y' value: 0.2 } factors: 2 correlation { at: '1Y' values: [1, 0.9, -0.9] } correlation { at: '2Y' values: [0.9, 1, 0.9] } correlation { at: '3Y' values: [-0.9, 0.9, 1] } | models[0].lmm.correlation: the correlation matrix is not positive semi-definite
            0.02  | volatility { at: '1Y' value: 20 } | models[0].lmm.volatility[0].value: 20 is out of range
            0.02  | volatility { at: '1Y' value: 0.2 } factors: 2 | models[0].lmm: has none of correlationDecay
            0.02  | volatility { at: '1Y' value: 0.2 } adjustment {} | models[0].lmm.adjustment: needs swaption volatilities
            0.02  | loadings_from_history: true | models[0].lmm.loadingsFromHistory: needs past rates
            0.02  | calibration {} | models[0].lmm.calibration.method: is missing
            0.02  | calibration { method: LMM_METHOD_CAPLETS } | market.capVols[0].caps[1].value: cap 3Y, at a normal volatility of 0.001, is too low
            """)
    void wrongModelIsNamed(double level, String fields, String error) {
        String caps = capVols("NORMAL", "caps { tenor: '2Y' value: 0.01 } caps { tenor: '3Y' value: 0.001 }");

        assertThat(errors(job(PARTIES, curves(level), caps, lmm(fields))))
                .singleElement()
                .asString()
                .startsWith(error);
    }

    private static FittedJob fit(String market, String fields) {
        return JobResolver.fit(job(PARTIES, curves(0.02), market, lmm(fields)));
    }

    private static String lmm(String fields) {
        return "models { currency: 'EUR' lmm { index: 'EUR-EURIBOR-6M' shift: " + SHIFT + " " + fields + " } }";
    }

    private static String capVols(String type, String quotes) {
        return "market { cap_vols { index: 'EUR-EURIBOR-6M' type: VOLATILITY_TYPE_" + type + " " + quotes + " } }";
    }
}
