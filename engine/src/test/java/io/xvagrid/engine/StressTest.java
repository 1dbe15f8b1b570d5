package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.LMM;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.withDollars;
import static io.xvagrid.engine.Jobs.zeroBond;
import static io.xvagrid.engine.Runs.run;
import static io.xvagrid.engine.Runs.xva;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetXva;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressTest {
    private static void assertSame(JobResult stressed, String scenario, Job.Builder edited) {
        JobResult expected = run(edited);
        assertThat(stressed.getScenariosList())
                .filteredOn(row -> row.getScenario().equals(scenario))
                .hasSize(expected.getXvaCount())
                .allSatisfy(row -> {
                    NettingSetXva set = xva(expected, row.getNettingSet());
                    assertThat(new double[] {
                                row.getNpv(),
                                row.getCva(),
                                row.getDva(),
                                row.getPeakPfe(),
                                row.getEffectiveEpe(),
                                row.getCvaChange()
                            })
                            .containsExactly(
                                    new double[] {
                                        set.getNpv(),
                                        set.getCva(),
                                        set.getDva(),
                                        set.getPeakPfe(),
                                        set.getEffectiveEpe(),
                                        set.getCva()
                                                - xva(stressed, row.getNettingSet())
                                                        .getCva()
                                    },
                                    within(1e-4));
                });
    }

    @Test
    void aScenarioIsTheJobWithItsMarketEdited() {
        Job.Builder job = withDollars(mixedBook(HULL_WHITE), true).addTrades(zeroBond("Z", "USD", TODAY.plusYears(2)));
        JobResult result = run(with(job.clone(), """
                analytics {
                  scenarios { name: 'up' rates { shift { at: '1Y' value: 0.01 } } rates { currency: 'USD' shift { at: '5Y' value: -0.03 } } }
                  scenarios { name: 'crisis' fx { pair: 'EUR/USD' change: -0.2 } volatility { change: 0.5 }
                              credit { counterparty: 'C' change: 1 } credit { own: true change: 2 } } }
                """));
        Job.Builder up = job.clone();
        up.getMarketBuilder().getCurvesBuilder(0).getZeroRatesBuilder(0).setValue(0.04);
        up.getMarketBuilder().getCurvesBuilder(1).getZeroRatesBuilder(0).setValue(0.03);
        Job.Builder crisis = job.clone();
        crisis.getMarketBuilder().getFxRatesBuilder(0).setValue(1);
        crisis.getModelsBuilder(0).getHullWhiteBuilder().getVolatilityBuilder(0).setValue(0.015);
        crisis.getModelsBuilder(1).getHullWhiteBuilder().getVolatilityBuilder(0).setValue(0.0225);
        crisis.getFxModelsBuilder(0).getVolatilityBuilder(0).setValue(0.18);
        crisis.getCounterpartiesBuilder(0).getHazardRatesBuilder(0).setValue(0.04);
        crisis.getOwnBuilder().getHazardRatesBuilder(0).setValue(0.03);

        assertSame(result, "up", up);
        assertSame(result, "crisis", crisis);
        assertThat(result.getXvaList()).isEqualTo(run(job).getXvaList());
    }

    @Test
    void aMarketModelsVolatilitiesAreScaledToo() {
        Job.Builder job = simulating(flat(0.03, LMM), "paths: 256").addTrades(swap("S", payer(0, 3, 0.03)));
        JobResult result = run(
                with(job.clone(), "analytics { scenarios { name: 'wild' volatility { currency: 'EUR' change: 1 } } }"));
        job.getModelsBuilder(0).getLmmBuilder().getVolatilityBuilder(0).setValue(0.4);

        assertSame(result, "wild", job);
    }

    @ParameterizedTest
    @CsvSource({"100,0.01", "1095,0.0075", "4000,0.005"})
    void aShiftIsLinearBetweenItsPointsAndFlatOutside(int days, double shift) {
        JobResult result = run(with(
                        simulating(hullWhite(), "paths: 32"),
                        "analytics { scenarios { name: 'twist' rates { curve: 'EUR' shift { at: '365D' value: 0.01 } shift { at: '1825D' value: 0.005 } } } }")
                .addTrades(zeroBond("Z", "EUR", TODAY.plusDays(days))));

        assertThat(result.getScenarios(0).getNpv())
                .isCloseTo(NOTIONAL * Math.exp(-(0.03 + shift) * days / 365), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                                    | ""                      | moves nothing
            rates { currency: 'JPY' shift { at: '1Y' value: 0 } } | .rates[0].currency      | EUR, USD
            rates { shift { at: '1Y' value: 100 } }               | .rates[0].shift[0].value | write 0.01
            fx { change: -1 }                                     | .fx[0].change           | above -1
            fx { pair: 'EUR/GBP' change: 0.1 }                    | .fx[0].pair             | EUR/USD
            credit { counterparty: 'Z' change: 1 }                | .credit[0].counterparty | expected one of C
            volatility { currency: 'EUR' change: 50 }             | ""                      | hullWhite.volatility
            """)
    void wrongScenariosAreRefusedWithTheirPlace(String text, String field, String cause) {
        Runs.assertRefused(
                with(withDollars(hullWhite(), false), "analytics { scenarios { name: 'x' " + text + " } }"),
                "analytics.scenarios[0]" + field,
                cause);
    }
}
