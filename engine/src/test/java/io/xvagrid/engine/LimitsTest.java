package io.xvagrid.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.v1.CounterpartyExposure;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.LimitUse;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Violation;
import io.xvagrid.v1.WhatIf;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    /** Two equal swaps with one counterparty, in two netting sets. */
    private static Job.Builder book(Step... limits) {
        Job.Builder job =
                Jobs.simulating(Jobs.hullWhite(), "paths: 256").addTrades(Jobs.swap("A", Jobs.payer(0, 5, 0.03)));
        Jobs.alone(job, Jobs.swap("B", Jobs.payer(0, 5, 0.03)));
        for (Step limit : limits) {
            job.getCounterpartiesBuilder(0).addLimits(limit);
        }
        return job;
    }

    private static Step step(String until, double value) {
        return Step.newBuilder().setUntil(until).setValue(value).build();
    }

    @Test
    void eachStepHasThePeakOfItsOwnDatesWithItsLastDay() {
        JobResult result = Runs.run(book(step("6M", 1e9), step("4Y", 5e4), step("", 0)));

        CounterpartyExposure sixMonths = result.getCounterpartyExposure(1);
        assertThat(sixMonths.getDate()).isEqualTo(Jobs.inMonths(6));
        assertThat(result.getLimits(0).getPeakPfe()).isEqualTo(sixMonths.getPfe(0));
        assertThat(result.getLimits(0).getPeakPfeStdErr())
                .isEqualTo(sixMonths.getPfeStdErr(0))
                .isPositive();
        CounterpartyExposure peak = result.getCounterpartyExposureList().stream()
                .max(Comparator.comparingDouble(row -> row.getPfe(0)))
                .orElseThrow();
        assertThat(result.getLimits(1).getPeakDate()).isEqualTo(peak.getDate());
        assertThat(result.getLimits(1).getUtilisation())
                .isEqualTo(result.getCounterparties(0).getPeakPfe() / 5e4);
        assertThat(result.getLimits(2).getPeakDate()).isEqualTo(Jobs.inMonths(54));
        assertThat(result.getLimits(2).hasUtilisation()).isFalse();
        assertThat(result.getLimitsList()).extracting(LimitUse::getBreached).containsExactly(false, true, true);
        assertThat(result.getXvaList()).isEqualTo(Runs.run(book()).getXvaList());
    }

    @ParameterizedTest
    @CsvSource({
        "2, true, holds",
        "1.2, true, makesBreach",
        "0.9, true, worsensBreach",
        "0.9, false, endsBreach",
        "0.2, false, staysBreached"
    })
    void aWhatIfCountsTheCounterpartysUntouchedSetsToo(double limitOverPeak, boolean adds, String verdict) {
        double peak = Runs.run(book()).getCounterparties(0).getPeakPfe();
        WhatIf.Builder change = adds
                ? WhatIf.newBuilder().addAddTrades(Jobs.swap("C", Jobs.payer(0, 5, 0.03)))
                : WhatIf.newBuilder().addRemoveTrades("A");

        LimitUse use = Runs.run(
                        WhatIfJob.of(book(step("", limitOverPeak * peak)).build(), change.build()).toBuilder())
                .getLimits(0);

        assertThat(use.getVerdict()).isEqualTo(verdict);
        assertThat(use.getPeakPfeBefore()).isCloseTo(peak, within(1e-6 * peak));
        assertThat(use.getPeakPfe()).isCloseTo((adds ? 1.5 : 0.5) * peak, within(1e-6 * peak));
    }

    @Test
    void aStepWithoutADateOfTheGridIsWarnedOf() {
        assertThat(Runs.run(book(step("1M", 1e6), step("2M", 1e6), step("", 1e6)))
                        .getWarningsList())
                .extracting(Violation::getDescription)
                .contains("has no date under the limit of C until 2M, so that limit is not tested");
    }

    @Test
    void wrongStepsAreRefused() {
        assertThat(Engine.validate(book(step("2Y", -1), step("1Y", 1e6)).build())
                        .violations())
                .extracting(Violation::getField)
                .containsExactly("counterparties[0].limits[0].value", "counterparties[0].limits[1].until");
    }
}
