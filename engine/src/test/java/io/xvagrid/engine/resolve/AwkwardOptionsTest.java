package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.lines;
import static io.xvagrid.engine.resolve.JobText.npv;
import static io.xvagrid.engine.resolve.JobText.only;
import static io.xvagrid.engine.resolve.JobText.payer;
import static io.xvagrid.engine.resolve.JobText.run;
import static io.xvagrid.engine.resolve.JobText.standard;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

/** Options on random swaps at month ends and holidays, from one month to 70 years long. */
class AwkwardOptionsTest {
    private static final String PAY_FIXED = "side: SIDE_PAY fixed_rate: 0.024";
    private static final String RECEIVE_FIXED = "side: SIDE_RECEIVE fixed_rate: 0.024";
    // Parity is exact only on an overnight index: a term rate's own period may end off its payment day, and a swap's
    // value has no timing adjustment for that.
    private static final String PAY_FLOATING = "side: SIDE_PAY index: 'EUR-ESTR'";
    private static final String RECEIVE_FLOATING = "side: SIDE_RECEIVE index: 'EUR-ESTR'";

    @RepeatedTest(60)
    void payerLessReceiverIsTheSwapInEitherOrderOfLegs(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        RandomSwap swap = RandomSwap.of(random);
        String exercise = random.nextBoolean()
                ? "exercise_style: EXERCISE_STYLE_EUROPEAN"
                : "exercise_dates: '" + swap.start() + "'";
        double payer = npv(standard(), swaption(exercise, swap.with(PAY_FIXED, RECEIVE_FLOATING, false)));
        double receiver = npv(standard(), swaption(exercise, swap.with(RECEIVE_FIXED, PAY_FLOATING, true)));

        assertThat(payer).isNotNegative();
        assertThat(payer - receiver)
                .isCloseTo(
                        npv(standard(), "swap {" + swap.with(PAY_FIXED, RECEIVE_FLOATING, false) + "}"), within(1e-10));
    }

    /** The timing adjustment, for a stub or a few days' mismatch, is less than a fifth of a day's interest. */
    @RepeatedTest(60)
    void payerLessReceiverIsTheSwapOnATermIndexButForTiming(RepetitionInfo repetition) {
        RandomSwap random = RandomSwap.of(new SplittableRandom(repetition.getCurrentRepetition()));
        String halfYearly = random.secondLeg().replaceFirst("3M|1Y", "6M");
        RandomSwap swap = new RandomSwap(random.start(), random.dates(), random.firstLeg(), halfYearly);
        String exercise = "exercise_dates: '" + swap.start() + "'";
        String payer = swap.with(PAY_FIXED, "side: SIDE_RECEIVE index: 'EUR-EURIBOR-6M'", false);
        String receiver = swap.with(RECEIVE_FIXED, "side: SIDE_PAY index: 'EUR-EURIBOR-6M'", true);

        assertThat(npv(standard(), swaption(exercise, payer)) - npv(standard(), swaption(exercise, receiver)))
                .isCloseTo(npv(standard(), "swap {" + payer + "}"), within(1e-5));
    }

    @RepeatedTest(30)
    void capLessFloorIsTheSwap(RepetitionInfo repetition) {
        RandomSwap random = RandomSwap.of(new SplittableRandom(repetition.getCurrentRepetition()));
        RandomSwap swap = new RandomSwap(random.start(), random.dates(), random.firstLeg(), random.firstLeg());
        String option = "cap_floor { " + swap.dates() + " " + swap.firstLeg() + " index: 'EUR-ESTR' %s: 0.024 }";

        assertThat(npv(standard(), option.replace("%s", "cap")) - npv(standard(), option.replace("%s", "floor")))
                .isCloseTo(
                        npv(standard(), "swap {" + swap.with(PAY_FIXED, RECEIVE_FLOATING, false) + "}"), within(1e-10));
    }

    /** Two legs at one rate pay the same but for the days by which their ends adjust apart, unless a period is lost. */
    @RepeatedTest(60)
    void everyDerivedDateEntersBothLegsFromOneDayWhateverTheirOrder(RepetitionInfo repetition) {
        RandomSwap swap = RandomSwap.of(new SplittableRandom(repetition.getCurrentRepetition()));
        ExerciseRight right = bermudan(swap.with(PAY_FIXED, RECEIVE_FIXED, false));

        assertThat(bermudan(swap.with(PAY_FIXED, RECEIVE_FIXED, true)).exercises())
                .isEqualTo(right.exercises());
        assertThat(right.enteredOn(right.exercises().get(0).day())).hasSameSizeAs(right.underlying());
        assertThat(right.exercises())
                .allSatisfy(exercise -> assertThat(right.enteredOn(exercise.day()).stream()
                                .mapToDouble(flow -> ((FixedFlow) flow).amount())
                                .sum())
                        .isCloseTo(0, within(0.024 * 11 / 360)));
    }

    @RepeatedTest(8)
    void aBoughtOptionsDiscountedEeIsItsPriceUntilExercise(RepetitionInfo repetition) {
        RandomSwap swap = RandomSwap.of(new SplittableRandom(repetition.getCurrentRepetition()));
        String option =
                swaption("exercise_style: EXERCISE_STYLE_EUROPEAN", swap.with(PAY_FIXED, RECEIVE_FLOATING, false));
        JobResult result = run(standard(trade("T", option), "simulation { paths: 2048 grid { dates: ['3M', '9M'] } }"));

        assertThat(result.getExposureList().subList(1, 3))
                .allSatisfy(row -> assertThat(row.getDiscountedEe())
                        .isCloseTo(result.getXva(0).getNpv(), within(4 * row.getDiscountedEeStdErr())));
    }

    @Test
    void datesAreDerivedWhereBothLegsStartAndAListedOneBetweenIsWarnedOf() {
        String swap = payer("2021-03-15", "3Y", 0.02);
        assertThat(bermudan(swap).exercises()).hasSize(3);
        assertThat(warnings(swaption("exercise_dates: ['2021-03-11', '2022-03-11']", swap)))
                .isEmpty();
        assertThat(warnings(swaption("exercise_dates: ['2021-03-11', '2021-09-13']", swap)))
                .singleElement()
                .asString()
                .contains("exerciseDates: an exercise on 2021-09-13 enters the legs from different days");
    }

    @Test
    void legsThatNeverStartTogetherAgainAreWarnedOf() {
        String swap = payer("2021-03-15", "38M", 0.02).replace("side: SIDE_PAY", "side: SIDE_PAY roll: ROLL_FORWARD");
        assertThat(warnings(swaption("exercise_style: EXERCISE_STYLE_BERMUDAN", swap)))
                .singleElement()
                .asString()
                .contains("together on only 1 of their dates");
    }

    private static List<String> warnings(String product) {
        return lines(JobResolver.resolve(standard(trade("T", product))).warnings());
    }

    private static ExerciseRight bermudan(String swap) {
        Job job = standard(trade("T", swaption("exercise_style: EXERCISE_STYLE_BERMUDAN", swap)));
        return Objects.requireNonNull(
                only(JobResolver.resolve(job)).holdings().get(0).right());
    }

    private static String swaption(String exercise, String swap) {
        return "swaption { " + exercise + " swap { " + swap + " } }";
    }
}
