package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.HULL_WHITE;
import static io.xvagrid.engine.resolve.JobText.PARTIES;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.npv;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.Job;
import org.junit.jupiter.api.Test;

class HighRatesTest {
    private static Job coupon(double rate, String highRates) {
        return job(PARTIES, HULL_WHITE, "high_rates: " + highRates, """
                market { curves { name: "EUR" currency: "EUR" discount: true zero_rates { at: "1Y" value: 1.3 } } }
                """, trade("T", """
                swap { start: "0D" end: "365D" notional: 1
                  legs { side: SIDE_RECEIVE fixed_rate: %s frequency: "term" day_count: "ACT/365F" } }
                """.formatted(rate)));
    }

    @Test
    void aListedRateIsValuedWithoutAWarning() {
        Job job = coupon(1.5, "[1.3, 1.5]");
        assertThat(npv(job)).isCloseTo(1.5 * Math.exp(-1.3), within(1e-12));
        assertThat(JobResolver.resolve(job).warnings())
                .noneMatch(each -> each.getDescription().contains("read as"));
    }

    @Test
    void anotherRateOfTheJobIsStillASlipOfUnits() {
        assertThat(errors(coupon(3, "[1.3]"))).singleElement().asString().contains("for 3%, write 0.03", "highRates");
    }

    @Test
    void listingHasALimit() {
        assertThat(errors(coupon(30, "[1.3, 30]"))).singleElement().asString().contains("at most 1000%");
    }
}
