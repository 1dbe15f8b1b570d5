package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.EURIBOR;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.model;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.zeroBond;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollateralTest {
    private static JobResult margined(String model, String csa) {
        Job.Builder job =
                with(flat(0.03, model(model)), "netting_sets { id: 'M' counterparty: 'C' csa { " + csa + " } }");
        for (String set : List.of("N", "M")) {
            job.addTrades(swap("S" + set, reversed(payer("2021-04-07", "4Y", 0.03, EURIBOR)))
                    .setNettingSet(set));
            job.addTrades(bermudan("B" + set, 1, 3, 0.03).setNettingSet(set));
        }
        return Runs.run(simulating(job, "paths: 1024 valuation { training_paths: 1024 }"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2", "lmm"})
    void aZeroThresholdWithNoMarginPeriodLeavesNoExposure(String model) {
        JobResult result = margined(model, "margin_period_of_risk: '0D'");

        List<NettingSetExposure> bare = Runs.profile(result, "N");
        List<NettingSetExposure> rows = Runs.profile(result, "M");
        assertThat(Runs.column(rows, row -> row.getEe() + row.getEne() + row.getPfe(1)))
                .containsOnly(0);
        Runs.assertClose(
                "without",
                Runs.column(rows, NettingSetExposure::getUncollateralizedEe),
                Runs.column(bare, NettingSetExposure::getEe),
                1e-12);
        Runs.assertClose(
                "balance",
                Runs.column(rows, NettingSetExposure::getExpectedCollateral),
                Runs.column(bare, row -> row.getEe() - row.getEne()),
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2", "lmm"})
    void anInfiniteThresholdIsNoAgreement(String model) {
        ExposureTest.assertSameExposure(
                margined(model, "threshold: inf own_threshold: inf margin_period_of_risk: '0D'"), "M", "N", 0);
    }

    @Test
    void aOneWayAgreementLeavesWhatWeOwe() {
        JobResult result = margined("hullWhite", "direction: CSA_DIRECTION_RECEIVE_ONLY margin_period_of_risk: '0D'");

        assertThat(Runs.column(Runs.profile(result, "M"), NettingSetExposure::getEe))
                .containsOnly(0);
        Runs.assertClose(
                "ene",
                Runs.column(Runs.profile(result, "M"), NettingSetExposure::getEne),
                Runs.column(Runs.profile(result, "N"), NettingSetExposure::getEne),
                1e-12);
    }

    @Test
    void aMinimumTransferWorksOutAsOnAPathWorkedByHand() {
        // Without rates or volatility a leg that pays 10 a day is worth 10 for each day left: 3650, 2730, 1810, 900, 0.
        Job.Builder job = with(
                flat(0, "hull_white { mean_reversion: 0 volatility { value: 0 } }")
                        .clearNettingSets()
                        .clearSimulation(),
                """
                netting_sets { id: 'N' counterparty: 'C' csa { threshold: 500 minimum_transfer: 2000 own_minimum_transfer: 1000
                                                             independent_amount: 50 balance: 2000 margin_period_of_risk: '14D' } }
                trades { id: 'T' netting_set: 'N' swap { start: '2021-03-15' end: '1Y' notional: 365000 calendar: 'none'
                    legs { side: SIDE_RECEIVE fixed_rate: 0.02 frequency: '3M' day_count: 'ACT/365F' }
                    legs { side: SIDE_PAY fixed_rate: 0.01 frequency: '3M' day_count: 'ACT/365F' } } }
                simulation { paths: 32 grid { dates: ['3M', '6M', '9M', '1Y', '15M'] } }
                """);
        List<NettingSetExposure> rows = Runs.run(job).getExposureList();

        // Each call sees the quarter before: 3150 is 1150 up and 2230 is 230 up, both under their 2000; 1310 is 690
        // down, under our 1000; 400 is 1600 down, and paid.
        assertThat(Runs.column(rows, NettingSetExposure::getExpectedCollateral))
                .containsExactly(new double[] {2050, 2050, 2050, 2050, 450, 0}, within(1e-6));
        assertThat(Runs.column(rows, row -> row.getEe() - row.getEne()))
                .containsExactly(new double[] {1600, 680, -240, -1150, -450, 0}, within(1e-6));
    }

    @Test
    void exposureOverTheMarginPeriodIsThatOfANormalMove() {
        Job.Builder job = with(
                flat(0, "hull_white { mean_reversion: 0 volatility { value: 0.002 } }")
                        .clearNettingSets(),
                "netting_sets { id: 'N' counterparty: 'C' csa { margin_period_of_risk: '14D' } }");
        NettingSetExposure row = Runs.run(
                        simulating(job.addTrades(zeroBond("Z", "EUR", TODAY.plusYears(5))), "paths: 65536"))
                .getExposure(4);

        double deviation =
                NOTIONAL * 0.002 * (HullWhiteOracle.time(10) - row.getTime() + 7 / 365.0) * Math.sqrt(14 / 365.0);
        assertThat((row.getEe() + row.getEne()) / 2).isCloseTo(deviation / Math.sqrt(2 * Math.PI), withinPercentage(1));
    }
}
