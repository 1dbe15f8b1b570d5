package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.G2;
import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.LMM;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.model;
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

import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.AllocatedExposure;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Sector;
import io.xvagrid.v1.TradeValue;
import io.xvagrid.v1.WrongWay;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrongWayTest {
    private static Job.Builder wrongWay(Job.Builder job, String text) {
        WrongWay terms = with(Job.newBuilder(), "counterparties { wrong_way { " + text + " } }")
                .getCounterparties(0)
                .getWrongWay();
        job.getCounterpartiesBuilder(0).setWrongWay(terms);
        return job;
    }

    private static Job.Builder twoCurrencyBook() {
        return with(withDollars(mixedBook(HULL_WHITE), false), """
                netting_sets { id: 'U' counterparty: 'C' csa { currency: 'USD' threshold: 20000 independent_amount: 3000
                               margin_period_of_risk: '14D' initial_margin { threshold: 25000 } } }
                """)
                .addTrades(zeroBond("Z1", "USD", TODAY.plusYears(2)))
                .addTrades(zeroBond("Z2", "USD", TODAY.plusYears(3)).setNettingSet("U"))
                .addTrades(swap("S5", payer(0, 4, 0.03)).setNettingSet("U"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1e-12"})
    void noCorrelationGivesTheIndependentCva(String correlation) {
        JobResult plain = run(mixedBook(G2));
        JobResult tied = run(wrongWay(mixedBook(G2), "driver: 'EUR' correlation: " + correlation));

        for (String set : List.of("N", "M")) {
            assertThat(xva(tied, set).getCvaIndependent())
                    .isEqualTo(xva(plain, set).getCva());
            assertThat(xva(tied, set).getCva()).isCloseTo(xva(plain, set).getCva(), withinPercentage(1e-7));
        }
        assertThat(xva(tied, "X")).isEqualTo(xva(plain, "X"));
    }

    @ParameterizedTest
    @CsvSource({
        "hullWhite,EUR,0.6,false",
        "g2,EUR,-0.6,true",
        "hullWhite,USD,0.6,true",
        "hullWhite,EUR/USD,-0.6,false",
        "g2,USD/EUR,0.3,true"
    })
    void aSurePaymentHasTheSameCvaAtAnyCorrelation(String name, String driver, double correlation, boolean forward) {
        Job.Builder job =
                withDollars(flat(0.03, model(name)), false).addTrades(zeroBond("Z", "EUR", TODAY.plusDays(3651)));
        if (name.equals("g2")) {
            job.getCorrelationsBuilder(0).setFirst("EUR:1");
            job.getCorrelationsBuilder(1).setFirst("EUR:1");
        }
        simulating(job, "paths: 65536 " + (forward ? "measure { type: MEASURE_TYPE_FORWARD maturity: '25Y' }" : ""));
        wrongWay(job, "driver: '%s' correlation: %s".formatted(driver, correlation));
        // Until its eve a payment is a bond, whose worth moves with rates and so is not sure.
        job.getSimulationBuilder().getGridBuilder().clearStep().addDates("3650D");
        NettingSetXva row = xva(run(job), "N");
        job.getSimulationBuilder().getGridBuilder().setDates(0, "8Y").addDates("3650D");
        NettingSetExposure eve = profile(run(job), "N").get(2);

        assertThat(row.getCva()).isCloseTo(0.6 * row.getNpv() * (1 - Math.exp(-0.2)), withinPercentage(0.1));
        assertThat(eve.getEeGivenDefault()).isCloseTo(Jobs.NOTIONAL * Math.exp(-0.03 / 365), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"USD,0.2,0.8", "EUR,0.2,1.25"})
    void aDevaluationIsTheJobWithItsSpotRateMoved(String currency, double size, double dollar) {
        Job.Builder job = with(withDollars(hullWhite(), true), """
                simulation { paths: 1024 }
                trades { id: 'O' netting_set: 'N' fx_option { position: POSITION_LONG expiry: '2023-01-16' date: '2023-01-16'
                         receive { currency: 'EUR' amount: 800000 } pay { currency: 'USD' amount: 1000000 } } }
                """)
                .addTrades(swap("S", payer(0, 3, 0.03)))
                .addTrades(zeroBond("Z", "USD", TODAY.plusYears(1)));
        Job.Builder moved = job.clone();
        moved.getMarketBuilder().getFxRatesBuilder(0).setValue(0.8 * dollar);
        job.getSimulationBuilder().getGridBuilder().clearStep().addAllDates(List.of("6M", "1Y", "18M"));
        moved.setSimulation(job.getSimulation());

        assertThat(xva(run(wrongWay(job, "devaluation { currency: '%s' size: %s }".formatted(currency, size))), "N")
                        .getCva())
                .isCloseTo(xva(run(moved), "N").getCva(), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "grid { trade_dates {} }",
                "valuation { sign_only: true }",
                "measure { type: MEASURE_TYPE_REAL_WORLD driver_prices_of_risk { driver: 'EUR' market_price_of_risk { value: -0.4 } } }"
            })
    void allocationsAddUp(String settings) {
        JobResult result = run(with(
                wrongWay(
                        simulating(twoCurrencyBook(), settings),
                        "driver: 'EUR/USD' correlation: 0.4 devaluation { currency: 'USD' size: -0.1 }"),
                "analytics { allocation: true }"));

        for (NettingSetXva set : result.getXvaList()) {
            double cva = result.getTradesList().stream()
                    .filter(row -> row.getNettingSet().equals(set.getNettingSet()))
                    .mapToDouble(TradeValue::getAllocatedCva)
                    .sum();
            assertThat(cva).as(set.getNettingSet()).isPositive().isCloseTo(set.getCva(), withinPercentage(1e-5));
        }
        for (NettingSetExposure row : profile(result, "U")) {
            assertThat(result.getAllocatedExposureList().stream()
                            .filter(share -> share.getNettingSet().equals("U")
                                    && share.getDate().equals(row.getDate()))
                            .mapToDouble(AllocatedExposure::getAllocatedEe)
                            .sum())
                    .isCloseTo(row.getEe(), within(1e-4));
        }
    }

    @Test
    void sensitivitiesMatchBumpedJobs() {
        Job.Builder job = wrongWay(
                        simulating(withDollars(hullWhite(), false), "paths: 2048"),
                        "driver: 'EUR' correlation: 0.5 devaluation { currency: 'USD' size: 0.2 }")
                .addTrades(swap("S", payer(0, 5, 0.05)))
                .addTrades(zeroBond("Z", "USD", TODAY.plusYears(2)));
        JobResult result = run(with(job.clone(), "analytics { sensitivities: true }"));
        Map<String, Consumer<Job.Builder>> bumps = Map.of(
                "credit C",
                        bumped -> bumped.getCounterpartiesBuilder(0)
                                .getHazardRatesBuilder(0)
                                .setValue(0.0201),
                "rate EUR",
                        bumped -> bumped.getMarketBuilder()
                                .getCurvesBuilder(0)
                                .getZeroRatesBuilder(0)
                                .setValue(0.0301),
                "volatility EUR",
                        bumped -> bumped.getModelsBuilder(0)
                                .getHullWhiteBuilder()
                                .getVolatilityBuilder(0)
                                .setValue(0.0101),
                "fx EUR/USD",
                        bumped -> bumped.getMarketBuilder().getFxRatesBuilder(0).setValue(1.25 * 1.01));

        bumps.forEach((name, bump) -> {
            Job.Builder bumped = job.clone();
            bump.accept(bumped);
            assertThat(result.getSensitivitiesList())
                    .filteredOn(row -> name.equals(row.getFactor() + " " + row.getName()))
                    .singleElement()
                    .satisfies(row -> assertThat(row.getCva())
                            .as(name)
                            .isCloseTo(
                                    xva(run(bumped), "N").getCva()
                                            - xva(result, "N").getCva(),
                                    withinPercentage(1e-4)));
        });
    }

    @Test
    void everySplitAndKernelGivesTheSameBytesWithEveryAdjustment() {
        Job.Builder job = with(
                        wrongWay(
                                twoCurrencyBook(),
                                "driver: 'USD' correlation: 0.4 devaluation { currency: 'USD' size: 0.1 }"),
                        """
                own { cost_of_capital: 0.1 }
                netting_sets { id: 'V' counterparty: 'B' csa { margin_period_of_risk: '7D' collateral_spread: 0.001 initial_margin { horizon: '28D' } } }
                simulation { paths: 5000 grid { step: '1Y' } valuation { training_paths: 256 } }
                analytics { sa_cva: true cashflows: true paths { netting_sets: ['U', 'X'] count: 2100 }
                            scenarios { name: 'wide' credit { change: 1 } } }
                """)
                .addTrades(bermudan("B2", 1, 3, 0.03).setNettingSet("V"));
        job.getCounterpartiesBuilderList()
                .forEach(party -> party.setSector(Sector.SECTOR_CONSUMER).setRiskWeight(1));
        Plan loaded = Engine.load(Engine.plan(job.build()).encode());

        assertThat(Runs.finish(loaded, loaded.start(2000), Kernels.fastest()).toByteString())
                .isEqualTo(run(job).toByteString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            driver: 'EUR' correlation: 1               | .correlation          | strictly between
            driver: 'EUR'                              | .correlation          | is missing
            correlation: 0.5                           | .driver               | is missing
            driver: 'EUR/JPY' correlation: 0.5         | .driver               | EUR/USD
            devaluation { currency: 'BRL' size: 0.3 }  | .devaluation.currency | simulates
            devaluation { currency: 'USD' size: 30 }   | .devaluation.size     | write 0.3
            ""                                         | ""                    | is empty
            """)
    void wrongTermsAreRefusedWithTheirPlace(String text, String field, String cause) {
        Runs.assertRefused(
                wrongWay(withDollars(hullWhite(), false), text), "counterparties[0].wrongWay" + field, cause);
    }

    @Test
    void aMarketModelIsRefusedByName() {
        Runs.assertRefused(
                wrongWay(flat(0.03, LMM), "driver: 'EUR' correlation: 0.5"), "counterparties[0].wrongWay", "LMM");
    }
}
