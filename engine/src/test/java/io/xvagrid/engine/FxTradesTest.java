package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.Runs.xva;
import static io.xvagrid.engine.TradeText.alone;
import static io.xvagrid.engine.TradeText.errors;
import static io.xvagrid.engine.TradeText.npv;
import static io.xvagrid.engine.TradeText.twoCurrencies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RegulatoryExposure;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FxTradesTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final String BUY_DOLLARS =
            " receive { currency: 'USD' amount: 1.3e6 } pay { currency: 'EUR' amount: 1e6 } ";
    private static final String SELL_DOLLARS =
            " pay { currency: 'USD' amount: 1.3e6 } receive { currency: 'EUR' amount: 1e6 } ";
    private static final String DIGITAL =
            "fx_digital { expiry: '%s' date: '2Y' pair: 'EUR/USD' %s payout { currency: 'USD' amount: 1e5 } }";

    private static Job.Builder market() {
        return with(twoCurrencies("g2"), "market { fx_fixings { pair: 'USD/EUR' date: '2021-03-12' value: 0.78 } }");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 365, 70 * 365})
    void withoutRateVolatilityAnOptionIsGarmanAndKohlhagens(int days) {
        Job.Builder job = twoCurrencies("hullWhite");
        job.getModelsBuilderList()
                .forEach(model ->
                        model.getHullWhiteBuilder().getVolatilityBuilder(0).setValue(0));
        double years = days / 365.0;
        double received = 1.3e6 * 0.8 * Math.exp(-0.05 * years);
        double paid = 1e6 * Math.exp(-0.03 * years);
        double deviation = 0.12 * Math.sqrt(years);
        double d = Math.log(received / paid) / deviation + deviation / 2;

        assertThat(npv(job, "fx_option { expiry: '%1$sD' date: '%1$sD' %2$s }".formatted(days, BUY_DOLLARS)))
                .isCloseTo(
                        received * NORMAL.cumulativeProbability(d) - paid * NORMAL.cumulativeProbability(d - deviation),
                        within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2021-03-12", "0D", "1D", "1Y", "2Y"})
    void callLessPutIsTheForwardAndOppositeDigitalsMakeABond(String expiry) {
        String option = "fx_option { expiry: '" + expiry + "' date: '2Y' %s }";
        String cash = "settlement: FX_SETTLEMENT_CASH settlement_currency: 'USD'";

        assertThat(npv(market(), option.formatted(BUY_DOLLARS)) - npv(market(), option.formatted(SELL_DOLLARS)))
                .isCloseTo(npv(market(), "fx_forward { date: '2Y'" + BUY_DOLLARS + "}"), within(1e-6));
        assertThat(npv(market(), option.formatted(cash + BUY_DOLLARS))
                        - npv(market(), option.formatted(cash + SELL_DOLLARS)))
                .isCloseTo(
                        npv(
                                market(),
                                "fx_forward { date: '2Y' settlement_currency: 'USD' fixing_date: '" + expiry + "'"
                                        + BUY_DOLLARS + "}"),
                        within(1e-6));
        assertThat(npv(market(), DIGITAL.formatted(expiry, "above: 1.3"))
                        + npv(market(), DIGITAL.formatted(expiry, "below: 1.3")))
                .isCloseTo(1e5 * 0.8 * Math.exp(-0.1), within(1e-6));
    }

    @Test
    void anExpiredOptionFollowsTheFixingUnlessItSaysWhatHappened() {
        String option = "fx_option { expiry: '2021-03-12' date: '2D' %s }";
        double forward = npv(market(), "fx_forward { date: '2D'" + SELL_DOLLARS + "}");

        assertThat(npv(market(), option.formatted(BUY_DOLLARS))).isEqualTo(-forward);
        assertThat(npv(market(), option.formatted(SELL_DOLLARS))).isZero();
        assertThat(npv(twoCurrencies("g2"), option.formatted(SELL_DOLLARS + "exercised: true")))
                .isEqualTo(forward);
    }

    @Test
    void anFxSwapIsItsFourPayments() {
        String flows = """
                cashflows { flows { date: '1M' currency: 'USD' amount: 1.3e6 } flows { date: '1M' amount: -1e6 }
                  flows { date: '2Y' currency: 'USD' amount: -1.3e6 } flows { date: '2Y' amount: 1e6 } }""";
        Job.Builder job = alone(simulating(market(), "paths: 256"), "flows", flows);
        JobResult result = run(alone(
                job,
                "swap",
                "fx_swap { near { date: '1M'" + BUY_DOLLARS + "} far { date: '2Y'" + SELL_DOLLARS + "} }"));

        assertThat(xva(result, "swap").toBuilder().clearNettingSet().build())
                .isEqualTo(xva(result, "flows").toBuilder().clearNettingSet().build());
        // The far leg counts in full, and the near one by the root of its month.
        assertThat(regulatory(result, "swap").getSaCcrFxAddOn())
                .isCloseTo(0.04 * 1.04e6 * (1 - Math.sqrt(31 / 365.0)), within(1e-6));
    }

    @Test
    void optionsCountByTheirSupervisoryDeltas() {
        Job.Builder job = simulating(market(), "paths: 64");
        alone(job, "bought", "fx_option { expiry: '1Y' date: '1Y'" + SELL_DOLLARS + "}");
        alone(job, "sold", "fx_option { position: POSITION_SHORT expiry: '1Y' date: '1Y'" + BUY_DOLLARS + "}");
        alone(job, "digital", DIGITAL.formatted("1Y", "below: 1.3"));
        JobResult result = run(job);
        double dollars = 0.8 * Math.exp(-0.02);

        assertThat(regulatory(result, "bought").getSaCcrFxAddOn())
                .isCloseTo(0.04 * 1.04e6 * (1 - delta(1.3 * dollars)), within(1e-6));
        assertThat(regulatory(result, "sold").getSaCcrFxAddOn())
                .isCloseTo(0.04 * 1.04e6 * delta(1.3 * dollars), within(1e-6));
        assertThat(regulatory(result, "bought").getCemGrossAddOn()).isCloseTo(0.01 * 1.04e6, within(1e-6));
        assertThat(regulatory(result, "sold").getCemGrossAddOn()).isZero();
        // Options on ten times the payout, struck 5% either side.
        assertThat(regulatory(result, "digital").getSaCcrFxAddOn())
                .isCloseTo(0.04 * 8e5 * (delta(1.3 * 1.05 * dollars) - delta(1.3 * 0.95 * dollars)), within(1e-6));
    }

    private static double delta(double moneyness) {
        return NORMAL.cumulativeProbability(Math.log(moneyness) / 0.15 + 0.075);
    }

    private static RegulatoryExposure regulatory(JobResult result, String set) {
        return result.getRegulatoryList().stream()
                .filter(row -> row.getNettingSet().equals(set))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            fx_option { expiry: '2Y' date: '1Y' %s } | fxOption.date: 2022-03-15 is before the `expiry`
            fx_option { expiry: '1Y' date: '1Y' exercised: true %s } | fxOption.exercised: is given for an option that
            fx_option { expiry: '1Y' date: '1Y' settlement_currency: 'EUR' %s } | settlementCurrency: is given for a physical option
            fx_option { expiry: '2021-03-11' date: '1Y' %s } | the fixing of USD/EUR on 2021-03-11 is missing; add to market.fxFixings
            fx_forward { fixing_date: '1M' date: '1Y' %s } | fxForward.settlementCurrency: is missing
            fx_forward { settlement_currency: 'EUR' date: '1Y' %s } | fxForward.fixingDate: is missing
            fx_swap { near { date: '1M' %1$s } far { date: '1Y' %1$s } } | fxSwap.far: does not reverse `near`
            fx_digital { expiry: '1Y' date: '1Y' pair: 'EUR/USD' payout { currency: 'USD' amount: 1 } } | has neither of `above` and `below`
            fx_digital { expiry: '1Y' date: '1Y' pair: 'EUR/GBP' above: 1 payout { currency: 'USD' amount: 1 } } | GBP cannot be simulated
            cashflows { flows { date: '1Y' } } | cashflows.flows[0].amount: is missing
            """)
    void aWrongTradeIsNamed(String product, String error) {
        assertThat(errors(alone(market(), "T", product.formatted(BUY_DOLLARS))))
                .singleElement()
                .asString()
                .contains(error);
    }
}
