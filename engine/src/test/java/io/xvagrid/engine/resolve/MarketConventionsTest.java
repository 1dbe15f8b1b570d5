package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.HULL_WHITE;
import static io.xvagrid.engine.resolve.JobText.PARTIES;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.lines;
import static io.xvagrid.engine.resolve.JobText.npv;
import static io.xvagrid.engine.resolve.JobText.payer;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.Job;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quotes and fixings on holidays, at month ends and in Brazil's conventions. */
class MarketConventionsTest {
    private static Job market(String today, String currency, String index, String curve, String more) {
        return job(
                PARTIES.replace("2020-02-19", today).replace("EUR", currency),
                HULL_WHITE.replace("EUR", currency),
                more,
                "market { curves { name: 'C' currency: '%s' discount: true indices: '%s' %s } }"
                        .formatted(currency, index, curve));
    }

    /** Good Friday, Easter Saturday and Easter Monday. Euribor for the Wednesday was fixed on the Thursday before. */
    @ParameterizedTest
    @ValueSource(strings = {"2020-04-10", "2020-04-11", "2020-04-13"})
    void spotFromAHolidayIsTwoBusinessDaysOnWithOrWithoutItsFixing(String today) {
        String quotes = """
                quotes { type: QUOTE_TYPE_SWAP tenor: '1Y' value: 0.02 } quotes { type: QUOTE_TYPE_SWAP tenor: '5Y' value: 0.03 }""";
        String fixing = "market { fixings { index: 'EUR-EURIBOR-6M' date: '2020-04-09' value: 0.015 } }";

        assertThat(npv(
                        market(today, "EUR", "EUR-EURIBOR-6M", quotes, fixing),
                        "swap {" + payer("2020-04-15", "5Y", 0.03) + "}"))
                .isCloseTo(0, within(1e-12));
        assertThat(errors(market(today, "EUR", "EUR-EURIBOR-6M", quotes, ""))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2020-10-30, 2020-11-02, 2020-11-03",
        "2020-10-29, 2020-10-30, 2020-11-02",
        "2020-08-28, 2020-09-01, 2020-09-02"
    })
    void overnightAndTomNextQuotesRunToBusinessDaysAtAMonthEnd(String today, String first, String second) {
        Job job = market(today, "GBP", "GBP-SONIA", """
                quotes { type: QUOTE_TYPE_OIS tenor: '1D' value: 0.04 }
                quotes { type: QUOTE_TYPE_OIS start: '1D' tenor: '1D' value: 0.04 }""", "");

        assertThat(JobResolver.fit(job).parameters()).map(row -> row.getAt()).containsExactly(first, second);
    }

    @Test
    void onlyTheLastOvernightFixingIsProjected() {
        Function<String, String> from = start -> trade("T", """
                swap { start: '%s' end: '2020-03-17' notional: 1
                  legs { side: SIDE_RECEIVE index: 'EUR-ESTR' frequency: 'term' } }""".formatted(start));
        Function<String, Job> with =
                more -> market("2020-02-19", "EUR", "EUR-ESTR", "zero_rates { at: '1Y' value: 0.03 }", more);
        String project = "market { project_unpublished_fixings: true }";

        assertThat(errors(with.apply(from.apply("2020-02-18"))))
                .singleElement()
                .asString()
                .contains("2020-02-18 is missing");
        assertThat(npv(with.apply(from.apply("2020-02-18") + project)))
                .isCloseTo(Math.exp(0.03 / 365) - Math.exp(-0.03 * 27 / 365), within(1e-14));
        assertThat(errors(with.apply(from.apply("2020-02-17") + project)))
                .singleElement()
                .asString()
                .contains("2020-02-17 is missing");
    }

    /** Brazil has 249 business days from 19 February 2020 to the same day of 2021, by QuantLib's Business252. */
    @Test
    void cdiQuotesAndFixedLegsAreAnnualEffectiveRates() {
        Job job = market(
                "2020-02-19",
                "BRL",
                "BRL-CDI",
                """
                quotes { type: QUOTE_TYPE_DEPOSIT tenor: '1D' value: 0.149 } quotes { type: QUOTE_TYPE_OIS tenor: '1Y' value: 0.14 }""",
                "market { conventions { index: 'BRL-CDI' fixed_frequency: 'term' fixed_day_count: 'BUS/252' } }");
        Function<String, String> fixed = more -> """
                swap { start: '0D' end: '1Y' notional: 1 calendar: 'BRBD'
                  legs { side: SIDE_RECEIVE fixed_rate: 0.14 frequency: 'term' day_count: 'BUS/252' %s } }""".formatted(more);
        double discount = Math.pow(1.14, -249 / 252.0);

        assertThat(JobText.parameters(JobResolver.fit(job), "discountFactor").stream()
                        .mapToDouble(x -> x)
                        .toArray())
                .containsExactly(new double[] {Math.pow(1.149, -1 / 252.0), discount}, within(1e-12));
        assertThat(npv(job, fixed.apply("annual_compounding: true"))).isCloseTo(1 - discount, within(1e-12));
        assertThat(npv(job, fixed.apply(""))).isCloseTo(0.14 * 249 / 252 * discount, within(1e-12));
        assertThat(lines(JobResolver.resolve(job.toBuilder()
                                .mergeFrom(job(trade("T", fixed.apply(""))))
                                .build())
                        .warnings()))
                .singleElement()
                .asString()
                .contains("pays simple interest");
        assertThat(errors(job.toBuilder()
                        .mergeFrom(job(trade("T", fixed.apply("calendar: 'none'"))))
                        .build()))
                .singleElement()
                .asString()
                .contains("BUS/252 counts business days");
    }
}
