package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.SIMPLE;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.cap;
import static io.xvagrid.engine.Jobs.european;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swaption;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.TradeValue;
import io.xvagrid.v1.Violation;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Regressed trades under extreme parameters, against prices that share no code with the engine. */
class AwkwardModelsTest {
    private static final String ONE_FACTOR_LMM =
            "lmm { index: 'SIMPLE' shift: 0.02 volatility { at: '1Y' value: 0.2 } factors: 1 }";

    /** The second is the kind that a best fit returns: large volatilities that all but cancel. */
    @ParameterizedTest
    @CsvSource({"0.05, 0.008, 0.5, 0.012, -0.6", "0.1, 0.04, 0.2, 0.045, -0.99", "0.02, 0.005, 0.3, 0.006, 0.99"})
    void aG2BermudanFollowsQuadratureAndIsAMartingale(double a, double sigma, double b, double eta, double rho) {
        String model =
                "g2 { a: %s sigma { value: %s } b: %s eta { value: %s } rho: %s }".formatted(a, sigma, b, eta, rho);
        JobResult result = Runs.run(flat(0.03, model).addTrades(bermudan("B", 3, 6, 0.03)));

        double price = new G2Oracle(0.03, a, sigma, b, eta, rho).price(0.03, 6, 12);
        assertThat(Runs.value(result, "B").getNpv()).isCloseTo(price, withinPercentage(0.3));
        assertDiscountedEeIs(price, result, 6, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.03, 0.04})
    void anLmmBermudanFollowsATree(double strike) {
        JobResult result = Runs.run(flat(0.03, ONE_FACTOR_LMM).addTrades(bermudan("B", 1, 3, strike)));

        double price = new LmmOracle(0.03, 0.02, 0.2, strike, 2, 6).price();
        assertThat(Runs.value(result, "B").getNpv()).isCloseTo(price, withinPercentage(0.3));
        assertDiscountedEeIs(price, result, 2, 1);
    }

    @Property(tries = 12, seed = "1")
    void anLmmCapletOnAnyDayIsWorthBlack(
            @ForAll @net.jqwik.api.constraints.IntRange(min = 3, max = 1200) int fixingDay,
            @ForAll boolean forwardMeasure) {
        LocalDate start = TODAY.plusDays(fixingDay);
        double accrual = ChronoUnit.DAYS.between(start, start.plusMonths(6)) / 365.0;
        double forward = Math.expm1(0.03 * accrual) / accrual;
        Trade.Builder caplet = cap("C", 0, 0, forward, SIMPLE);
        caplet.getCapFloorBuilder()
                .setStart(start.toString())
                .setEnd(start.plusMonths(6).toString());
        JobResult result = Runs.run(simulating(
                flat(0.03, ONE_FACTOR_LMM).addTrades(caplet),
                "paths: 32 valuation { training_paths: 8192 "
                        + (forwardMeasure ? "training_measure { type: MEASURE_TYPE_FORWARD maturity: '5Y' }" : "")
                        + " }"));

        double black = NOTIONAL
                * accrual
                * Math.exp(-0.03 * (fixingDay / 365.0 + accrual))
                * LmmOracle.black(forward, forward, 0.02, 0.2 * Math.sqrt(fixingDay / 365.0));
        assertThat(Runs.value(result, "C").getNpv()).isCloseTo(black, withinPercentage(1));
    }

    /** A payer and a receiver differ by the swap, whose value needs no model. */
    @ParameterizedTest
    @ValueSource(strings = {"", "training_measure { type: MEASURE_TYPE_FORWARD maturity: '71Y' }"})
    void aSeventyYearReceiverFollowsItsClosedForm(String measure) {
        Job.Builder job = simulating(
                hullWhite()
                        .addTrades(
                                swaption("R", reversed(payer(40, 70, 0.03)), Settlement.SETTLEMENT_PHYSICAL, 80, 80)),
                "paths: 32 grid { step: '5Y' }");
        double exact = Runs.value(Runs.run(job), "R").getNpv();
        TradeValue regressed = Runs.value(
                Runs.run(simulating(job, "valuation { method: VALUATION_METHOD_LSM " + measure + " }")), "R");

        assertThat(regressed.getNpv()).isCloseTo(exact, withinPercentage(0.5));
        assertThat(regressed.getNpvStdErr()).isLessThan(0.003 * exact);
    }

    @Test
    void nestedValuationWithTheSignOnlyEstimatorGivesTheClosedFormsCva() {
        Job.Builder job = simulating(hullWhite().addTrades(european("E", 1, 3, 0.03)), "paths: 1024");
        double exact = Runs.xva(Runs.run(job), "N").getCva();
        NettingSetXva nested = Runs.xva(
                Runs.run(simulating(
                        job, "valuation { method: VALUATION_METHOD_NESTED inner_paths: 64 sign_only: true }")),
                "N");

        assertThat(nested.getCva()).isCloseTo(exact, within(4 * nested.getCvaStdErr()));
        assertThat(nested.getCvaStdErr()).isLessThan(0.02 * exact);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "valuation { method: VALUATION_METHOD_SGBM basis: BASIS_POWER } | simulation.valuation.basis",
                "valuation { basis: BASIS_HERMITE bundles: 8 } | simulation.valuation.bundles",
                "valuation { real_world_training: REAL_WORLD_TRAINING_WEIGHTED } | simulation.valuation.realWorldTraining",
                "pfe_levels: [0.05, 0.95] | simulation.pfeLevels[0]"
            })
    void aSettingThatMisleadsGetsAWarning(String setting, String field) {
        Job job = simulating(hullWhite().addTrades(bermudan("B", 1, 9, 0.03)), setting)
                .build();

        assertThat(Engine.validate(job).warnings())
                .extracting(Violation::getField)
                .containsOnlyOnce(field);
    }

    private static void assertDiscountedEeIs(double price, JobResult result, int firstExercise, double percent) {
        for (NettingSetExposure row : Runs.profile(result, "N").subList(0, firstExercise)) {
            assertThat(row.getDiscountedEe()).as(row.getDate()).isCloseTo(price, withinPercentage(percent));
        }
    }
}
