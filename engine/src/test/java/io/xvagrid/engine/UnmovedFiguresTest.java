package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.REAL_WORLD;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.model;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.withDollars;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a job asks for besides must not move the figures that it had. */
class UnmovedFiguresTest {
    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2", "lmm"})
    void aMeasureToCompareMovesNoOtherFigure(String model) {
        JobResult alone = Runs.run(mixedBook(model(model)));
        JobResult compared = Runs.run(
                simulating(
                        mixedBook(model(model)),
                        "compare_measures { %s } valuation { real_world_training: REAL_WORLD_TRAINING_WEIGHTED }"
                                .formatted(
                                        model.equals("hullWhite")
                                                ? REAL_WORLD
                                                : "type: MEASURE_TYPE_REAL_WORLD driver_prices_of_risk { driver: 'EUR:1' market_price_of_risk { value: -0.4 } }")));

        assertThat(compared.getMeasureExposureList()).isNotEmpty();
        assertSameFigures(compared, alone);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "measure { type: MEASURE_TYPE_FORWARD maturity: '10Y' }", "sampling: SAMPLING_ANTITHETIC"})
    void aFurtherCurrencyMovesNoSetInTheJobsOwn(String setting) {
        Job.Builder job = simulating(mixedBook(HULL_WHITE), setting);

        assertSameFigures(Runs.run(withDollars(job.clone(), false)), Runs.run(job));
    }

    @Test
    void realWorldWeightsReachNoPriceAndNoCva() {
        JobResult neutral = Runs.run(mixedBook(HULL_WHITE));
        JobResult weighted = Runs.run(simulating(
                mixedBook(HULL_WHITE),
                "measure { %s } valuation { real_world_training: REAL_WORLD_TRAINING_WEIGHTED }"
                        .formatted(REAL_WORLD)));

        assertThat(weighted.getTradesList()).isEqualTo(neutral.getTradesList());
        assertThat(Runs.xva(weighted, "N").getCva())
                .isEqualTo(Runs.xva(neutral, "N").getCva());
        assertThat(Runs.xva(weighted, "N").getEpe())
                .isLessThan(0.9 * Runs.xva(neutral, "N").getEpe());
    }

    private static void assertSameFigures(JobResult actual, JobResult expected) {
        assertThat(actual.getXvaList()).isEqualTo(expected.getXvaList());
        assertThat(actual.getExposureList()).isEqualTo(expected.getExposureList());
        assertThat(actual.getTradesList()).isEqualTo(expected.getTradesList());
    }
}
