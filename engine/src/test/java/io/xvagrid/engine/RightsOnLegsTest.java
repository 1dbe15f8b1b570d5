package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Runs.profile;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.Runs.xva;
import static io.xvagrid.engine.TradeText.alone;
import static io.xvagrid.engine.TradeText.errors;
import static io.xvagrid.engine.TradeText.leg;
import static io.xvagrid.engine.TradeText.npv;
import static io.xvagrid.engine.TradeText.onDates;
import static io.xvagrid.engine.TradeText.twoCurrencies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rights on legs that are no sums of one currency's bonds, all of which are regressed. */
class RightsOnLegsTest {
    private static final String SMALL =
            "paths: 4096 grid { dates: ['6M', '18M', '30M'] } valuation { training_paths: 4096 } ";
    private static final String YEARLY = " frequency: '1Y' day_count: 'ACT/365F' calendar: 'none' ";
    /** From year 2 to year 6, with exchanges on each anniversary, which is also the day of an exercise. */
    private static final String CROSS = "start: '2Y' end: '4Y' exchange_notional: true"
            + " legs { side: SIDE_RECEIVE currency: 'USD' fixed_rate: 0.05 notionals { until: '4Y' value: 1.3e6 } notionals { value: 9e5 }"
            + YEARLY + "}"
            + " legs { side: SIDE_PAY index: 'SIMPLE' notional: 1e6" + YEARLY + "}";

    private static final String RESETTING =
            CROSS.replaceFirst("notionals.*9e5 }", "fx_reset { currency: 'EUR' notional: 1e6 }");

    private static String reversed(String swap) {
        return swap.replace("SIDE_PAY", "was paid")
                .replace("SIDE_RECEIVE", "SIDE_PAY")
                .replace("was paid", "SIDE_RECEIVE");
    }

    private static String swaption(String dates, String swap) {
        return "swaption { exercise_dates: [" + dates + "] swap { " + swap + " } }";
    }

    private static void assertWorth(NettingSetXva simulated, double value) {
        assertThat(simulated.getNpv()).isCloseTo(value, within(4 * simulated.getNpvStdErr()));
        assertThat(simulated.getNpvStdErr()).isLessThan(0.01 * Math.abs(value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2"})
    void anOptionOnTwoFinalExchangesIsAnFxOptionOnEveryDate(String model) {
        String leg =
                " legs { side: SIDE_%s currency: '%s' notional: %s fixed_rate: 0 notional_exchanges: NOTIONAL_EXCHANGE_FINAL"
                        + YEARLY + "}";
        String swap =
                "start: '2Y' end: '3Y'" + leg.formatted("RECEIVE", "USD", 1.4e6) + leg.formatted("PAY", "EUR", 1e6);
        String realWorld =
                "measure { type: MEASURE_TYPE_REAL_WORLD driver_prices_of_risk { driver: 'USD/EUR' market_price_of_risk { value: 1 } } }";
        Job.Builder job = alone(onDates(twoCurrencies(model), SMALL + realWorld), "right", swaption("'2Y'", swap));
        JobResult result = run(
                alone(
                        job,
                        "option",
                        "fx_option { expiry: '2Y' date: '5Y' receive { currency: 'USD' amount: 1.4e6 } pay { currency: 'EUR' amount: 1e6 } }"));

        assertWorth(xva(result, "right"), xva(result, "option").getNpv());
        for (int date = 1; date <= 3; date++) {
            NettingSetExposure exact = profile(result, "option").get(date);
            NettingSetExposure regressed = profile(result, "right").get(date);
            assertThat(regressed.getEe()).isCloseTo(exact.getEe(), withinPercentage(date < 3 ? 1.5 : 1e-6));
            assertThat(regressed.getDiscountedEe())
                    .isCloseTo(exact.getDiscountedEe(), withinPercentage(date < 3 ? 1.5 : 1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cross", "resetting", "cms", "compounded"})
    void payerLessReceiverIsTheSwapThatIsEntered(String kind) {
        String paid = "start: '2Y' end: '4Y' notional: 1e6 legs { side: SIDE_PAY fixed_rate: 0.02" + YEARLY
                + "} legs { side: SIDE_RECEIVE index: 'SIMPLE' ";
        String swap = Map.of(
                        "cross",
                        CROSS.replace("0.05", "0.06"),
                        "resetting",
                        RESETTING.replace("0.05", "0.06"),
                        "cms",
                        paid + "cms { tenor: '10Y' } cap: 0.045" + YEARLY + "}",
                        "compounded",
                        paid + "spread: 0.002 payment_frequency: '1Y' compounding: COMPOUNDING_FLAT }")
                .get(kind);
        Job.Builder job = onDates(twoCurrencies("hullWhite"), SMALL);
        alone(alone(job, "one", swaption("'3Y'", swap)), "other", swaption("'3Y'", reversed(swap)));
        JobResult result = run(job);
        double entered = npv(
                twoCurrencies("hullWhite"),
                "swap {" + swap.replace("start: '2Y' end: '4Y'", "start: '3Y' end: '3Y'") + "}");

        double error = xva(result, "one").getNpvStdErr() + xva(result, "other").getNpvStdErr();
        assertThat(xva(result, "one").getNpv() - xva(result, "other").getNpv()).isCloseTo(entered, within(4 * error));
        assertThat(error).isLessThan(0.02 * entered);
    }

    @Test
    void aCapThatIsNeverReachedLeavesTheClosedFormOfASwaption() {
        String swap = "start: '2Y' end: '4Y' notional: 1e6 legs { side: SIDE_PAY fixed_rate: 0.03" + YEARLY
                + "} legs { side: SIDE_RECEIVE index: 'SIMPLE' %s }";
        JobResult result =
                run(alone(onDates(Jobs.hullWhite(), SMALL), "T", swaption("'2Y'", swap.formatted("cap: 0.2"))));

        assertWorth(xva(result, "T"), npv(Jobs.hullWhite(), swaption("'2Y'", swap.formatted(""))));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBermudanBeatsItsEuropeansAndKeepsItsValueUntilExercise(boolean resetting) {
        String swap = resetting ? RESETTING : CROSS;
        String dates = "'2Y', '3Y', '4Y', '5Y'";
        Job.Builder job =
                alone(onDates(twoCurrencies("hullWhite"), SMALL), "bermudan", swaption(dates, reversed(swap)));
        alone(job, "european", swaption("'2Y'", reversed(swap)));
        JobResult result = run(
                alone(job, "cancellable", "swap { " + swap + " cancellation { exercise_dates: [" + dates + "] } }"));
        NettingSetXva bermudan = xva(result, "bermudan");

        assertThat(bermudan.getNpv())
                .isGreaterThan(1.1 * xva(result, "european").getNpv());
        assertThat(profile(result, "bermudan").subList(1, 3))
                .allSatisfy(row -> assertThat(row.getDiscountedEe()).isCloseTo(bermudan.getNpv(), withinPercentage(2)));
        assertThat(xva(result, "cancellable").getNpv())
                .isCloseTo(npv(twoCurrencies("hullWhite"), "swap {" + swap + "}") + bermudan.getNpv(), within(1e-4));
    }

    /** The counterparty is sure to cancel a swap that costs it 50% a year, and both notionals then go back. */
    @Test
    void nothingIsLeftOfACrossCurrencySwapThatWasCancelled() {
        String swap = "swap { " + CROSS.replace("0.05", "0.5")
                + " cancellation { position: POSITION_SHORT exercise_dates: ['35M', '47M'] } }";
        Job.Builder job = onDates(
                twoCurrencies("hullWhite"),
                "paths: 256 grid { dates: ['2024-03-01', '42M', '54M'] } valuation { training_paths: 1024 }");
        alone(job, "oneYear", "swap { " + CROSS.replace("0.05", "0.5").replace("end: '4Y'", "end: '1Y'") + " }");
        JobResult result = run(alone(job, "T", swap));

        assertThat(profile(result, "T").get(1).getEe())
                .isCloseTo(profile(result, "oneYear").get(1).getEe(), within(1e-4));
        assertThat(profile(result, "T").subList(2, 4))
                .allSatisfy(row -> assertThat(row.getEe() + row.getEne()).isCloseTo(0, within(1e-4)));
    }

    @Test
    void aPastExerciseLeavesTheExchangesThatFollowFromIt() {
        Job.Builder job = with(
                twoCurrencies("hullWhite"), "market { fixings { index: 'SIMPLE' date: '2020-03-20' value: 0.02 } }");
        String seasoned = CROSS.replace("start: '2Y'", "start: '2020-03-20'");
        String right = "exercise_dates: '2021-03-10' exercised_on: '2021-03-10'";

        assertThat(npv(job, "swap { " + seasoned + " cancellation { " + right + " } }"))
                .isCloseTo(npv(job, "swap { " + seasoned.replace("end: '4Y'", "end: '1Y'") + " }"), within(1e-6));
        assertThat(npv(job, "swaption { " + right + " swap { " + seasoned + " } }"))
                .isCloseTo(
                        npv(
                                job,
                                "swap { " + CROSS.replace("start: '2Y' end: '4Y'", "start: '2021-03-20' end: '3Y'")
                                        + " }"),
                        within(1e-6));
    }

    /** Its first rate fixes before the valued date, and the exercise comes after, so each inner path inherits it. */
    @Test
    void nestedValuationAgreesWithRegression() {
        String swap = "start: '1Y' end: '3Y' notional: 1e6 legs { side: SIDE_PAY fixed_rate: 0.03" + YEARLY
                + "} legs { side: SIDE_RECEIVE index: 'SIMPLE' cms { tenor: '5Y' } fixing_days: 10" + YEARLY + "}";
        Job.Builder job = alone(
                onDates(Jobs.hullWhite(), "paths: 128 grid { dates: '360D' } valuation { training_paths: 4096  }"),
                "T",
                swaption("'1Y', '2Y'", swap));
        double regressed = profile(run(job), "T").get(1).getEe();

        assertThat(profile(run(onDates(job, "valuation { method: VALUATION_METHOD_NESTED inner_paths: 256 }")), "T")
                        .get(1)
                        .getEe())
                .isCloseTo(regressed, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            exercise_style: EXERCISE_STYLE_AMERICAN | ~~ | an American right cannot be valued on a leg that exchanges its notional
            exercise_dates: '2Y' settlement: SETTLEMENT_CASH_PAR_YIELD | ~~ | cashParYield needs plain fixed and floating legs in one currency
            exercise_dates: '2Y' | simulation { valuation { method: VALUATION_METHOD_SGBM } } | cannot be valued by the method sgbm
            exercise_dates: '2Y' | simulation { valuation { method: VALUATION_METHOD_NESTED } } | cannot be valued by the method nested
            exercise_dates: '2Y' | analytics { hedge { trade: 'T' } } | cannot be hedged with its swap alone
            """)
    void whatCannotBeValuedIsNamed(String right, String settings, String error) {
        assertThat(errors(alone(
                        with(twoCurrencies("hullWhite"), settings),
                        "T",
                        "swaption { " + right + " swap { " + CROSS + " } }")))
                .singleElement()
                .asString()
                .contains(error);
    }

    @Test
    void theMarketModelRefusesARightOnACappedLeg() {
        String swaption = "swaption { exercise_dates: '1Y' " + leg("1Y", "3Y", "index: 'SIMPLE' cap: 0.04") + " }";

        assertThat(errors(alone(Jobs.flat(0.03, Jobs.LMM), "T", swaption)))
                .singleElement()
                .asString()
                .contains("cannot be valued under the LMM");
    }
}
