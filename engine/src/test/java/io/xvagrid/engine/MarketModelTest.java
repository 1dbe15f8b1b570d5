package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.EURIBOR;
import static io.xvagrid.engine.Jobs.LMM;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.SIMPLE;
import static io.xvagrid.engine.Jobs.alone;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.cap;
import static io.xvagrid.engine.Jobs.european;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.inMonths;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.TradeValue;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarketModelTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.015, 0.03, 0.05})
    void simulatedCapletsMatchBlack(double strike) {
        Job.Builder job = simulating(flat(0.03, LMM).addTrades(cap("CAPLET", 60, 66, strike, SIMPLE)), "paths: 32768");
        JobResult result = Runs.run(job);

        double expiry = HullWhiteOracle.time(10);
        double accrual = HullWhiteOracle.time(11) - expiry;
        double forward = Math.expm1(0.03 * accrual) / accrual + 0.02;
        double deviation = 0.2 * Math.sqrt(expiry);
        double d = Math.log(forward / (strike + 0.02)) / deviation + deviation / 2;
        NormalDistribution normal = new NormalDistribution();
        double black = NOTIONAL
                * accrual
                * Math.exp(-0.03 * (expiry + accrual))
                * (forward * normal.cumulativeProbability(d)
                        - (strike + 0.02) * normal.cumulativeProbability(d - deviation));
        assertThat(Runs.value(result, "CAPLET").getNpv()).isCloseTo(black, withinPercentage(1e-8));
        // On its fixing date the value is the simulated payoff.
        NettingSetExposure fixed = Runs.profile(result, "N").get(10);
        assertThat(fixed.getDiscountedEe()).isCloseTo(black, within(4 * fixed.getDiscountedEeStdErr()));
        assertThat(fixed.getDiscountedEeStdErr()).isLessThan(0.01 * black);
    }

    @Test
    void theSpotAndForwardMeasuresGiveOneCva() {
        Job.Builder job = flat(0.03, LMM)
                .addTrades(swap("S", payer("2021-05-04", "8Y", 0.03, EURIBOR)))
                .addTrades(bermudan("B", 2, 6, 0.03));
        simulating(job, "paths: 16384 valuation { training_paths: 8192 }");
        JobResult spot = Runs.run(job);
        JobResult forward = Runs.run(simulating(job, "measure { type: MEASURE_TYPE_FORWARD maturity: '10Y' }"));

        NettingSetXva one = Runs.xva(spot, "N");
        NettingSetXva other = Runs.xva(forward, "N");
        assertThat(other.getCva())
                .isCloseTo(one.getCva(), within(3 * (one.getCvaStdErr() + other.getCvaStdErr())))
                .isCloseTo(one.getCva(), withinPercentage(0.5));
        assertThat(other.getPeakPfe()).isLessThan(0.98 * one.getPeakPfe());
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 1000, 10_000})
    void addingAOneEuroSwaptionMovesTheExposureByUnderOneEuro(int paths) {
        Job.Builder job =
                flat(0.03, LMM).addTrades(european("2Y5Y", 2, 7, 0.03)).addTrades(european("5Y10Y", 5, 15, 0.03));
        simulating(job, "paths: %d valuation { training_paths: 2048 }".formatted(paths));
        List<NettingSetExposure> before = Runs.run(job).getExposureList();
        Trade.Builder tiny = european("10Y15Y", 10, 25, 0.03);
        tiny.getSwaptionBuilder().getSwapBuilder().setNotional(1);
        List<NettingSetExposure> after =
                Runs.run(job.addTrades(tiny)).getExposureList().subList(0, before.size());

        assertThat(before.get(4).getEe()).isGreaterThan(10_000);
        assertThat(Runs.column(after, NettingSetExposure::getEe))
                .containsExactly(Runs.column(before, NettingSetExposure::getEe), within(1.0));
        assertThat(Runs.column(after, row -> row.getPfe(0)))
                .containsExactly(Runs.column(before, row -> row.getPfe(0)), within(1.0));
    }

    @Test
    void aRegressedOptionOffTheTenorDatesIsAMartingaleAndKeepsParity() {
        Trade.Builder floor = cap("FLOOR", 14, 50, 0.03, SIMPLE);
        floor.getCapFloorBuilder().clearCap().setFloor(0.03);
        Job.Builder job =
                flat(0.03, LMM).addTrades(floor).addTrades(swap("S", payer(inMonths(14), inMonths(50), 0.03, SIMPLE)));
        JobResult result = Runs.run(alone(job, cap("CAP", 14, 50, 0.03, SIMPLE)));

        assertThat(Runs.value(result, "CAP").getMethod()).isEqualTo("lsm");
        assertThat(Runs.profile(result, "CAP").get(3).getDiscountedEe())
                .isCloseTo(Runs.value(result, "CAP").getNpv(), withinPercentage(0.5));
        Runs.assertClose(
                "ee",
                Runs.column(Runs.profile(result, "N"), NettingSetExposure::getEe),
                Runs.column(Runs.profile(result, "CAP"), NettingSetExposure::getEe),
                0.01);
    }

    @Test
    void forwardsThatExplodeOnSomePathsLeaveALongBermudanSound() {
        Job.Builder job = flat(0.03, LMM.replace("value: 0.2", "value: 0.4")).addTrades(bermudan("B", 20, 30, 0.03));
        JobResult result =
                Runs.run(simulating(job, "paths: 4096 grid { step: '2Y' } valuation { training_paths: 8192 }"));

        TradeValue price = Runs.value(result, "B");
        assertThat(price.getNpvStdErr()).isLessThan(0.01 * price.getNpv());
        assertThat(result.getExposure(5).getDiscountedEe()).isCloseTo(price.getNpv(), withinPercentage(3));
    }

    @Test
    void aPriceOfRiskMovesExposureButNotCva() {
        Job.Builder job = flat(0.03, LMM).addTrades(swap("S", payer(0, 6, 0.03)));
        JobResult neutral = Runs.run(job);
        JobResult real = Runs.run(
                simulating(
                        job,
                        "measure { type: MEASURE_TYPE_REAL_WORLD driver_prices_of_risk { driver: 'EUR:1' market_price_of_risk { value: 0.3 } } }"));

        assertThat(Runs.xva(real, "N").getCva())
                .isEqualTo(Runs.xva(neutral, "N").getCva());
        assertThat(real.getExposure(6).getEe())
                .isGreaterThan(1.3 * neutral.getExposure(6).getEe());
    }
}
