package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.G2;
import static io.xvagrid.engine.Jobs.LMM;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.cap;
import static io.xvagrid.engine.Jobs.european;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.withDollars;
import static io.xvagrid.engine.Jobs.zeroBond;
import static io.xvagrid.engine.Runs.profile;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.Runs.xva;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Csa;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.PathValue;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitialMarginTest {
    private static final double DEVIATIONS = 2.3263478740408408;

    private static Job.Builder margined(Job.Builder job, String terms) {
        Csa csa = with(Job.newBuilder(), "netting_sets { csa { margin_period_of_risk: '14D' " + terms + " } }")
                .getNettingSets(0)
                .getCsa();
        job.getNettingSetsBuilder(0).setCsa(csa);
        return job;
    }

    private static Job.Builder book(String name) {
        Job.Builder dollars = withDollars(hullWhite(), false);
        return switch (name) {
            case "swap" -> hullWhite().addTrades(swap("S", payer(0, 10, 0.03)));
            case "bermudan" -> hullWhite().addTrades(bermudan("B", 2, 10, 0.03));
            case "g2Bermudan" -> flat(0.03, G2).addTrades(bermudan("B", 2, 10, 0.03));
            case "options" ->
                flat(0.03, G2).addTrades(european("E", 5, 10, 0.03)).addTrades(cap("C", 6, 120, 0.03, Jobs.SIMPLE));
            case "twoCurrencies" ->
                dollars.addTrades(swap("S", payer(0, 10, 0.03))).addTrades(zeroBond("Z", "USD", TODAY.plusYears(6)));
            default -> with(dollars, """
                    trades { id: 'O' netting_set: 'N' fx_option { position: POSITION_LONG expiry: '2028-01-17' date: '2028-01-17'
                             receive { currency: 'EUR' amount: 800000 } pay { currency: 'USD' amount: 1000000 } } }
                    """);
        };
    }

    /** No payment falls within a margin period here. Convexity moves breaches from one tail to the other, so both count. */
    @ParameterizedTest
    @ValueSource(strings = {"swap", "bermudan", "g2Bermudan", "options", "twoCurrencies", "fxOption"})
    void theChangeOverTheHorizonExceedsTheMarginOnOnePathInAHundred(String name) {
        Job.Builder job = with(
                margined(book(name), "initial_margin {}"),
                "simulation { paths: 16384 } analytics { paths { netting_sets: 'N' count: 16384 } }");
        job.getSimulationBuilder().getGridBuilder().clearStep().addAllDates(List.of("14D", "15M", "39M"));
        Map<String, List<PathValue>> byDate = run(job).getPathsList().stream()
                .filter(row -> !row.getDate().equals(TODAY.toString()))
                .collect(Collectors.groupingBy(PathValue::getDate));

        assertThat(byDate).hasSize(3).allSatisfy((date, rows) -> {
            double losses = rows.stream()
                            .filter(row -> row.getValue() - row.getCollateral() > row.getInitialMargin())
                            .count()
                    / 16384.0;
            double gains = rows.stream()
                            .filter(row -> row.getCollateral() - row.getValue() > row.getInitialMargin())
                            .count()
                    / 16384.0;
            assertThat((losses + gains) / 2)
                    .as("%s: %s and %s", date, losses, gains)
                    .isBetween(0.0075, 0.0135);
            assertThat(losses).as(date).isBetween(0.005, 0.022);
        });
    }

    @Test
    void aBondsMarginIsItsDurationTimesTheFactorsDeviation() {
        JobResult result =
                run(with(margined(hullWhite(), "initial_margin { threshold: 1000 }"), "own { borrowing_spread: 0.01 }")
                        .addTrades(zeroBond("Z", "EUR", TODAY.plusDays(3650))));
        double npv = xva(result, "N").getNpv();
        double deviation = 0.01 * Math.sqrt((1 - Math.exp(-0.06 * 14 / 365)) / 0.06);
        List<NettingSetExposure> rows = profile(result, "N");
        double mva = 0;
        for (int date = 0; date < 20; date++) {
            double time = rows.get(date).getTime();
            double margin = DEVIATIONS * deviation * (1 - Math.exp(-0.03 * (10 - time))) / 0.03 * npv
                    - 1000 * Math.exp(-0.03 * time);
            assertThat(rows.get(date).getDiscountedIm()).isCloseTo(margin, within(15.0));
            double before = date == 0 ? time : rows.get(date - 1).getTime();
            mva += 0.01 * margin * Math.exp(-0.02 * before) * (time - before);
        }

        assertThat(xva(result, "N").getMva()).isCloseTo(mva, withinPercentage(0.1));
        assertThat(result.getRegulatory(0).getSaCcrCollateral())
                .isCloseTo(npv + rows.get(0).getExpectedIm(), within(1e-6));
    }

    @Test
    void aRegressedOptionHasTheMarginOfItsClosedForm() {
        Job.Builder job = margined(hullWhite(), "initial_margin {}").addTrades(european("E", 3, 10, 0.03));
        double[] exact = Runs.column(profile(run(job.clone()), "N"), NettingSetExposure::getExpectedIm);
        double[] regressed = Runs.column(
                profile(run(simulating(job, "valuation { method: VALUATION_METHOD_LSM }")), "N"),
                NettingSetExposure::getExpectedIm);

        Runs.assertClose("expectedIm", regressed, exact, 0.02);
    }

    @Test
    void marginLowersExposureButNotFunding() {
        Job.Builder job =
                with(book("swap"), "own { borrowing_spread: 0.01 lending_spread: 0.01 } simulation { paths: 1024 }");
        NettingSetXva without = xva(run(margined(job, "")), "N");
        JobResult result = run(margined(job, "initial_margin { today: 12345 }"));

        assertThat(profile(result, "N").get(0).getExpectedIm()).isEqualTo(12345);
        assertThat(xva(result, "N").getCva()).isLessThan(0.7 * without.getCva());
        assertThat(xva(result, "N").getFca()).isCloseTo(without.getFca(), withinPercentage(1e-9));
        assertThat(xva(result, "N").getFba()).isCloseTo(without.getFba(), withinPercentage(1e-9));
    }

    @Test
    void anAmountInAnotherCurrencyMovesWithItsExchangeRate() {
        JobResult result = run(margined(
                        withDollars(hullWhite(), false),
                        "currency: 'USD' threshold: inf own_threshold: inf independent_amount: 100000 collateral_spread: 0.01")
                .addTrades(zeroBond("Z", "EUR", TODAY.plusMonths(13))));
        double half = 184 / 365.0;

        // Its discounted worth is that of a dollar bond.
        assertThat(xva(result, "N").getColva())
                .isCloseTo(
                        0.01 * 80000 * (half * Math.exp(-0.05 * half) + (1 - half) * Math.exp(-0.02 * half - 0.05)),
                        withinPercentage(0.02));
    }

    @Test
    void dollarsCoverADollarBondBetterThanEurosDo() {
        Job.Builder job = withDollars(hullWhite(), false).addTrades(zeroBond("Z", "USD", TODAY.plusMonths(13)));

        assertThat(xva(run(margined(job, "currency: 'USD'")), "N").getCva())
                .isLessThan(0.25 * xva(run(margined(job, "")), "N").getCva());
    }

    @Test
    void aWhatIfWarnsThatAGivenMarginHidesItsChange() {
        Job.Builder job = with(margined(hullWhite(), "initial_margin { today: 1000 }"), "simulation { paths: 64 }");
        job.getAnalyticsBuilder().getWhatIfBuilder().addAddTrades(swap("S", payer(0, 5, 0.03)));
        JobResult result = run(job);

        assertThat(result.getIncremental(0).hasIncrementalMva()).isTrue();
        assertThat(result.getWarningsList())
                .anyMatch(warning -> warning.getDescription().contains("leave `today` out"));
    }

    @Test
    void whatHasNoGradientAndWrongTermsAreRefused() {
        String place = "nettingSets[0].csa.";
        Runs.assertRefused(margined(flat(0.03, LMM), "initial_margin {}"), place + "initialMargin", "LMM");
        Runs.assertRefused(
                simulating(margined(hullWhite(), "initial_margin {}"), "valuation { method: VALUATION_METHOD_NESTED }"),
                place + "initialMargin",
                "nested");
        Runs.assertRefused(
                margined(hullWhite(), "initial_margin { level: 99 }"), place + "initialMargin.level", "write 0.99");
        Runs.assertRefused(
                margined(hullWhite(), "initial_margin { horizon: '0D' }"),
                place + "initialMargin.horizon",
                "no length");
        Runs.assertRefused(margined(hullWhite(), "currency: 'USD'"), place + "currency", "cannot be simulated");
    }
}
