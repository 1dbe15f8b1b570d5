package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.Runs.xva;
import static io.xvagrid.engine.TradeText.alone;
import static io.xvagrid.engine.TradeText.leg;
import static io.xvagrid.engine.TradeText.twoCurrencies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Incremental;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.TradeValue;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A collateralised set of each kind of contingent flow, through the analytics and the promises. */
class ContingentBookTest {
    private static final String YEARLY = " frequency: '1Y' day_count: 'ACT/365F' ";
    private static final String OPTION =
            "fx_option { expiry: '1Y' date: '18M' receive { currency: 'USD' amount: 1.3e6 } pay { currency: 'EUR' amount: 1e6 } }";
    private static final List<String> PRODUCTS = List.of(
            leg("1M", "3Y", "index: 'SIMPLE' cms { tenor: '10Y' less: '2Y' } floor: 0" + YEARLY),
            leg("1M", "3Y", "index: 'SIMPLE' in_arrears: true cap: 0.035").replace("RECEIVE", "PAY"),
            leg("1M", "3Y", "index: 'SIMPLE' payment_frequency: 'term' compounding: COMPOUNDING_STRAIGHT"),
            leg("1M", "3Y", "index: 'USD-SOFR' lookback_days: 2 fx_reset { currency: 'EUR' notional: 1e6 }" + YEARLY)
                    .replace("RECEIVE", "PAY"),
            "swap { start: '1M' end: '3Y' exchange_notional: true cancellation {} legs { side: SIDE_PAY index: 'SIMPLE' notional: 1e6 }"
                    + " legs { side: SIDE_RECEIVE currency: 'USD' fixed_rate: 0.05 notional: 1.25e6" + YEARLY + "} }",
            OPTION);

    private static Job.Builder book(String model, int trades) {
        Job.Builder job = simulating(twoCurrencies(model), "paths: 512 valuation { training_paths: 1024 }");
        job.getNettingSetsBuilder(0).getCsaBuilder().setThreshold(20_000).setMarginPeriodOfRisk("14D");
        IntStream.range(0, trades)
                .forEach(i -> with(job, "trades { id: 'T%s' netting_set: 'N' %s }".formatted(i, PRODUCTS.get(i))));
        return job;
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2"})
    void anySplitAndVectorWidthGivesTheSameBits(String model) {
        Job job = simulating(book(model, 6), "paths: 9000 grid { step: '1Y' }").build();

        assertThat(run(job, 7, Kernels.fastest()).getExposureList())
                .isEqualTo(run(job, 1, Kernels.scalar()).getExposureList());
    }

    @Test
    void allocationsAddUpAndAWhatIfIsTheDifferenceOfTwoJobs() {
        JobResult whole = run(with(book("hullWhite", 6), "analytics { allocation: true }"));
        Incremental added = run(with(
                        book("hullWhite", 5),
                        "analytics { what_if { add_trades { id: 'T5' netting_set: 'N' " + OPTION + " } } }"))
                .getIncremental(0);
        double cva = xva(whole, "N").getCva();

        assertThat(whole.getTradesList().stream()
                        .mapToDouble(TradeValue::getAllocatedCva)
                        .sum())
                .isCloseTo(cva, withinPercentage(1e-6));
        assertThat(added.getCvaAfter()).isCloseTo(cva, withinPercentage(1e-6));
        assertThat(added.getCvaBefore())
                .isCloseTo(xva(run(book("hullWhite", 5)), "N").getCva(), withinPercentage(1e-6));
    }

    @Test
    void sensitivitiesAreThoseOfTheJobWithItsMarketMoved() {
        JobResult base = run(with(book("hullWhite", 6), "analytics { sensitivities: true }"));
        Job.Builder dollarRates = book("hullWhite", 6);
        dollarRates
                .getMarketBuilder()
                .getCurvesBuilder(1)
                .getZeroRatesBuilder(0)
                .setValue(0.0501);
        Job.Builder volatility = book("hullWhite", 6);
        volatility.getFxModelsBuilder(0).getVolatilityBuilder(0).setValue(0.13);

        Map.of("rate USD", dollarRates, "volatility EUR/USD", volatility)
                .forEach((input, moved) -> assertThat(base.getSensitivitiesList())
                        .filteredOn(row -> input.equals(row.getFactor() + " " + row.getName()))
                        .singleElement()
                        .satisfies(row -> assertThat(row.getNpv())
                                .isCloseTo(
                                        xva(run(moved), "N").getNpv()
                                                - xva(base, "N").getNpv(),
                                        withinPercentage(2))));
    }

    @Test
    void aCapWithinALegCountsInSaCcrAsOneBesideIt() {
        Job.Builder job = alone(
                simulating(Jobs.hullWhite(), "paths: 64"),
                "inside",
                leg("1Y", "5Y", "index: 'SIMPLE' gearing: 2 spread: 0.01 cap: 0.07"));
        alone(job, "beside", leg("1Y", "5Y", "index: 'SIMPLE' gearing: 2 spread: 0.01"));
        JobResult result = run(
                with(
                        job,
                        "trades { id: 'cap' netting_set: 'beside' cap_floor { position: POSITION_SHORT start: '1Y' end: '5Y' notional: 2e6 index: 'SIMPLE' cap: 0.03 } }"));

        assertThat(xva(result, "inside").getEadSaCcr())
                .isCloseTo(xva(result, "beside").getEadSaCcr(), withinPercentage(1e-8));
    }

    @Test
    void aRightToCancelWithoutAStrikeLeavesTheAddOnOfItsSwap() {
        String swap =
                "swap { start: '1Y' end: '5Y' notional: 1e6 legs { side: SIDE_PAY index: 'SIMPLE' } legs { side: SIDE_RECEIVE index: 'SIMPLE' cms { tenor: '10Y' }"
                        + YEARLY + "} %s }";
        Job.Builder job = simulating(Jobs.hullWhite(), "paths: 64 valuation { training_paths: 256 }");
        JobResult result =
                run(alone(alone(job, "plain", swap.formatted("")), "callable", swap.formatted("cancellation {}")));

        assertThat(result.getSaCcrHedgingSetsList())
                .hasSize(2)
                .allSatisfy(set -> assertThat(set.getAddOn())
                        .isCloseTo(
                                0.0025 * 1e6 * (Math.exp(-0.05) - Math.exp(-0.05 * 2191 / 365)) / 0.05,
                                withinPercentage(1e-8)));
    }
}
