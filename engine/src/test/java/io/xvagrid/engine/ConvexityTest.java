package io.xvagrid.engine;

import static io.xvagrid.engine.Runs.profile;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.Runs.xva;
import static io.xvagrid.engine.TradeText.alone;
import static io.xvagrid.engine.TradeText.leg;
import static io.xvagrid.engine.TradeText.npv;
import static io.xvagrid.engine.TradeText.onDates;
import static io.xvagrid.engine.TradeText.twoCurrencies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.TradeValue;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each closed form against the paths. A single positive payment is valued before its rates fix, by its formula, and again after,
 * when each path holds only what it fixed. Both discounted means must be today's value.
 */
class ConvexityTest {
    private static final String ONCE = "frequency: 'term' day_count: 'ACT/365F' payment_lag: 40 ";
    private static final String RESET = "index: 'USD-SOFR' spread: 0.2 fx_reset { currency: 'EUR' notional: 1e6 } ";
    private static final String EXCHANGE =
            " expiry: '8Y' date: '10Y' receive { currency: 'USD' amount: 1.5e6 } pay { currency: 'EUR' amount: 1e6 } ";
    private static final Map<String, String> IN_EUROS = Map.of(
            "in arrears", leg("8Y", "1Y", ONCE + "index: 'SIMPLE' in_arrears: true spread: 0.2"),
            "in arrears collared", leg("8Y", "1Y", ONCE + "index: 'SIMPLE' in_arrears: true floor: 0.02 cap: 0.04"),
            "cms", leg("8Y", "1Y", ONCE + "index: 'EUR-EURIBOR-6M' cms { tenor: '20Y' } spread: 0.2"),
            "cms floor",
                    leg("8Y", "1Y", ONCE + "index: 'EUR-ESTR' cms { tenor: '10Y' } floor: 0.03 options_only: true"),
            "spread",
                    leg(
                            "8Y",
                            "1Y",
                            ONCE + "index: 'EUR-EURIBOR-6M' cms { tenor: '10Y' less: '2Y' } floor: 0 cap: 0.003"));
    private static final Map<String, String> GAUSSIAN_ONLY = Map.of(
            "in advance", leg("8Y", "1Y", ONCE + "index: 'EUR-ESTR' in_advance: true floor: 0.03"),
            "straight",
                    leg(
                            "2Y",
                            "7Y",
                            "index: 'SIMPLE' spread: 0.05 gearing: 1.5 payment_lag: 40 payment_frequency: 'term' compounding: COMPOUNDING_STRAIGHT"),
            "flat in arrears",
                    leg(
                            "2Y",
                            "7Y",
                            "index: 'SIMPLE' spread: 0.1 in_arrears: true payment_lag: 40 payment_frequency: 'term' compounding: COMPOUNDING_FLAT"),
            "reset", leg("8Y", "1Y", ONCE + RESET),
            "reset capped", leg("8Y", "1Y", ONCE + RESET + "cap: 0.25"),
            "cash option", "fx_option { settlement: FX_SETTLEMENT_CASH" + EXCHANGE + "}",
            "cash option in dollars",
                    "fx_option { settlement: FX_SETTLEMENT_CASH settlement_currency: 'USD'" + EXCHANGE + "}",
            "digital",
                    "fx_digital { expiry: '8Y' date: '10Y' pair: 'USD/EUR' below: 0.7 payout { currency: 'USD' amount: 1e6 } }");
    private static final String GRID = "grid { dates: ['1Y', '5Y', '102M', '109M'] } ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hullWhite | type: MEASURE_TYPE_MONEY_MARKET
            hullWhite | type: MEASURE_TYPE_LGM
            g2 | type: MEASURE_TYPE_FORWARD maturity: '12Y'
            """)
    void discountedExposureIsThePriceBeforeAndAfterTheFixing(String model, String measure) {
        Job.Builder job = onDates(twoCurrencies(model), GRID + "measure { " + measure + " }");
        new TreeMap<>(IN_EUROS).forEach((id, product) -> alone(job, id, product));
        new TreeMap<>(GAUSSIAN_ONLY).forEach((id, product) -> alone(job, id, product));
        JobResult result = run(job);

        assertThat(result.getTradesList())
                .hasSize(13)
                .allMatch(row -> row.getMethod().equals("closedForm"));
        result.getTradesList().forEach(row -> assertMartingale(result, row.getTrade(), 0.01));
    }

    /** Without volatility the values are those of the forwards, so this shows that the test above can see convexity. */
    @Test
    void theConvexityIsManyStandardErrors() {
        Job.Builder still = Jobs.flat(0.03, "hull_white { mean_reversion: 0.03 volatility { value: 0 } }");
        String cms = IN_EUROS.get("cms");
        JobResult result = run(alone(onDates(Jobs.hullWhite(), GRID), "T", cms));

        assertThat(xva(result, "T").getNpv() - npv(still, cms))
                .isGreaterThan(10 * profile(result, "T").get(4).getDiscountedEeStdErr());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hull_white { mean_reversion: 0 volatility { value: 0.02 } }",
                "hull_white { mean_reversion: -0.02 volatility { value: 0.008 } }",
                "hull_white { mean_reversion: 2 volatility { value: 0.03 } }",
                "g2 { a: 0.1 sigma { value: 0.05 } b: 0.15 eta { value: 0.05 } rho: -0.999 }",
                "g2 { a: 0.05 sigma { value: 0.01 } b: 0.05 eta { value: 0.01 } rho: 1 }"
            })
    void soItIsForALongSwapRateInExtremeModels(String model) {
        Job.Builder job = onDates(
                Jobs.flat(0.03, model),
                "grid { dates: ['10Y', '29Y', '366M'] } measure { type: MEASURE_TYPE_FORWARD maturity: '31Y' }");
        String rate = "frequency: 'term' day_count: 'ACT/365F' index: 'EUR-EURIBOR-6M' ";
        alone(job, "floored", leg("30Y", "1Y", rate + "cms { tenor: '30Y' } floor: 0.03"));
        alone(job, "spread", leg("30Y", "1Y", rate + "cms { tenor: '30Y' less: '2Y' } spread: 0.02 floor: 0.02"));
        JobResult result = run(job);

        assertMartingale(result, "floored", 0.01);
        assertMartingale(result, "spread", 0.01);
    }

    @Test
    void theMarketModelRegressesThem() {
        Job.Builder job = onDates(
                Jobs.flat(0.03, Jobs.LMM), "paths: 4096 grid { dates: '109M' } valuation { training_paths: 4096 }");
        new TreeMap<>(IN_EUROS).forEach((id, product) -> alone(job, id, product));
        JobResult result = run(job);

        assertThat(result.getTradesList())
                .hasSize(5)
                .allMatch(row -> row.getMethod().equals("lsm"));
        result.getTradesList().forEach(row -> assertMartingale(result, row.getTrade(), 0.03));
    }

    @ParameterizedTest
    @ValueSource(strings = {"LSM", "SGBM"})
    void regressionAgreesWithTheClosedForms(String method) {
        String swap = leg(
                "1Y",
                "5Y",
                "index: 'EUR-EURIBOR-6M' cms { tenor: '10Y' } frequency: '1Y' day_count: 'ACT/360' cap: 0.04 floor: 0.01");
        Job.Builder job = onDates(
                Jobs.hullWhite(),
                "paths: 1024 valuation { training_paths: 4096 method: VALUATION_METHOD_" + method + " }");
        TradeValue regressed = run(alone(job, "T", swap)).getTrades(0);

        assertThat(regressed.getMethod()).isEqualToIgnoringCase(method);
        assertThat(regressed.getNpv()).isCloseTo(npv(Jobs.hullWhite(), swap), within(4 * regressed.getNpvStdErr()));
    }

    /** The standard errors must also be small enough, as a share of the value, for the test to mean something. */
    private static void assertMartingale(JobResult result, String set, double largestError) {
        NettingSetXva today = xva(result, set);
        assertThat(profile(result, set).stream().skip(1)).as(set).allSatisfy(row -> {
            double error = Math.hypot(row.getDiscountedEeStdErr(), today.getNpvStdErr());
            assertThat(row.getDiscountedEe())
                    .as(row.getDate())
                    .isCloseTo(today.getNpv(), within(4 * error + 1e-9 * today.getNpv()));
            assertThat(error).isLessThan(largestError * today.getNpv());
        });
    }
}
