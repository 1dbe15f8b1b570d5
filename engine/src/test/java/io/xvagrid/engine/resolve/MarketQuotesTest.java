package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.HULL_WHITE;
import static io.xvagrid.engine.resolve.JobText.PARTIES;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.npv;
import static io.xvagrid.engine.resolve.JobText.run;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Sensitivity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each quote, booked as a trade, must be worth nothing on the curves that it helps to build. Spot is 2020-02-21. */
class MarketQuotesTest {
    /** The overnight curve is quoted against Euribor, whose swaps it discounts. */
    private static final String EUROS = """
            market {
              curves { name: 'OIS' currency: 'EUR' discount: true indices: 'EUR-ESTR' interpolation: INTERPOLATION_%s
                quotes { type: QUOTE_TYPE_OIS start: '2020-02-21' end: '2020-04-29' value: 0.02 }
                quotes { type: QUOTE_TYPE_BASIS_SWAP tenor: '2Y' against: 'EUR-EURIBOR-6M' value: 0.002 }
                quotes { type: QUOTE_TYPE_BASIS_SWAP tenor: '30Y' against: 'EUR-EURIBOR-6M' spread_on: 'EUR-EURIBOR-6M' value: -0.004 } }
              curves { name: '6M' currency: 'EUR' indices: 'EUR-EURIBOR-6M'
                quotes { type: QUOTE_TYPE_FUTURE start: '2020-03-18' tenor: '6M' price: 97.7 convexity: 0.0001 }
                quotes { type: QUOTE_TYPE_SWAP tenor: '3Y' value: 0.025 }
                quotes { type: QUOTE_TYPE_SWAP tenor: '30Y' value: 0.04 } }
            }
            """;
    /** Yen are quoted against dollars, and dollars against euros. SOFR's swaps are discounted on the curve that they help to build. */
    private static final String OTHERS = """
            market {
              curves { name: 'SOFR' currency: 'USD' indices: 'USD-SOFR'
                quotes { type: QUOTE_TYPE_OIS tenor: '1Y' value: 0.04 } quotes { type: QUOTE_TYPE_OIS tenor: '10Y' value: 0.05 } }
              curves { name: 'USD' currency: 'USD' discount: true
                quotes { type: QUOTE_TYPE_FX_FORWARD tenor: '6M' pair: 'EUR/USD' value: 1.112 }
                quotes { type: QUOTE_TYPE_CROSS_CURRENCY_BASIS tenor: '10Y' index: 'USD-SOFR' against: 'EUR-ESTR' value: 0.003 } }
              curves { name: 'JPY' currency: 'JPY' discount: true
                quotes { type: QUOTE_TYPE_FX_FORWARD tenor: '1Y' pair: 'USD/JPY' points: -4 }
                quotes { type: QUOTE_TYPE_FX_FORWARD end: '2022-02-22' pair: 'JPY/EUR' value: 0.0086 } }
              fx_rates { pair: 'USD/JPY' value: 110 spot: true } fx_rates { pair: 'EUR/USD' value: 1.1 spot: true }
              fx_vols { pair: 'EUR/USD' quotes { expiry: '5Y' value: 0.11 } quotes { expiry: '1Y' value: 0.09 } }
            }
            models { currency: 'USD' g2 { a: 0.03 sigma { value: 0.01 } b: 0.5 eta { value: 0.01 } rho: -0.5 } }
            models { currency: 'JPY' hull_white { mean_reversion: 0.03 volatility { value: 0.004 } } }
            fx_models { pair: 'USD/EUR' calibration {} } fx_models { pair: 'EUR/JPY' volatility { value: 0.1 } }
            correlations { first: 'USD:2' second: 'EUR/USD' value: 0.3 }
            """;

    private static final String ALL = PARTIES + HULL_WHITE + EUROS.formatted("LOG_LINEAR") + OTHERS;

    private static String forward(String date, String received, double amount, String paid) {
        return "fx_forward { date: '%s' receive { currency: '%s' amount: %s } pay { currency: '%s' amount: 1 } }"
                .formatted(date, received, amount, paid);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LOG_LINEAR", "LOG_CUBIC"})
    void curvesThatDependOnEachOtherRepriceEveryQuote(String interpolation) {
        Job job = job(PARTIES, HULL_WHITE, EUROS.formatted(interpolation), OTHERS);
        String swap =
                "swap { start: '2020-02-21' end: '%s' notional: 1 %s legs { side: SIDE_PAY %s } legs { side: SIDE_RECEIVE %s } }";
        String estr = "index: 'EUR-ESTR' frequency: '6M'";
        String euribor = "index: 'EUR-EURIBOR-6M'";

        assertThat(List.of(
                        swap.formatted("2Y", "", estr + " spread: 0.002", euribor),
                        swap.formatted("30Y", "", estr, euribor + " spread: -0.004"),
                        swap.formatted("30Y", "", "fixed_rate: 0.04 frequency: '1Y' day_count: '30/360'", euribor),
                        swap.formatted(
                                "2020-04-29",
                                "payment_lag: 2",
                                "fixed_rate: 0.02 frequency: 'term' day_count: 'ACT/360'",
                                estr),
                        swap.formatted(
                                "10Y",
                                "payment_lag: 2",
                                "fixed_rate: 0.05 frequency: '1Y' day_count: 'ACT/360'",
                                "index: 'USD-SOFR' frequency: '1Y'"),
                        swap.formatted(
                                "10Y",
                                "calendar: 'EUTA+USGS' exchange_notional: true",
                                "index: 'EUR-ESTR' frequency: '3M'",
                                "index: 'USD-SOFR' frequency: '3M' spread: 0.003 notional: 1.1"),
                        "fra { start: '2020-03-18' notional: 1 index: 'EUR-EURIBOR-6M' fixed_rate: 0.0229 }",
                        forward("2020-02-21", "USD", 1.1, "EUR"),
                        forward("2020-08-21", "USD", 1.112, "EUR"),
                        forward("2020-02-21", "JPY", 110, "USD"),
                        forward("2021-02-22", "JPY", 106, "USD"),
                        forward("2022-02-22", "JPY", 1 / 0.0086, "EUR")))
                .allSatisfy(product -> assertThat(npv(job, product)).as(product).isCloseTo(0, within(1e-11)));
    }

    @Test
    void theFittedJobAndAnyOrderOfCurvesGiveTheSameBits() {
        Job job = job(ALL);
        Job.Builder reversed = job.toBuilder();
        List<io.xvagrid.v1.Curve> curves = new ArrayList<>(job.getMarket().getCurvesList());
        Collections.reverse(curves);
        reversed.getMarketBuilder().clearCurves().addAllCurves(curves);
        String option = forward("7Y", "JPY", 100, "USD").replace("fx_forward {", "fx_option { expiry: '6Y'");

        assertThat(npv(JobResolver.fit(job).job(), option))
                .isEqualTo(npv(job, option))
                .isEqualTo(npv(reversed.build(), option));
    }

    @ParameterizedTest
    @CsvSource({"1Y, 366, 0.09", "5Y, 1827, 0.11"})
    void aCalibratedFxOptionHasItsBlackPrice(String expiry, int days, double volatility) {
        Job job = job(ALL);
        double euro = npv(job, "cashflows { flows { date: '" + expiry + "' amount: 1 } }");
        double dollar = npv(job, "cashflows { flows { date: '" + expiry + "' currency: 'USD' amount: 1 } }");
        String option = forward(expiry, "USD", euro / dollar, "EUR")
                .replace("fx_forward {", "fx_option { expiry: '" + expiry + "'");

        assertThat(npv(job, option))
                .isCloseTo(
                        euro * org.apache.commons.math3.special.Erf.erf(volatility * Math.sqrt(days / 365.0 / 8)),
                        within(1e-12));
    }

    @Test
    void everyQuoteHasASensitivityAndSpotMovesNoCurve() {
        String flow = "cashflows { flows { date: '2021-02-22' currency: 'JPY' amount: 1e8 } }";
        JobResult result = run(job(
                ALL,
                trade("T", flow),
                "analytics { sensitivities: true } simulation { paths: 64 grid { step: '1Y' } }"));
        double value = result.getXva(0).getNpv();
        Map<String, Double> deltas = result.getSensitivitiesList().stream()
                .collect(Collectors.toMap(
                        row -> (row.getFactor() + " " + row.getName() + " " + row.getBucket()).strip(),
                        Sensitivity::getNpv));

        assertThat(deltas)
                .containsKeys(
                        "rate OIS 2020-02-21x2020-04-29",
                        "rate 6M 2020-03-18x6M",
                        "rate USD 10Y",
                        "rate JPY 2022-02-22",
                        "volatility EUR/USD 5Y");
        assertThat(deltas.get("rate JPY 1Y")).isCloseTo(-1e-4 * value, withinPercentage(1));
        assertThat(deltas.get("fx USD/JPY")).isCloseTo(-0.01 * value, withinPercentage(1.1));
        assertThat(deltas.get("fx EUR/USD")).isCloseTo(-0.01 * value, withinPercentage(1.1));
    }

    /** Spot is Friday 2020-02-28, the month's last business day. */
    @ParameterizedTest
    @CsvSource({
        "false, 2020-02-28, 2022-02-28, 2Y",
        "false, 2020-02-28, 2021-05-28, 15M",
        "true, 2020-02-29, 2021-05-31, 15M"
    })
    void theEndOfMonthRuleIsAConvention(boolean rule, String start, String end, String tenor) {
        Job job = job(PARTIES.replace("02-19", "02-26"), HULL_WHITE, """
                market { curves { name: 'E' currency: 'EUR' discount: true indices: 'EUR-EURIBOR-6M'
                  quotes { type: QUOTE_TYPE_DEPOSIT tenor: '6M' value: 0.01 } quotes { type: QUOTE_TYPE_SWAP tenor: '%s' value: 0.03 } }
                  conventions { index: 'EUR-EURIBOR-6M' end_of_month: %s } }""".formatted(tenor, rule));

        assertThat(npv(
                        job,
                        "swap { end_of_month: " + rule
                                + JobText.payer(start, end, 0.03).replace("start", " start") + "}"))
                .isCloseTo(0, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({
        "AUD-AONIA, 2020-02-20, 5Y, 1Y, ACT/365F, 2", "CAD-CORRA, 2020-02-20, 5Y, 6M, ACT/365F, 1",
                "CAD-CORRA, 2020-02-20, 1Y, 1Y, ACT/365F, 1",
        "NOK-NOWA, 2020-02-21, 5Y, 1Y, ACT/365F, 2", "NZD-NZIONA, 2020-02-21, 5Y, 1Y, ACT/365F, 2",
                "SEK-SWESTR, 2020-02-21, 5Y, 1Y, ACT/360, 1",
        "AUD-BBSW-3M, 2020-02-20, 3Y, 3M, ACT/365F, 0", "AUD-BBSW-6M, 2020-02-20, 5Y, 6M, ACT/365F, 0",
                "NOK-NIBOR-3M, 2020-02-21, 5Y, 1Y, 30E/360, 0",
        "NZD-BKBM-3M, 2020-02-21, 5Y, 6M, ACT/365F, 0", "SEK-STIBOR-3M, 2020-02-21, 5Y, 1Y, 30E/360, 0",
                "CAD-CDOR-3M, 2020-02-19, 5Y, 6M, ACT/365F, 0"
    })
    void theG10HaveTheirConventions(
            String index, String start, String tenor, String frequency, String dayCount, int lag) {
        boolean term = index.endsWith("M");
        String currency = index.substring(0, 3);
        Job job = job(
                (PARTIES + HULL_WHITE).replace("EUR", currency),
                "market { curves { name: 'C' currency: '%s' discount: true indices: '%s' quotes { type: QUOTE_TYPE_%s tenor: '%s' value: 0.04 } } }"
                        .formatted(currency, index, term ? "SWAP" : "OIS", tenor));
        String swap =
                "swap { start: '%s' end: '%s' notional: 1 payment_lag: %s legs { side: SIDE_PAY fixed_rate: 0.04 frequency: '%s' day_count: '%s' } legs { side: SIDE_RECEIVE index: '%s' frequency: '%s' } }";

        assertThat(npv(job, swap.formatted(start, tenor, lag, frequency, dayCount, index, term ? "" : frequency)))
                .isCloseTo(0, within(1e-13));
    }

    /** Two yearly caplets, which start on days 2 and 369 and end on days 369 and 733. */
    @Test
    void aCapOnAnOvernightRateIsCalibratedWithAThirdOfEachPeriodsVariance() {
        Job job = job(PARTIES, JobText.curves(0.02), """
                market { cap_vols { index: 'EUR-ESTR' type: VOLATILITY_TYPE_NORMAL frequency: '1Y' caps { tenor: '2Y' strike: 0.025 value: 0.009 } } }
                models { currency: 'EUR' hull_white { mean_reversion: 0.03 calibration { caps { tenor: '2Y' strike: 0.025 } } } }""");
        int[] days = {2, 369, 733};
        double expected = 0;
        for (int i = 0; i < 2; i++) {
            double accrual = (days[i + 1] - days[i]) / 360.0;
            double end = npv(job, "cashflows { flows { date: '" + days[i + 1] + "D' amount: 1 } }");
            double forward =
                    (npv(job, "cashflows { flows { date: '" + days[i] + "D' amount: 1 } }") / end - 1) / accrual;
            expected += accrual
                    * end
                    * NormalFormulaRepository.price(
                            forward, 0.025, (days[i] + (days[i + 1] - days[i]) / 3.0) / 365, 0.009, PutCall.CALL);
        }

        assertThat(
                        npv(
                                job,
                                "cap_floor { start: '2020-02-21' end: '2Y' notional: 1 index: 'EUR-ESTR' frequency: '1Y' cap: 0.025 }"))
                .isCloseTo(expected, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            SWAP tenor: '30Y' value: 0.04 | BASIS_SWAP tenor: '30Y' against: 'EUR-ESTR' value: -0.004 | curves[0].quotes: the curves OIS, 6M are quoted against each other
            price: 97.7 | price: 0.977 | quotes[0].price: 0.977 is out of range
            price: 97.7 | price: 97.7 value: 0.02 | quotes[0].value: has no meaning for a quote of type future
            2020-03-18 | 2020-01-15 | quotes[0].start: 2020-01-15 is past
            end: '2020-04-29' | end: '2020-04-29' tenor: '2M' | quotes[0].end: is given beside `tenor`
            end: '2020-04-29' | end: '2020-02-20' | quotes[0].end: the end 2020-02-20 is not after the start
            '2Y' against: 'EUR-EURIBOR-6M' | '2Y' against: 'EUR-EURIBOR-3M' | against: no curve projects EUR-EURIBOR-3M
            '2Y' against: 'EUR-EURIBOR-6M' | '2Y' against: 'EUR-ESTR' | against: EUR-ESTR is on this very curve
            spread_on: 'EUR-EURIBOR-6M' | spread_on: 'USD-SOFR' | spreadOn: 'USD-SOFR' is not an index of this swap
            points: -4 | points: -400 | quotes[0].points: fxForward 1Y at -400 is too low
            points: -4 | points: -4 value: 106 | has both of `value` and `points`
            name: 'SOFR' | name: 'SOFR' discounted_by: 'OIS' | discountedBy: OIS is in another currency
            name: 'SOFR' | name: 'SOFR' discounted_by: 'ESTR' | discountedBy: 'ESTR' is not the name of a curve
            value: 1.1 spot: true } | value: 1.1 } fx_rates { pair: 'EUR/JPY' value: 121 } | fxRates[2].pair: the other rates already give EUR/JPY
            value: 1.1 spot: true } | value: 1.1 } fx_rates { pair: 'GBP/CHF' value: 1.2 } | fxRates[2].pair: no other rate links GBP/CHF to EUR
            '5Y' value: 0.11 | '5Y' value: 0.03 | fxVols[0].quotes[0].value: the 5Y volatility of 0.03 is below what
            fx_vols { pair: 'EUR/USD' | fx_vols { pair: 'EUR/JPY' | fxModels[0].calibration: needs FX volatilities
            second: 'EUR/USD' | second: 'USD:1' | correlations[0]: is between the two factors of one g2 model
            """)
    void aWrongQuoteIsNamed(String right, String wrong, String error) {
        assertThat(errors(job(ALL.replace(right, wrong))))
                .singleElement()
                .asString()
                .contains(error);
    }
}
