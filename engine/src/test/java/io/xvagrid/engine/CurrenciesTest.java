package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.alone;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.inMonths;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swaption;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.withDollars;
import static io.xvagrid.engine.Jobs.zeroBond;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurrenciesTest {
    private static final String FORWARD =
            "trades { id: 'FX' netting_set: 'N' fx_forward { date: '2026-03-16' receive { currency: 'USD' amount: 1400000 } pay { currency: 'EUR' amount: 1000000 } } }";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type: MEASURE_TYPE_MONEY_MARKET",
                "type: MEASURE_TYPE_FORWARD maturity: '12Y'",
                "type: MEASURE_TYPE_LGM"
            })
    void foreignBondsAndFxForwardsReprice(String measure) {
        Job.Builder job =
                alone(with(withDollars(hullWhite(), false), FORWARD), zeroBond("BOND", "USD", TODAY.plusYears(10)));
        JobResult result = Runs.run(simulating(job, "paths: 16384 measure { " + measure + " }"));

        ExposureTest.assertMartingale(result, "BOND", TODAY.plusYears(10), 0.05, 0.8);
        double years = 1827 / 365.0;
        double price = 0.8 * 1.4e6 * Math.exp(-0.05 * years) - 1e6 * Math.exp(-0.03 * years);
        for (NettingSetExposure row : Runs.profile(result, "N").subList(0, 11)) {
            assertThat(row.getDiscountedEe() - row.getDiscountedEne())
                    .isCloseTo(price, within(4 * (row.getDiscountedEeStdErr() + row.getDiscountedEneStdErr()) + 1e-6));
        }
    }

    @Test
    void quotingThePairTheOtherWayRoundChangesNothing() {
        NettingSetXva direct = Runs.xva(Runs.run(with(withDollars(hullWhite(), false), FORWARD)), "N");
        NettingSetXva inverted = Runs.xva(Runs.run(with(withDollars(hullWhite(), true), FORWARD)), "N");

        assertThat(inverted.getCva()).isPositive().isCloseTo(direct.getCva(), within(3 * direct.getCvaStdErr()));
        assertThat(inverted.getPeakPfe()).isCloseTo(direct.getPeakPfe(), withinPercentage(1));
    }

    @Test
    void aForeignBermudanHasItsOwnCurrencysPriceAndStaysAMartingale() {
        Swap.Builder swap = payer(inMonths(24), inMonths(72), 0.05, "USD-SIMPLE");
        Job.Builder job =
                withDollars(hullWhite(), false).addTrades(swaption("B", swap, Settlement.SETTLEMENT_PHYSICAL, 4, 11));
        JobResult result = Runs.run(simulating(job, "paths: 32768"));

        double price = 0.8 * new HullWhiteOracle(0.05, 0.05, 0.015, 0.05, 4, 11, 12).price();
        assertThat(Runs.value(result, "B").getNpv()).isCloseTo(price, withinPercentage(0.3));
        for (NettingSetExposure row : result.getExposureList().subList(1, 5)) {
            assertThat(row.getDiscountedEe()).isCloseTo(price, withinPercentage(0.5));
        }
    }
}
