package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.PARTIES;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.payer;
import static io.xvagrid.engine.resolve.JobText.run;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Sensitivity;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Co-terminal swaptions do not tell G2++'s factors apart, so these quotes have distant fits that are about as good. */
class G2StabilityTest {
    private static final double[] QUOTES = {40.6, 42.1, 44.6, 45.1, 46.8, 48.1, 49.0, 50.2, 51.58};

    private static Job withQuoteMoved(int position, double basisPoints) {
        String quotes = IntStream.range(0, QUOTES.length)
                .mapToObj(i -> "quotes { expiry: '%sY' tenor: '%sY' value: %s }"
                        .formatted(i + 1, 9 - i, 1e-4 * (QUOTES[i] + (i == position ? basisPoints : 0))))
                .collect(Collectors.joining());
        return job(
                PARTIES,
                JobText.curves(0.025),
                trade("T", "swap {" + payer("2020-02-21", "20Y", 0.03) + "}"),
                "market { swaption_vols { currency: 'EUR' type: VOLATILITY_TYPE_NORMAL " + quotes + " } }",
                "models { currency: 'EUR' g2 { calibration { coterminal: '10Y' } } }",
                "simulation { paths: 128 grid { step: '2Y' } }");
    }

    @Test
    void aBasisPointOnAnyQuoteMovesCvaLittleAndAsItsSensitivitySays() {
        JobResult base = run(withQuoteMoved(0, 0).toBuilder()
                .mergeFrom(job("analytics { sensitivities: true }"))
                .build());
        double cva = base.getXva(0).getCva();
        List<Sensitivity> vegas = base.getSensitivitiesList().stream()
                .filter(row -> row.getFactor().equals("volatility"))
                .toList();

        assertThat(base.getCalibrationList())
                .allSatisfy(row -> assertThat(row.getError()).isCloseTo(0, within(1e-4)));
        assertThat(vegas)
                .hasSize(QUOTES.length)
                .allSatisfy(row -> assertThat(row.getCva()).isCloseTo(0, within(0.05 * cva)));
        for (int position : new int[] {2, 6}) {
            assertThat(run(withQuoteMoved(position, 1)).getXva(0).getCva() - cva)
                    .isCloseTo(vegas.get(position).getCva(), withinPercentage(1));
        }
    }
}
