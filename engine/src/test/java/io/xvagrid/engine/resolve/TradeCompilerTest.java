package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.TODAY;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.lines;
import static io.xvagrid.engine.resolve.JobText.npv;
import static io.xvagrid.engine.resolve.JobText.only;
import static io.xvagrid.engine.resolve.JobText.payer;
import static io.xvagrid.engine.resolve.JobText.standard;
import static io.xvagrid.engine.resolve.JobText.trade;
import static io.xvagrid.engine.resolve.MarketOptions.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Flows;
import io.xvagrid.v1.Job;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TradeCompilerTest {
    private static final Job JOB = standard();
    private static final Curve DISCOUNT = MarketOptions.curve(JOB, 0);
    private static final String FORWARD = payer("2022-02-21", "3Y", 0.025);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            start: '2020-03-10' end: '2021-06-30' | 2020-06-30 2020-12-30 2021-06-30
            start: '2020-03-10' end: '2021-06-30' end_of_month: true | 2020-06-30 2020-12-31 2021-06-30
            start: '2020-03-10' end: '2021-06-30' roll: ROLL_FORWARD | 2020-09-10 2021-03-10 2021-06-30
            start: '2020-03-10' end: '2021-06-30' first_regular_date: '2020-12-30' | 2020-12-30 2021-06-30
            start: '2020-03-10' end: '2021-06-30' last_regular_date: '2021-01-15' | 2020-07-15 2021-01-15 2021-06-30
            start: '2020-04-30' end: '2020-10-31' calendar: 'EUTA' | 2020-10-30
            start: '2020-04-30' end: '2020-10-31' calendar: 'none' | 2020-10-31
            start: '2020-05-26' end: '6M' calendar: 'GBLO+USNY' payment_lag: 1 | 2020-11-30
            """)
    void paysOnTheseDates(String schedule, String dates) {
        CompiledTrade trade = compile("swap { notional: 1 " + schedule
                + " legs { side: SIDE_PAY fixed_rate: 0.01 frequency: '6M' day_count: '30/360' } }");

        assertThat(trade.holdings().get(0).flows().stream()
                        .map(flow -> TODAY.plusDays(flow.payDay()).toString()))
                .containsExactly(dates.split(" ", -1));
    }

    @Test
    void stepListsAreReadByUnadjustedStart() {
        String steps = "notionals { until: '2023-02-21' value: 3 } notionals { value: 1 }";
        String amortising = FORWARD.replace("notional: 1", steps);

        assertThat(npv(JOB, "swap {" + amortising + "}"))
                .isCloseTo(
                        npv(JOB, "swap {" + FORWARD + "}")
                                + 2 * npv(JOB, "swap {" + payer("2022-02-21", "1Y", 0.025) + "}"),
                        within(1e-14));
    }

    @Test
    void floatingLegWithItsNotionalsIsWorthNothingOnItsOwnCurve() {
        assertThat(npv(JOB, """
                        swap { start: "1Y" end: "4Y" exchange_notional: true
                          notionals { until: "3Y" value: 2 } notionals { value: 1 }
                          legs { side: SIDE_RECEIVE index: "EUR-ESTR" frequency: "1Y" } }
                        """)).isCloseTo(0, within(1e-14));
    }

    @Test
    void collarAtOneStrikeIsASwap() {
        String swap = FORWARD.replace("\"1Y\" day_count: \"30/360\"", "'6M' day_count: 'ACT/360'");

        assertThat(
                        npv(
                                JOB,
                                "cap_floor { start: '2022-02-21' end: '3Y' notional: 1 index: 'EUR-EURIBOR-6M' cap: 0.025 floor: 0.025 }"))
                .isCloseTo(npv(JOB, "swap {" + swap + "}"), within(1e-13));
    }

    @Test
    void fixedFraPaysItsDiscountedDifferenceAtItsStart() {
        Job job = standard("market { fixings { index: 'EUR-EURIBOR-6M' date: '2020-02-19' value: 0.05 } }");
        double accrual = 182 / 360.0;

        assertThat(
                        npv(
                                job,
                                "fra { position: POSITION_SHORT start: '2020-02-21' notional: 1 index: 'EUR-EURIBOR-6M' fixed_rate: 0.03 }"))
                .isCloseTo(-accrual * 0.02 / (1 + accrual * 0.05) * DISCOUNT.discount(2), within(1e-15));
    }

    @Test
    void longPayerAndShortReceiverLessTheirPremiumsAreTheSwap() {
        // Parity is exact when each rate's period ends on its payment day, as an overnight rate's does.
        String payer = FORWARD.replace("\"EUR-EURIBOR-6M\"", "'EUR-ESTR' frequency: '1Y'");
        String receiver = payer.replace("SIDE_PAY", "X")
                .replace("SIDE_RECEIVE", "SIDE_PAY")
                .replace("X", "SIDE_RECEIVE");
        String option = "swaption { exercise_style: EXERCISE_STYLE_EUROPEAN %s swap { %s } }";

        assertThat(npv(JOB, option.formatted("premium { date: '10D' amount: 0.01 }", payer))
                        + npv(
                                JOB,
                                option.formatted(
                                        "position: POSITION_SHORT premium { date: '0D' amount: 1 }", receiver)))
                .isCloseTo(npv(JOB, "swap {" + payer + "}") - 0.01 * DISCOUNT.discount(10), within(1e-12));
    }

    @Test
    void bermudanIsExercisedItsNoticeBeforeEachFixedPeriod() {
        ExerciseRight right =
                right("swaption { exercise_style: EXERCISE_STYLE_BERMUDAN notice_days: 5 swap {" + FORWARD + "} }");

        assertThat(right.exercises().stream()
                        .map(exercise -> TODAY.plusDays(exercise.day()).toString()))
                .containsExactly("2022-02-14", "2023-02-14", "2024-02-14");
        assertThat(Flows.forwardValue(right.enteredOn(right.exercises().get(1).day()), DISCOUNT))
                .isCloseTo(npv(JOB, "swap {" + payer("2023-02-21", "2Y", 0.025) + "}"), within(1e-15));
    }

    @Test
    void americanHasTheBermudansDaysAndEntersRunningPeriodsInPart() {
        String option =
                "swaption { exercise_style: EXERCISE_STYLE_%s swap { start: '2022-02-21' end: '3Y' notional: 1 calendar: 'none'"
                        + " legs { side: SIDE_RECEIVE fixed_rate: 0.365 frequency: '1Y' day_count: 'ACT/365F' } } }";
        ExerciseRight american = right(option.formatted("AMERICAN"));

        assertThat(american.exercises())
                .hasSize(25)
                .containsAll(right(option.formatted("BERMUDAN")).exercises());
        for (ExerciseRight.Exercise exercise : american.exercises()) {
            assertThat(Flows.forwardValue(american.enteredOn(exercise.day()), day -> 0))
                    .isCloseTo(0.001 * (day(LocalDate.of(2025, 2, 21)) - exercise.day() - 2), within(1e-12));
        }
    }

    @Test
    void swapThatTheyMayCancelIsTheSwapLessTheirOption() {
        String date = "exercise_dates: '2023-02-17'";

        assertThat(npv(JOB, "swap {" + FORWARD + " cancellation { position: POSITION_SHORT " + date + " } }"))
                .isCloseTo(
                        npv(JOB, "swap {" + FORWARD + "}")
                                - npv(JOB, "swaption { " + date + " swap {" + FORWARD + "} }"),
                        within(1e-13));
    }

    @Test
    void pastExerciseHasLapsedUnlessItWasUsed() {
        String swap = payer("2020-02-24", "3Y", 0.01);
        String option = "swaption { position: POSITION_SHORT exercise_dates: '2020-02-14' %s swap {" + swap + "} }";

        assertThat(npv(JOB, option.formatted("exercised_on: '2020-02-14'")))
                .isCloseTo(-npv(JOB, "swap {" + swap + "}"), within(1e-15));
        assertThat(
                        npv(
                                JOB,
                                option.formatted(
                                        "exercised_on: '2020-02-14' settlement: SETTLEMENT_CASH_PAR_YIELD settlement_amount: 7")))
                .isCloseTo(-7 * DISCOUNT.discount(5), within(1e-14));
        assertThat(npv(JOB, option.formatted(""))).isZero();
        assertThat(lines(JobResolver.resolve(standard(trade("T", option.formatted(""))))
                        .warnings()))
                .containsExactly("trades[0]: has matured or lapsed by 2020-02-19, and is worth zero (trade T)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            "2022-02-21" | "2019-11-21" | legs[1]: the fixing of EUR-EURIBOR-6M on 2019-11-19 is missing
            "2022-02-21" | "2022-02-30" | start: '2022-02-30' is not a date
            "3Y" | "2021-01-01" | end: the end 2021-01-01 is not after the start 2022-02-21
            "3Y" | "101Y" | end: 2123-02-21 is too far ahead
            notional: 1 | notional: -1 | notional: -1 is out of range
            notional: 1 | notional: nan | notional: NaN is out of range
            notional: 1 | ~~ | notional: is missing
            0.025 | 2.5 | legs[0].fixedRate: 2.5 is out of range; expected a rate from -1 to below 1; for 2.5%, write 0.025
            30/360 | 30/365 | legs[0].dayCount: '30/365' is not a day count
            frequency: "1Y" | ~~ | legs[0].frequency: is missing
            side: SIDE_PAY | ~~ | legs[0].side: is missing
            side: SIDE_PAY | side: SIDE_PAY gearing: 2 | legs[0].gearing: is given on a fixed leg
            EURIBOR-6M | EURIBOR-13M | legs[1].index: 'EUR-EURIBOR-13M' is not an index
            EURIBOR-6M | EURIBOR-3M | legs[1].index: no curve projects EUR-EURIBOR-3M
            EURIBOR-6M | ESTR | legs[1].frequency: is missing
            SIDE_RECEIVE | SIDE_RECEIVE currency: 'USD' | legs[1].currency: USD is not the currency of EUR-EURIBOR-6M
            notional: 1 | notional: 1 calendar: 'EUTA+MOON' | calendar: 'MOON' is not
            notional: 1 | notional: 1 first_regular_date: '2022-03-01' | firstRegularDate: 2022-03-01 is not a whole number of periods
            notional: 1 | notional: 1 cancellation { exercise_dates: '2030-01-01' } | cancellation.exerciseDates: an exercise on or after 2030-01-01 enters no period
            notional: 1 | notional: 1 cancellation { exercised_on: '2020-01-01' } | cancellation.exercisedOn: '2020-01-01' is not an exercise date
            """)
    void wrongSwapIsNamed(String right, String wrong, String error) {
        assertThat(errors(standard(trade("T", "swap {" + FORWARD.replace(right, wrong) + "}"))))
                .singleElement()
                .asString()
                .startsWith("trades[0].swap." + error)
                .endsWith("(trade T)");
    }

    private static CompiledTrade compile(String product) {
        return only(JobResolver.resolve(standard(trade("T", product))));
    }

    private static ExerciseRight right(String product) {
        return compile(product).holdings().get(0).right();
    }
}
