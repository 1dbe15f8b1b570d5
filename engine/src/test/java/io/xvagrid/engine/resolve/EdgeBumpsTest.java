package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.HULL_WHITE;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.run;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Sensitivity;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensitivities of valid jobs whose inputs, once raised, would not be. */
class EdgeBumpsTest {
    private static final String REST = """
            valuation_date: '2020-02-19' currency: 'EUR' netting_sets { id: 'N' counterparty: 'C' }
            simulation { paths: 32 grid { dates: ['365D', '730D'] } } analytics { sensitivities: true }
            """ + trade("T", """
            swap { start: '0D' end: '1095D' notional: 1
              legs { side: SIDE_RECEIVE fixed_rate: 0.1 frequency: 'term' day_count: 'ACT/365F' } }""");

    private static List<Sensitivity> rows(String factor, double rate, String credit, String more) {
        return run(job(
                        REST,
                        HULL_WHITE.replace("0.008", "0"),
                        more,
                        "counterparties { id: 'C' recovery: 0.4 " + credit + " }",
                        "market { curves { name: 'C' currency: 'EUR' discount: true zero_rates { at: '1Y' value: "
                                + rate + " } } }"))
                .getSensitivitiesList()
                .stream()
                .filter(row -> row.getFactor().equals(factor))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0.99995, ''", "1.2, 'high_rates: 1.2'"})
    void aRateAtTheTopOfItsRangeHasItsDelta(double rate, String more) {
        assertThat(rows("rate", rate, "hazard_rates { value: 0.02 }", more)
                        .get(0)
                        .getNpv())
                .isCloseTo(-3e-4 * 0.3 * Math.exp(-3 * rate), withinPercentage(0.02));
    }

    /** The exposure is a certain 0.3 on both dates, so only survival to the second matters. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "survival_probabilities { at: '365D' value: 1 } survival_probabilities { at: '730D' value: 1 } survival_probabilities { at: '3Y' value: 1 }",
                "cds_spreads { at: '365D' value: 0 } cds_spreads { at: '730D' value: 0 } cds_spreads { at: '3Y' value: 0 }"
            })
    void aCurveWithoutDefaultsHasItsCreditDeltas(String credit) {
        double second = credit.startsWith("cds") ? 0.3 * 1e-4 * 730 / 360 : 0.3 * 0.6 * 2e-4;
        assertThat(rows("credit", 0, credit, "").stream()
                        .mapToDouble(Sensitivity::getCva)
                        .toArray())
                .containsExactly(new double[] {0, second, 0}, within(1e-3 * second));
    }

    @Test
    void theHighestHazardRateCanBeBumped() {
        assertThat(rows("credit", 0, "hazard_rates { until: '10D' value: 20 } hazard_rates { value: 0 }", "")
                        .get(0)
                        .getCva())
                .isCloseTo(0.3 * 0.6 * Math.exp(-200 / 365.0) * 1e-4 * 10 / 365, withinPercentage(0.01));
    }
}
