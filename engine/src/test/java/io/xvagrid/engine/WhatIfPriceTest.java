package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.Runs.xva;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.Incremental;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetXva;
import org.junit.jupiter.api.Test;

class WhatIfPriceTest {
    private static Job.Builder book() {
        return with(hullWhite(), """
                own { recovery: 0.4 hazard_rates { value: 0.01 } borrowing_spread: 0.005 lending_spread: 0.002 }
                simulation { paths: 1024 }
                """).addTrades(swap("OLD", reversed(payer(0, 5, 0.03))));
    }

    @Test
    void theRunningSpreadOnTheFixedLegPaysForTheChangeInEveryAdjustment() {
        Job.Builder job = book();
        job.getAnalyticsBuilder().getWhatIfBuilder().addAddTrades(swap("NEW", payer(0, 4, 0.02)));
        Incremental change = run(job).getIncremental(0);
        NettingSetXva before = xva(run(book()), "N");
        NettingSetXva after = xva(run(book().addTrades(swap("NEW", payer(0, 4, 0.02)))), "N");
        double cheaper = xva(run(book().addTrades(swap("NEW", payer(0, 4, 0.02 - change.getRunningSpread())))), "N")
                .getNpv();

        assertThat(change.getIncrementalFca())
                .isCloseTo(after.getFca() - before.getFca(), within(1e-8))
                .isNotZero();
        assertThat(change.getIncrementalTotalXva())
                .isCloseTo(
                        change.getIncrementalCva()
                                - change.getIncrementalDva()
                                + change.getIncrementalFca()
                                - change.getIncrementalFba(),
                        within(1e-8));
        assertThat(cheaper - after.getNpv()).isCloseTo(change.getIncrementalTotalXva(), within(1e-6));
        assertThat(change.getRunningSpreadStdErr()).isPositive();
        assertThat(change.hasIncrementalMva()).isFalse();
    }

    @Test
    void aRemovalHasNoRunningSpread() {
        assertThat(run(with(book(), "analytics { what_if { remove_trades: 'OLD' } }"))
                        .getIncremental(0)
                        .hasRunningSpread())
                .isFalse();
    }

    @Test
    void firstToDefaultWeighsEachLossByTheOtherPartysSurvival() {
        JobResult result = run(with(hullWhite(), "own { recovery: 0.4 hazard_rates { value: 0.1 } }")
                .addTrades(Jobs.zeroBond("Z", "EUR", TODAY.plusMonths(13))));
        double half = 184 / 365.0;
        double value = NOTIONAL * Math.exp(-0.03 * 396 / 365);

        assertThat(xva(result, "N").getCvaFirstToDefault())
                .isCloseTo(
                        0.6
                                * value
                                * (1
                                        - Math.exp(-0.02 * half)
                                        + Math.exp(-0.1 * half) * (Math.exp(-0.02 * half) - Math.exp(-0.02))),
                        within(0.1));
    }
}
