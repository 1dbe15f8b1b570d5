package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.EURIBOR;
import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.SIMPLE;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.cap;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.model;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.trade;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.withDollars;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Overnight;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.TradeValue;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random books on awkward dates, under every model, measure, method and agreement. */
class RandomJobsTest {
    @Property(tries = 25, seed = "4")
    void resultsAreFiniteConsistentAndIndependentOfTheSplit(@ForAll long seed) {
        Job job = new RandomJob(new Random(seed)).job();
        JobResult result = Runs.run(job, 1, Kernels.scalar());

        assertThat(result.toString()).doesNotContain("NaN", "Infinity");
        assertThat(Runs.run(job, 16, Kernels.scalar())).isEqualTo(result);
        for (NettingSetExposure row : result.getExposureList()) {
            assertThat(row.getEe()).isBetween(0.0, 20 * NOTIONAL).isLessThanOrEqualTo(row.getEffectiveEe());
            assertThat(row.getEne()).isBetween(0.0, 20 * NOTIONAL);
            assertThat(row.getPfe(0)).isBetween(0.0, row.getPfe(1));
        }
        for (NettingSetXva set : result.getXvaList()) {
            List<TradeValue> trades = result.getTradesList().stream()
                    .filter(row -> row.getNettingSet().equals(set.getNettingSet()))
                    .toList();
            assertThat(trades.stream().mapToDouble(TradeValue::getNpv).sum()).isCloseTo(set.getNpv(), within(1e-6));
            assertThat(trades.stream().mapToDouble(TradeValue::getAllocatedCva).sum())
                    .isCloseTo(set.getCva(), within(1e-3));
        }
    }

    private record RandomJob(Random random) {
        Job job() {
            String model = pick("hullWhite", "g2", "lmm", "twoCurrencies");
            boolean dollars = model.equals("twoCurrencies");
            Job.Builder job = flat(pick(0.03, 0.0, -0.01), dollars ? HULL_WHITE : model(model))
                    .clearSimulation();
            if (dollars) {
                withDollars(job, random.nextBoolean());
            }
            with(job, """
                    analytics { allocation: true }
                    netting_sets { id: 'GROSS' counterparty: 'C' netting: false }
                    netting_sets { id: 'M' counterparty: 'C' csa { threshold: %d minimum_transfer: %d margin_period_of_risk: '%dD' } }
                    simulation { paths: %d sampling: %s grid { %s } measure { %s }
                                 valuation { training_paths: %d method: %s sign_only: %b } }
                    """.formatted(
                            pick(0, 10_000),
                            pick(0, 3000),
                            pick(0, 1, 14, 200),
                            pick(33, 100, 300),
                            pick("SAMPLING_SOBOL", "SAMPLING_ANTITHETIC", "SAMPLING_PSEUDO_RANDOM"),
                            pick(
                                    "step: '3M'",
                                    "step: '2Y'",
                                    "dates: ['1D', '2D', '13M']",
                                    "step: '1Y' trade_dates {}",
                                    "dates: '30Y'"),
                            pick(
                                    "",
                                    "type: MEASURE_TYPE_FORWARD maturity: '30Y'",
                                    "type: MEASURE_TYPE_REAL_WORLD driver_prices_of_risk { driver: 'EUR:1' market_price_of_risk { value: 0.3 } }"),
                            pick(200, 1000),
                            pick(
                                    "VALUATION_METHOD_AUTO",
                                    "VALUATION_METHOD_LSM",
                                    model.equals("lmm") ? "VALUATION_METHOD_AUTO" : "VALUATION_METHOD_SGBM"),
                            random.nextInt(4) == 0));
            for (String index : dollars
                    ? List.of(SIMPLE, EURIBOR, "EUR-ESTR", "USD-SIMPLE")
                    : List.of(SIMPLE, EURIBOR, "EUR-ESTR")) {
                IntStream.range(0, 400)
                        .mapToObj(TODAY::minusDays)
                        .filter(date -> index.endsWith(SIMPLE) || isTarget(date))
                        .forEach(date -> job.getMarketBuilder()
                                .addFixingsBuilder()
                                .setIndex(index)
                                .setDate(date.toString())
                                .setValue(0.01));
                job.addTrades(anyTrade("T" + index, index).setNettingSet(pick("N", "GROSS", "M")));
            }
            return job.build();
        }

        private Trade.Builder anyTrade(String id, String index) {
            LocalDate start = TODAY.plusDays(pick(-300, -1, 0, 1, 2, 3, 45, 400));
            Swap.Builder swap = payer(start.toString(), pick("1M", "1Y", "29M", "6Y"), pick(-0.01, 0.0, 0.03), index)
                    .setPaymentLag(pick(0, 0, 2));
            if (index.equals("EUR-ESTR") && random.nextBoolean()) {
                swap.setOvernight(Overnight.OVERNIGHT_AVERAGED).setEnd("3M");
            }
            boolean american = random.nextInt(3) == 0;
            return switch (random.nextInt(4)) {
                case 0 -> swap(id, swap);
                case 1 -> cap(id, pick(-5, 0, 7), 25, pick(-0.03, 0.01, 0.03), index);
                default ->
                    trade(id)
                            .setSwaption(Swaption.newBuilder()
                                    .setSwap(random.nextBoolean() ? swap : reversed(swap))
                                    .setPosition(pick(Position.POSITION_LONG, Position.POSITION_SHORT))
                                    .setSettlement(pick(
                                            Settlement.SETTLEMENT_PHYSICAL,
                                            Settlement.SETTLEMENT_CASH_COLLATERALIZED,
                                            american
                                                    ? Settlement.SETTLEMENT_PHYSICAL
                                                    : Settlement.SETTLEMENT_CASH_PAR_YIELD))
                                    .setExerciseStyle(
                                            american
                                                    ? ExerciseStyle.EXERCISE_STYLE_AMERICAN
                                                    : pick(
                                                            ExerciseStyle.EXERCISE_STYLE_EUROPEAN,
                                                            ExerciseStyle.EXERCISE_STYLE_BERMUDAN))
                                    .setNoticeDays(pick(0, 1, 2, 10)));
            };
        }

        private static boolean isTarget(LocalDate date) {
            return HolidayCalendarIds.EUTA.resolve(ReferenceData.standard()).isBusinessDay(date);
        }

        @SafeVarargs
        private <T> T pick(T... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
