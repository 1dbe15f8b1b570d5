package io.xvagrid.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.BookSummary;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.MarginTerms;
import io.xvagrid.v1.ModelParameter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReviewTest {
    private static List<String> warnings(Job.Builder job) {
        Findings findings = Engine.validate(job.build());
        assertThat(findings.violations()).isEmpty();
        return findings.warnings().stream()
                .map(warning -> warning.getField() + ": " + warning.getDescription())
                .toList();
    }

    private static Job.Builder swapAt(double market, double strike) {
        return Jobs.flat(market, Jobs.HULL_WHITE).addTrades(Jobs.swap("A", Jobs.payer(1, 5, strike)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.03  | 0.2       | 20%, far from the market's 3%; if 0.2% is meant
            0.03  | -0.35     | -35%, far from the market's 3%; if -0.35% is meant
            0     | -0.05     | -5%, far from
            0.03  | 0.000275  | 0.0275%, far from the market's 3%; if 2.75% is meant
            0.03  | 0.0000028 | 0.00028%, far from the market's 3%; if 2.8% is meant
            """)
    void aStrikeFarFromItsForwardIsDoubted(double market, double strike, String reading) {
        assertThat(warnings(swapAt(market, strike)))
                .singleElement()
                .asString()
                .contains("legs[0].fixedRate", "is read as " + reading);
    }

    @ParameterizedTest
    @CsvSource({"0.03, 0.08", "0.03, 0", "0.03, -0.005", "0.15, 0.2", "0.001, 0.0001", "-0.005, 0.04"})
    void aStrikeThatItsMarketCouldHaveIsNot(double market, double strike) {
        assertThat(warnings(swapAt(market, strike))).isEmpty();
    }

    @Test
    void aListedRateIsMeant() {
        assertThat(warnings(swapAt(0.03, 0.2).addHighRates(0.2))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            counterparties { id: 'D' recovery: 0.004 hazard_rates { value: 0.02 } } | counterparties[1].recovery: 0.004 is read as 0.4%
            counterparties { id: 'D' recovery: 0.4 hazard_rates { value: 0.5 } } | hazardRates[0].value: 0.5 is read as 5,000bp
            counterparties { id: 'D' recovery: 0.4 cds_spreads { at: '5Y' value: 0.00012 } } | cdsSpreads[0].value: 0.00012 is read as 1.2bp
            own { borrowing_spread: 0.25 } | own.borrowingSpread: 0.25 is read as 2,500bp
            netting_sets { id: 'M' counterparty: 'C' csa { threshold: 5 margin_period_of_risk: '14D' } } | csa.threshold: 5 is read as 5 EUR
            market { fixings { index: 'SIMPLE' date: '2021-03-01' value: 0.21 } } | fixings[0].value: 0.21 is read as 21%
            market { swaption_vols { currency: 'EUR' type: VOLATILITY_TYPE_LOGNORMAL quotes { expiry: '1Y' tenor: '1Y' value: 0.0085 } } } | a lognormal volatility of 0.85%
            market { swaption_vols { currency: 'EUR' type: VOLATILITY_TYPE_NORMAL quotes { expiry: '1Y' tenor: '1Y' value: 0.08 } } } | 0.08 is read as 800bp a year
            market { curves { name: 'X' currency: 'EUR' indices: 'EUR-EURIBOR-3M' zero_rates { at: '1Y' value: 0.02 } zero_rates { at: '2Y' value: 0.2 } zero_rates { at: '3Y' value: 0.02 } } } | zeroRates[1].value: 0.2 is read as 20%
            market { curves { name: 'X' currency: 'EUR' indices: 'EUR-EURIBOR-3M' zero_rates { at: '1Y' value: 0.2 } zero_rates { at: '3Y' value: 0.003 } } } | zeroRates[0].value: 0.2 is read as 20%
            """)
    void otherNumbersAreJudgedToo(String addition, String warning) {
        assertThat(warnings(Jobs.with(swapAt(0.03, 0.03), addition)))
                .anySatisfy(line -> assertThat(line).contains(warning));
    }

    @Test
    void aNotionalOfOneIsDoubtedOnlyAmongRealOnes() {
        Job.Builder job =
                Jobs.hullWhite().addTrades(Jobs.swap("A", Jobs.payer(1, 5, 0.03).setNotional(1)));
        assertThat(warnings(job)).isEmpty();
        job.addTrades(Jobs.swap("B", Jobs.payer(1, 5, 0.03)));
        assertThat(warnings(job)).singleElement().asString().startsWith("trades[0].swap.notional: 1 is read as 1 EUR");
    }

    @Test
    void aDoubtIsToldWithARefusal() {
        Findings findings =
                Engine.validate(swapAt(0.03, 0.2).addTrades(Jobs.trade("EMPTY")).build());
        assertThat(findings.violations()).hasSize(1);
        assertThat(findings.warnings()).singleElement().asString().contains("is read as 20%");
    }

    @Test
    void theResultRestatesTheInputs() {
        Job.Builder job = Jobs.simulating(swapAt(0.03, 0.03), "paths: 64")
                .addTrades(Jobs.swap("B", Jobs.payer(0, 4, 0.03)))
                .addTrades(Jobs.swap("C", Jobs.reversed(Jobs.payer(0, 12, 0.03))));
        job.getNettingSetsBuilder(0)
                .getCsaBuilder()
                .setMarginPeriodOfRisk("14D")
                .setOwnThreshold(Double.POSITIVE_INFINITY)
                .setMinimumTransfer(1e9)
                .setBalance(7e3);

        JobResult result = Runs.run(job);

        assertThat(result.getInputBookList())
                .extracting(
                        BookSummary::getSide,
                        BookSummary::getMaturity,
                        BookSummary::getTrades,
                        BookSummary::getNotional)
                .containsExactly(tuple("paysFixed", "1-5Y", 2, 2e6), tuple("receivesFixed", "10-20Y", 1, 1e6));
        assertThat(result.getInputCurvesList())
                .hasSize(3)
                .allSatisfy(row -> assertThat(row.getZeroRate()).isCloseTo(0.03, within(1e-12)));
        assertThat(result.getInputCreditList())
                .hasSize(3)
                .allSatisfy(row -> assertThat(row.getSpread()).isCloseTo(0.012, within(1e-12)));
        assertThat(result.getInputModelsList())
                .extracting(ModelParameter::getParameter, ModelParameter::getValue)
                .containsExactly(tuple("meanReversion", 0.03), tuple("volatility", 0.01));
        assertThat(result.getMarginTermsList())
                .extracting(
                        MarginTerms::hasThreshold,
                        MarginTerms::hasOwnThreshold,
                        MarginTerms::getOwnMinimumTransfer,
                        MarginTerms::getCollateralHeld)
                .containsExactly(tuple(true, false, 1e9, 7e3));
    }
}
