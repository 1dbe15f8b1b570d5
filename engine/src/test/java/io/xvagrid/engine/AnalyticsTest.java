package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.EURIBOR;
import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.REAL_WORLD;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.alone;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.model;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.swaption;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.withDollars;
import static io.xvagrid.engine.Jobs.zeroBond;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.v1.AllocatedExposure;
import io.xvagrid.v1.Hedge;
import io.xvagrid.v1.HedgeProfitAndLoss;
import io.xvagrid.v1.Incremental;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.MeasureExposure;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Sensitivity;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.TradeValue;
import io.xvagrid.v1.Violation;
import io.xvagrid.v1.WhatIf;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyticsTest {
    private static final double BP = 1e-4;

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "lmm"})
    void aWhatIfEqualsAFullRerunAndTouchesOnlyItsSets(String model) {
        Job.Builder book = mixedBook(model(model));
        Trade added = swap("NEW", payer("2021-09-01", "7Y", 0.03, EURIBOR)).build();
        WhatIf change =
                WhatIf.newBuilder().addAddTrades(added).addRemoveTrades("S3").build();
        JobResult before = Runs.run(book);
        JobResult after = Runs.run(book.clone().removeTrades(4).addTrades(added));

        JobResult result = Runs.run(WhatIfJob.of(book.build(), change).toBuilder());

        assertThat(result.getIncrementalList())
                .extracting(Incremental::getNettingSet)
                .containsExactly("M", "N");
        assertThat(result.getXvaList()).containsExactly(Runs.xva(after, "M"), Runs.xva(after, "N"));
        for (Incremental row : result.getIncrementalList()) {
            NettingSetXva was = Runs.xva(before, row.getNettingSet());
            NettingSetXva is = Runs.xva(after, row.getNettingSet());
            assertThat(row.getIncrementalCva()).isNotZero().isEqualTo(is.getCva() - was.getCva());
            assertThat(row.getIncrementalDva()).isEqualTo(is.getDva() - was.getDva());
            assertThat(row.getIncrementalPeakPfe()).isEqualTo(is.getPeakPfe() - was.getPeakPfe());
            assertThat(row.getIncrementalCvaStdErr()).isStrictlyBetween(0.0, is.getCvaStdErr() + was.getCvaStdErr());
        }
        book.getAnalyticsBuilder().setWhatIf(change);
        assertThat(Runs.run(book).getIncrementalList()).isEqualTo(result.getIncrementalList());
    }

    @Test
    void aWrongChangeIsNamedWhereItWasGiven() {
        Job book = mixedBook(HULL_WHITE).build();
        WhatIf unknown = WhatIf.newBuilder()
                .addRemoveTrades("NONE")
                .addAddTrades(book.getTrades(0))
                .build();
        WhatIf backward =
                WhatIf.newBuilder().addAddTrades(swap("NEW", payer(3, 2, 0.03))).build();

        assertThatThrownBy(() -> WhatIfJob.of(book, unknown))
                .hasMessageContaining("removeTrades[0]: 'NONE'")
                .hasMessageContaining("addTrades[0].id: 'S1'");
        assertThat(Engine.validate(WhatIfJob.of(book, backward)).violations())
                .extracting(Violation::getField)
                .contains("analytics.whatIf.addTrades[0].swap.end");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void allocationsAddUpAndStandaloneCvaIsThatOfTheTradeAlone(boolean signOnly) {
        Job.Builder job = with(
                mixedBook(HULL_WHITE),
                "analytics { allocation: true } simulation { valuation { sign_only: " + signOnly + " } }");
        JobResult result = Runs.run(alone(job, bermudan("TWIN", 1, 3, 0.031)));

        for (String set : List.of("N", "M", "X")) {
            assertThat(result.getTradesList().stream()
                            .filter(row -> row.getNettingSet().equals(set))
                            .mapToDouble(TradeValue::getAllocatedCva)
                            .sum())
                    .isPositive()
                    .isCloseTo(Runs.xva(result, set).getCva(), withinPercentage(1e-5));
            for (NettingSetExposure exposure : Runs.profile(result, set)) {
                assertThat(result.getAllocatedExposureList().stream()
                                .filter(row -> row.getNettingSet().equals(set)
                                        && row.getDate().equals(exposure.getDate()))
                                .mapToDouble(AllocatedExposure::getAllocatedEe)
                                .sum())
                        .isCloseTo(exposure.getEe(), within(1e-3));
            }
        }
        assertThat(Runs.value(result, "B1").getStandaloneCva())
                .isCloseTo(Runs.xva(result, "TWIN").getCva(), withinPercentage(1e-9));
    }

    @Test
    void anAllocationIsTheMarginalCva() {
        Job.Builder job = with(mixedBook(HULL_WHITE), "analytics { allocation: true }");
        JobResult result = Runs.run(job);
        job.getTradesBuilder(1).getSwapBuilder().setNotional(NOTIONAL * 1.0001);

        double marginal =
                (Runs.xva(Runs.run(job), "N").getCva() - Runs.xva(result, "N").getCva()) / 0.0001;
        assertThat(Runs.value(result, "S2").getAllocatedCva()).isCloseTo(marginal, withinPercentage(0.5));
    }

    @Test
    void bucketDeltasAddUpToAParallelShift() {
        Job.Builder job =
                onThreePoints(0).addTrades(swap("S", payer(0, 8, 0.03))).addTrades(bermudan("B", 2, 6, 0.03));
        JobResult result = Runs.run(with(job.clone(), "analytics { sensitivities: true }"));
        NettingSetXva shifted = Runs.xva(Runs.run(onThreePoints(BP).addAllTrades(job.getTradesList())), "N");

        List<Sensitivity> deltas = rows(result, "rate");
        assertThat(deltas).extracting(Sensitivity::getBucket).containsExactly("1Y", "5Y", "10Y");
        assertThat(deltas.stream().mapToDouble(Sensitivity::getNpv).sum())
                .isCloseTo(shifted.getNpv() - Runs.xva(result, "N").getNpv(), withinPercentage(0.5));
        assertThat(deltas.stream().mapToDouble(Sensitivity::getCva).sum())
                .isCloseTo(shifted.getCva() - Runs.xva(result, "N").getCva(), withinPercentage(2));
    }

    @Test
    void aBumpEqualsARerunWhetherOrNotItReachesARegressedTrade() {
        Job.Builder job =
                onThreePoints(0).addTrades(bermudan("SHORT", 1, 4, 0.03)).addTrades(bermudan("LONG", 3, 7, 0.03));
        JobResult result = Runs.run(
                with(job.clone(), "analytics { sensitivities: true sensitivity_method: SENSITIVITY_METHOD_BUMP }"));
        Point.Builder last = job.getMarketBuilder().getCurvesBuilder(0).getZeroRatesBuilder(2);
        last.setValue(last.getValue() + BP);

        assertThat(rows(result, "rate").get(2).getCva())
                .isNotZero()
                .isEqualTo(Runs.xva(Runs.run(job), "N").getCva()
                        - Runs.xva(result, "N").getCva());
    }

    @Test
    void sensitivitiesMatchClosedFormsAndReruns() {
        Job.Builder job = alone(
                withDollars(hullWhite(), false).addTrades(bermudan("B", 2, 6, 0.03)),
                zeroBond("Z", "USD", TODAY.plusYears(5)));
        simulating(job, "valuation { training_paths: 131072 }");
        JobResult result = Runs.run(with(job.clone(), "analytics { sensitivities: true }"));

        double bond = Runs.value(result, "Z").getNpv();
        assertThat(row(result, "Z", "rate", "USD").getNpv())
                .isCloseTo(bond * Math.expm1(-BP * HullWhiteOracle.time(10)), withinPercentage(1e-7));
        assertThat(row(result, "Z", "rate", "EUR").getNpv()).isZero();
        assertThat(row(result, "Z", "fx", "EUR/USD").getNpv()).isCloseTo(bond * (1 / 1.01 - 1), withinPercentage(1e-7));
        double price = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 4, 11, 12).price();
        assertThat(row(result, "N", "rate", "EUR").getNpv())
                .isCloseTo(
                        new HullWhiteOracle(0.03 + BP, 0.03, 0.01, 0.03, 4, 11, 12).price() - price,
                        withinPercentage(2));
        assertThat(row(result, "N", "volatility", "EUR").getNpv())
                .isCloseTo(
                        new HullWhiteOracle(0.03, 0.03, 0.01 + BP, 0.03, 4, 11, 12).price() - price,
                        withinPercentage(2));
        job.getCounterpartiesBuilder(0).getHazardRatesBuilder(0).setValue(0.02 + BP);
        assertThat(row(result, "N", "credit", "C").getCva())
                .isCloseTo(
                        Runs.xva(Runs.run(job), "N").getCva()
                                - Runs.xva(result, "N").getCva(),
                        withinPercentage(1e-6));
    }

    @Test
    void aQuotesDeltaGoesThroughTheBootstrapAndItsHedgeIsTheOppositeSwap() {
        Job.Builder job = with(hullWhite().clearMarket(), """
                market { curves { name: 'EUR' currency: 'EUR' discount: true indices: 'EUR-EURIBOR-6M'
                    quotes { type: QUOTE_TYPE_SWAP tenor: '2Y' value: 0.02 }
                    quotes { type: QUOTE_TYPE_SWAP tenor: '5Y' value: 0.025 }
                    quotes { type: QUOTE_TYPE_SWAP tenor: '10Y' value: 0.03 } } }
                trades { id: 'S' netting_set: 'N' swap { start: '2021-03-17' end: '5Y' notional: 1e6
                    legs { side: SIDE_PAY fixed_rate: 0.025 frequency: '1Y' day_count: '30/360' }
                    legs { side: SIDE_RECEIVE index: 'EUR-EURIBOR-6M' } } }
                analytics { sensitivities: true }
                """);
        JobResult result = Runs.run(job);

        assertThat(rows(result, "rate").stream()
                        .mapToDouble(Sensitivity::getNpv)
                        .toArray())
                .containsExactly(new double[] {0, 466, 0}, within(2.0));
        assertThat(result.getHedgesList().stream()
                        .mapToDouble(Hedge::getNpvNotional)
                        .toArray())
                .containsExactly(new double[] {0, -1e6, 0}, within(1.0));
        assertThat(result.getHedges(1).getParRate()).isCloseTo(0.025, within(1e-12));
        // Higher rates raise what they owe, and so the CVA that we bear: paying fixed offsets that.
        assertThat(result.getHedges(1).getCvaNotional()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"hullWhite, 4", "hullWhite, 9", "g2, 4", "lmm, 9"})
    void theHedgedSpreadFallsAsRebalancingGetsMoreFrequent(String model, int lastExercise) {
        Job.Builder job = flat(0.03, model(model))
                .addTrades(swaption("O", payer(2, 5, 0.03), Settlement.SETTLEMENT_PHYSICAL, 4, lastExercise));
        with(
                job,
                "analytics { hedge { trade: 'O' rebalancing: ['1Y', '3M', '1M'] } } simulation { paths: 2048 valuation { training_paths: 8192 } }");
        List<HedgeProfitAndLoss> rows = Runs.run(job).getHedgePnlList();

        assertThat(rows).extracting(HedgeProfitAndLoss::getRebalancing).containsExactly("none", "1Y", "3M", "1M");
        for (int i = 1; i < rows.size(); i++) {
            assertThat(rows.get(i).getStdDev())
                    .isLessThan(0.85 * rows.get(i - 1).getStdDev());
            assertThat(rows.get(i).getMean())
                    .isCloseTo(0, within(4 * rows.get(i).getMeanStdErr()));
        }
        assertThat(rows.get(3).getStdDev()).isLessThan(0.25 * rows.get(0).getStdDev());
    }

    @Test
    void aHedgeOfAnythingButALiveSwaptionIsRefused() {
        Job job = with(mixedBook(HULL_WHITE), "analytics { hedge { trade: 'S1' } }")
                .build();

        assertThat(Engine.validate(job).violations())
                .extracting(Violation::getField)
                .containsExactly("analytics.hedge.trade");
    }

    @Test
    void aRunToAPrecisionStopsAtTheFirstDoublingThatMeetsIt() {
        Job.Builder job = simulating(
                hullWhite().addTrades(swap("S", payer(0, 3, 0.03))), "sampling: SAMPLING_PSEUDO_RANDOM paths: 1000000");
        JobResult result = Runs.run(with(
                job.clone(),
                "simulation { precision { cva_relative_std_err: 0.008 } } analytics { sensitivities: true }"));
        int paths = result.getRun().getPaths();
        NettingSetXva fewer = Runs.xva(Runs.run(simulating(job, "paths: " + paths / 2)), "N");

        assertThat(Runs.xva(result, "N").getCvaStdErr())
                .isLessThanOrEqualTo(0.008 * Runs.xva(result, "N").getCva());
        assertThat(fewer.getCvaStdErr()).isGreaterThan(0.008 * fewer.getCva());
        assertThat(result.getXvaList())
                .isEqualTo(Runs.run(simulating(job, "paths: " + paths)).getXvaList());
        assertThat(rows(result, "rate")).hasSize(1);
        assertThat(Runs.run(simulating(job, "paths: 10000 precision { cva_relative_std_err: 1e-6 }"))
                        .getWarningsList())
                .extracting(Violation::getField)
                .containsExactly("simulation.precision");
    }

    @Test
    void measuresSideBySideAreThoseOfSeparateRuns() {
        Job.Builder job = hullWhite().addTrades(swap("S", payer(0, 5, 0.03)));
        JobResult both = Runs.run(simulating(job.clone(), "compare_measures { " + REAL_WORLD + " }"));
        JobResult real = Runs.run(simulating(job, "measure { " + REAL_WORLD + " }"));

        assertThat(both.getMeasureExposureList().subList(11, 22))
                .extracting(MeasureExposure::getPfeList)
                .isEqualTo(real.getExposureList().stream()
                        .map(NettingSetExposure::getPfeList)
                        .toList());
        assertThat(both.getMeasureExposure(4).getEe())
                .isEqualTo(both.getExposure(4).getEe())
                .isGreaterThan(1.5 * real.getExposure(4).getEe());
    }

    @Test
    void theNettingBenefitComparesTheSetWithItsTradesApart() {
        Job.Builder job =
                hullWhite().addTrades(swap("P", payer(0, 5, 0.03))).addTrades(swap("R", reversed(payer(0, 3, 0.03))));
        JobResult netted = Runs.run(with(job.clone(), "analytics { netting_benefit: true }"));
        job.getNettingSetsBuilder(0).setNetting(false);
        double gross = Runs.xva(Runs.run(job), "N").getEadImm();

        assertThat(netted.getRegulatory(0).getEadImmWithoutNetting()).isEqualTo(gross);
        assertThat(netted.getRegulatory(0).getImmNettingBenefit())
                .isGreaterThan(0.5)
                .isEqualTo(1 - Runs.xva(netted, "N").getEadImm() / gross);
    }

    private static Job.Builder onThreePoints(double shift) {
        Job.Builder job = hullWhite();
        io.xvagrid.v1.Curve.Builder curve =
                job.getMarketBuilder().getCurvesBuilder(0).clearZeroRates();
        IntStream.of(1, 5, 10)
                .forEach(years ->
                        curve.addZeroRatesBuilder().setAt(years + "Y").setValue(0.025 + 0.001 * years + shift));
        return job;
    }

    private static List<Sensitivity> rows(JobResult result, String factor) {
        return result.getSensitivitiesList().stream()
                .filter(row -> row.getFactor().equals(factor))
                .toList();
    }

    private static Sensitivity row(JobResult result, String set, String factor, String name) {
        return rows(result, factor).stream()
                .filter(row -> row.getNettingSet().equals(set) && row.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
