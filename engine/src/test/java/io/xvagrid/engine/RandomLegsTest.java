package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Runs.profile;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.TradeText.alone;
import static io.xvagrid.engine.TradeText.onDates;
import static io.xvagrid.engine.TradeText.twoCurrencies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Random mixtures of the terms of legs, seasoned or starting within days, on month ends and holidays. */
class RandomLegsTest {
    private static final Job HISTORY = history();

    private static Job history() {
        Job.Builder job = Job.newBuilder();
        TODAY.minusDays(600).datesUntil(TODAY).forEach(date -> {
            double rate = 0.02 + 3e-4 * date.getDayOfMonth();
            for (String index : List.of(
                    "EUR-ESTR", "EUR-EURIBOR-3M", "EUR-EURIBOR-6M", "EUR-EURIBOR-6M/2Y", "EUR-EURIBOR-6M/10Y")) {
                job.getMarketBuilder()
                        .addFixingsBuilder()
                        .setIndex(index)
                        .setDate(date.toString())
                        .setValue(rate);
            }
            job.getMarketBuilder()
                    .addFxFixingsBuilder()
                    .setPair("EUR/USD")
                    .setDate(date.toString())
                    .setValue(1.2 + rate);
        });
        return job.build();
    }

    @RepeatedTest(20)
    void aCancellableSwapIsTheSwapAndTheOppositeSwaptionOnEveryPath(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        LocalDate start = random.nextBoolean()
                ? TODAY.plusDays(random.nextInt(-3, 6))
                : YearMonth.from(TODAY).plusMonths(random.nextInt(-9, 4)).atEndOfMonth();
        String swap =
                "start: '%s' end: '%sM' notional: 1e6 exchange_notional: %s roll: ROLL_%s end_of_month: %s imm_dates: %s"
                                .formatted(
                                        start,
                                        pick(random, 24, 26, 41),
                                        random.nextBoolean(),
                                        pick(random, "FORWARD", "BACKWARD"),
                                        random.nextBoolean(),
                                        random.nextInt(4) == 0)
                        + " legs { side: SIDE_%s " + leg(random) + " } legs { side: SIDE_%s " + leg(random) + " }";
        String dates = "exercise_dates: ['%sD', '7M']".formatted(random.nextInt(3));
        Job.Builder job = twoCurrencies(pick(random, "hullWhite", "g2")).mergeFrom(HISTORY);
        job.getMarketBuilder().getCurvesBuilder(0).addIndices("EUR-EURIBOR-3M");
        onDates(job, "paths: 128 grid { dates: ['1D', '3M', '7M', '13M', '23M'] } valuation { training_paths: 256 }");
        alone(job, "whole", "swap { " + swap.formatted("PAY", "RECEIVE") + " cancellation { " + dates + " } }");
        alone(job, "parts", "swap { " + swap.formatted("PAY", "RECEIVE") + " }");
        Jobs.with(
                job,
                "trades { id: 'right' netting_set: 'parts' swaption { " + dates + " swap { "
                        + swap.formatted("RECEIVE", "PAY") + " } } }");
        JobResult result = run(job);

        for (int date = 0; date < profile(result, "whole").size(); date++) {
            NettingSetExposure whole = profile(result, "whole").get(date);
            NettingSetExposure parts = profile(result, "parts").get(date);
            assertThat(whole.getEe()).isFinite().isCloseTo(parts.getEe(), within(1e-3));
            assertThat(whole.getEne()).isCloseTo(parts.getEne(), within(1e-3));
        }
        assertThat(Runs.value(result, "right").getNpv())
                .isGreaterThan(-4 * Runs.value(result, "right").getNpvStdErr() - 1e-6);
        assertThat(Runs.xva(result, "whole").getEadSaCcr()).isFinite();
    }

    private static String leg(SplittableRandom random) {
        String bounds = pick(random, "", "cap: 0.035", "floor: 0.02 cap: 0.04");
        String grouped = "payment_frequency: '" + pick(random, "6M", "1Y") + "' ";
        String payment = pick(random, "", grouped, "fx_reset { currency: 'USD' notional: 1.25e6 } ");
        String compounded =
                grouped + "compounding: COMPOUNDING_" + pick(random, "STRAIGHT", "FLAT", "SPREAD_EXCLUSIVE");
        String term = "index: 'EUR-EURIBOR-6M' gearing: " + pick(random, 1, -1) + " spread: 0.002 in_arrears: "
                + random.nextBoolean() + " ";
        String rate = switch (random.nextInt(5)) {
            case 0 -> "fixed_rate: 0.03 " + pick(random, payment, compounded);
            case 1 -> term + "stub: STUB_INTERPOLATED " + pick(random, payment + bounds, compounded);
            case 2 ->
                term
                        + pick(random, "cms { tenor: '10Y' } ", "cms { tenor: '10Y' less: '2Y' } ")
                        + pick(random, "", grouped)
                        + bounds;
            default ->
                "index: 'EUR-ESTR' lookback_days: %s observation_shift: %s lockout_days: %s in_advance: %s %s %s %s"
                        .formatted(
                                random.nextInt(1, 6),
                                random.nextBoolean(),
                                random.nextInt(4),
                                random.nextInt(3) == 0,
                                pick(
                                        random,
                                        "",
                                        "overnight: OVERNIGHT_AVERAGED",
                                        "spread: 0.01 compounded_spread: true"),
                                payment,
                                bounds);
        };
        return rate
                + " currency: 'EUR' day_count: 'ACT/360' frequency: '%s' payment_lag: %s calendar: '%s' business_day_convention: BUSINESS_DAY_CONVENTION_%s"
                        .formatted(
                                pick(random, "3M", "6M"),
                                random.nextInt(3),
                                pick(random, "EUTA", "EUTA+GBLO"),
                                pick(random, "MODIFIED_FOLLOWING", "PRECEDING", "UNADJUSTED"));
    }

    @SafeVarargs
    private static <T> T pick(SplittableRandom random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
