package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.inMonths;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.model;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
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

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Sector;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapitalTest {
    private static Job.Builder rated(Job.Builder job) {
        job.getCounterpartiesBuilderList()
                .forEach(party -> party.setSector(Sector.SECTOR_FINANCIAL)
                        .setInvestmentGrade(true)
                        .setRiskWeight(0.5));
        return job;
    }

    private static double capital(JobResult result, String measure) {
        return result.getCapitalList().stream()
                .filter(row -> row.getMeasure().equals(measure))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "lmm"})
    void todaysExposureOnThePathsIsThatOfSaCcr(String name) {
        JobResult result = run(with(rated(mixedBook(model(name))), "own { cost_of_capital: 0.1 }"));

        for (NettingSetXva set : result.getXvaList()) {
            assertThat(profile(result, set.getNettingSet()).get(0).getExpectedEad())
                    .isCloseTo(set.getEadSaCcr(), withinPercentage(1e-9));
            assertThat(set.getKva()).isPositive();
        }
    }

    /** Without volatility the market in a year is today's forward one, so a job valued then has the same exposure. */
    @ParameterizedTest
    @ValueSource(
            strings = {"", "csa { threshold: 3000 own_threshold: inf margin_period_of_risk: '0D' }", "netting: false"})
    void agedExposureIsThatOfTheJobValuedLater(String terms) {
        Job.Builder job = with(
                withDollars(hullWhite(), true),
                "own { cost_of_capital: 0.1 } simulation { paths: 32 } netting_sets { id: 'A' counterparty: 'C' "
                        + terms + " }");
        job.getModelsBuilderList()
                .forEach(each ->
                        each.getHullWhiteBuilder().getVolatilityBuilder(0).setValue(0));
        job.getFxModelsBuilder(0).getVolatilityBuilder(0).setValue(0);
        Swap.Builder amortising = payer(0, 8, 0.025)
                .clearNotional()
                .addNotionals(Step.newBuilder().setUntil(inMonths(36)).setValue(NOTIONAL))
                .addNotionals(Step.newBuilder().setValue(NOTIONAL / 4));
        job.addTrades(swap("S", amortising).setNettingSet("A"))
                .addTrades(swap("R", reversed(payer(2, 5, 0.02))).setNettingSet("A"));
        with(
                job,
                "trades { id: 'F' netting_set: 'A' fx_forward { date: '2022-11-15' receive { currency: 'USD' amount: 100000 } pay { currency: 'EUR' amount: 70000 } } }");
        Job.Builder later = job.clone().setValuationDate(inMonths(12));
        later.getMarketBuilder().getFxRatesBuilder(0).setValue(0.8 * Math.exp(0.03 - 0.05));

        assertThat(profile(run(rated(job)), "A").get(2).getExpectedEad())
                .isCloseTo(xva(run(later), "A").getEadSaCcr(), withinPercentage(1e-6));
    }

    @Test
    void aMissingTermIsLeftOutWithAWarning() {
        Job.Builder job = with(rated(hullWhite()), "own { cost_of_capital: 0.1 } simulation { paths: 256 }")
                .addTrades(swap("S", payer(0, 5, 0.03)));
        Job.Builder noSector = job.clone();
        noSector.getCounterpartiesBuilder(0).clearSector();
        Job.Builder noWeight = job.clone();
        noWeight.getCounterpartiesBuilder(0).clearRiskWeight();
        JobResult defaultRisk = run(noSector);
        JobResult cvaRisk = run(noWeight);

        assertThat(xva(defaultRisk, "N").getKva() + xva(cvaRisk, "N").getKva())
                .isCloseTo(xva(run(job), "N").getKva(), within(1e-8));
        assertThat(defaultRisk.getWarningsList())
                .extracting(Violation::getField)
                .contains("counterparties[0].sector");
        assertThat(cvaRisk.getWarningsList()).extracting(Violation::getField).contains("counterparties[0].riskWeight");
        assertThat(defaultRisk.getCapitalList()).isEmpty();
        Runs.assertRefused(with(noSector, "analytics { sa_cva: true }"), "counterparties[0].sector", "saCva");
    }

    /** A dollar bond to T, seen on the dates 1Y and 3Y: {@code CVA = 0.6 V (1 - S(3Y))}, whatever the volatilities. */
    @Test
    void saCvaOfABondIsWorkedByHand() {
        Job.Builder job = with(rated(withDollars(hullWhite(), false)), "analytics { sa_cva: true }")
                .addTrades(zeroBond("Z", "USD", TODAY.plusYears(5)));
        job.getSimulationBuilder().getGridBuilder().clearStep().addAllDates(List.of("1Y", "3Y"));
        JobResult result = run(job);
        double maturity = 1826 / 365.0;
        double last = 1096 / 365.0;
        double bond = 0.8 * NOTIONAL * Math.exp(-0.05 * maturity);
        double cva = 0.6 * bond * (1 - Math.exp(-0.02 * last));
        double rates = 0.0074 * maturity * cva;
        double fx = 0.11 * cva;
        double credit = 0.05 * bond * last * Math.exp(-0.02 * last);

        assertThat(capital(result, "saCvaRateDelta")).isCloseTo(rates, withinPercentage(0.1));
        assertThat(capital(result, "saCvaFxDelta")).isCloseTo(fx, withinPercentage(0.1));
        assertThat(capital(result, "saCvaCreditDelta")).isCloseTo(credit, withinPercentage(0.1));
        assertThat(capital(result, "saCva")).isCloseTo(rates + fx + credit, withinPercentage(0.3));
        assertThat(result.getSensitivitiesList()).isEmpty();
    }

    @Test
    void vegaIsTheChangeForOnePercentOfTheVolatility() {
        Job.Builder job =
                with(rated(hullWhite()), "simulation { paths: 2048 }").addTrades(swap("S", payer(0, 5, 0.03)));
        JobResult result =
                run(with(job.clone(), "analytics { sa_cva: true sensitivity_method: SENSITIVITY_METHOD_BUMP }"));
        assertThat(capital(run(with(job.clone(), "analytics { sa_cva: true }")), "saCvaRateVega"))
                .isCloseTo(capital(result, "saCvaRateVega"), withinPercentage(0.5));
        job.getModelsBuilder(0).getHullWhiteBuilder().getVolatilityBuilder(0).setValue(0.0101);

        assertThat(capital(result, "saCvaRateVega"))
                .isCloseTo(100 * (xva(run(job), "N").getCva() - xva(result, "N").getCva()), withinPercentage(1e-4));
    }
}
