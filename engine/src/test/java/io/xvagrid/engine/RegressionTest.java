package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.EURIBOR;
import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.REAL_WORLD;
import static io.xvagrid.engine.Jobs.alone;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.cap;
import static io.xvagrid.engine.Jobs.european;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.model;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.swaption;
import static io.xvagrid.engine.Jobs.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.ExerciseProbability;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.TradeValue;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Regressed trades against quadrature and closed forms. */
class RegressionTest {
    private static final HullWhiteOracle TWENTY_YEARS = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 2, 39, 40);

    @ParameterizedTest
    @ValueSource(strings = {"VALUATION_METHOD_LSM", "VALUATION_METHOD_SGBM"})
    void aTwentyYearBermudanFollowsQuadratureWithDefaultSettings(String method) {
        Job.Builder job = hullWhite().addTrades(bermudan("B", 1, 20, 0.03));
        alone(job, swaption("CASH", payer(1, 20, 0.03), Settlement.SETTLEMENT_CASH_COLLATERALIZED, 2, 39));
        JobResult result = Runs.run(simulating(job, "paths: 32768 valuation { method: " + method + " }"));

        assertThat(Runs.value(result, "B").getNpv()).isCloseTo(TWENTY_YEARS.price(), withinPercentage(0.3));
        assertThat(Runs.value(result, "B").getMethod()).isEqualToIgnoringCase(method.replace("VALUATION_METHOD_", ""));
        double[][] physical = TWENTY_YEARS.profile(true, 0);
        assertProfile(result, "N", physical, 41);
        assertProfile(result, "CASH", TWENTY_YEARS.profile(false, 0), 41);
        assertThat(result.getExerciseProbabilitiesList().stream()
                        .filter(row -> row.getTrade().equals("B"))
                        .mapToDouble(ExerciseProbability::getProbability)
                        .toArray())
                .containsExactly(Arrays.copyOfRange(physical[2], 2, 40), within(0.006));
    }

    /** The method lsm regresses on the days of margin calls too. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "0.01", "0.04"})
    void carriedFitsGiveTheCvaOfRegressedOnesUnderACsa(String volatility) {
        Job.Builder job =
                flat(0.03, Jobs.HULL_WHITE.replace("0.01", volatility)).addTrades(bermudan("B", 3, 8, 0.02));
        job.getNettingSetsBuilder(0).getCsaBuilder().setMarginPeriodOfRisk("14D");
        NettingSetXva carried = Runs.xva(Runs.run(job), "N");
        NettingSetXva regressed =
                Runs.xva(Runs.run(simulating(job, "valuation { method: VALUATION_METHOD_LSM }")), "N");

        assertThat(carried.getCva())
                .isPositive()
                .isCloseTo(regressed.getCva(), within(3 * regressed.getCvaStdErr() + 1e-6 * regressed.getCva()));
    }

    @Test
    void fitsThatAreCarriedBackFromALaterDayFollowQuadrature() {
        HullWhiteOracle oracle = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 6, 15, 16);
        Job.Builder job = simulating(hullWhite().addTrades(bermudan("B", 3, 8, 0.03)), "paths: 32768");
        List<String> halfYears = Runs.profile(Runs.run(job), "N").stream()
                .skip(1)
                .limit(5)
                .map(NettingSetExposure::getDate)
                .toList();
        var grid = job.getSimulationBuilder().clearGrid().getGridBuilder();
        halfYears.forEach(date ->
                grid.addDates(date).addDates(LocalDate.parse(date).plusDays(15).toString()));
        List<NettingSetExposure> rows = Runs.profile(Runs.run(job), "N");

        double[][] expected = oracle.profile(true, 0);
        for (int half = 1; half <= halfYears.size(); half++) {
            assertThat(rows.get(2 * half - 1).getEe()).isCloseTo(expected[0][half], withinPercentage(0.3));
            assertThat(rows.get(2 * half - 1).getPfe(0)).isCloseTo(expected[1][half], withinPercentage(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"REAL_WORLD_TRAINING_WIDE", "REAL_WORLD_TRAINING_WEIGHTED"})
    void realWorldExposureFollowsQuadratureAndThePriceStaysRiskNeutral(String training) {
        HullWhiteOracle oracle = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 6, 15, 16);
        Job.Builder job = hullWhite().addTrades(bermudan("B", 3, 8, 0.03));
        JobResult result = Runs.run(simulating(
                job,
                "paths: 32768 measure { %s } valuation { real_world_training: %s }".formatted(REAL_WORLD, training)));

        assertThat(Runs.value(result, "B").getNpv()).isCloseTo(oracle.price(), withinPercentage(0.3));
        assertProfile(result, "N", oracle.profile(true, -0.4), 17);
    }

    @ParameterizedTest
    @CsvSource({
        "hullWhite, VALUATION_METHOD_LSM",
        "hullWhite, VALUATION_METHOD_SGBM",
        "g2, VALUATION_METHOD_LSM",
        "g2, VALUATION_METHOD_SGBM"
    })
    void regressedVanillasFollowTheirClosedForms(String model, String method) {
        Job.Builder job = simulating(flat(0.03, model(model)), "grid { step: '5M' }");
        alone(job, swap("SWAP", payer("2021-04-07", "6Y", 0.03, EURIBOR)));
        alone(job, cap("CAP", 2, 62, 0.04, EURIBOR));
        alone(job, european("EUROPEAN", 3, 7, 0.04));
        JobResult exact = Runs.run(job);
        JobResult regressed = Runs.run(simulating(job, "valuation { method: " + method + " }"));

        for (String set : List.of("SWAP", "CAP", "EUROPEAN")) {
            List<NettingSetExposure> rows = Runs.profile(exact, set);
            assertProfile(
                    regressed,
                    set,
                    new double[][] {
                        Runs.column(rows, NettingSetExposure::getEe), Runs.column(rows, row -> row.getPfe(0))
                    },
                    rows.size());
            assertThat(Runs.value(exact, set).getMethod()).isEqualTo("closedForm");
            assertThat(Runs.value(regressed, set).getAverageRse()).isStrictlyBetween(0.0, 0.005);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0, -0.01})
    void aBermudanIsWorthAtLeastEachEuropeanAndOneDateIsTheEuropean(double rate) {
        Job.Builder job = simulating(flat(rate, HULL_WHITE), "paths: 32").addTrades(bermudan("B", 2, 5, rate));
        IntStream.range(4, 10)
                .forEach(half -> job.addTrades(
                        swaption("E" + half, payer(2, 5, rate), Settlement.SETTLEMENT_PHYSICAL, half, half)));
        JobResult result = Runs.run(job);
        JobResult regressed = Runs.run(simulating(job, "valuation { method: VALUATION_METHOD_LSM }"));

        double bermudan = Runs.value(result, "B").getNpv();
        assertThat(bermudan)
                .isCloseTo(new HullWhiteOracle(rate, 0.03, 0.01, rate, 4, 9, 10).price(), withinPercentage(0.3));
        for (int half = 4; half < 10; half++) {
            double european = Runs.value(result, "E" + half).getNpv();
            assertThat(bermudan).isGreaterThan(european);
            assertThat(Runs.value(regressed, "E" + half).getNpv()).isCloseTo(european, withinPercentage(0.3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"BASIS_POWER", "BASIS_LAGUERRE", "BASIS_HERMITE", "BASIS_LEGENDRE"})
    void everyGlobalBasisPricesABermudan(String basis) {
        Job.Builder job = simulating(
                hullWhite().addTrades(bermudan("B", 2, 5, 0.03)),
                "paths: 32 valuation { degree: 8 basis: " + basis + " }");

        assertThat(Runs.value(Runs.run(job), "B").getNpv())
                .isCloseTo(new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 4, 9, 10).price(), withinPercentage(1));
    }

    @Test
    void theSignOnlyEstimatorMendsTheCvaOfAPoorFit() {
        Job.Builder job = simulating(hullWhite().addTrades(european("E", 4, 8, 0.045)), "paths: 32768");
        double exact = Runs.xva(Runs.run(job), "N").getCva();

        double poor = Runs.xva(
                        Runs.run(simulating(
                                job, "valuation { method: VALUATION_METHOD_LSM basis: BASIS_POWER degree: 1 }")),
                        "N")
                .getCva();
        double signOnly = Runs.xva(Runs.run(simulating(job, "valuation { sign_only: true }")), "N")
                .getCva();

        assertThat(Math.abs(poor / exact - 1)).isGreaterThan(0.05);
        assertThat(signOnly).isCloseTo(exact, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void anExerciseTodayHasHappenedAndCashPaidTodayIsGone(int lastExercise) {
        Job.Builder job = hullWhite().addTrades(swap("S", payer(0, 2, -0.02)));
        alone(job, swaption("PHYSICAL", payer(0, 2, -0.02), Settlement.SETTLEMENT_PHYSICAL, 0, lastExercise));
        alone(job, swaption("CASH", payer(0, 2, -0.02), Settlement.SETTLEMENT_CASH_COLLATERALIZED, 0, lastExercise));
        JobResult result = Runs.run(job);

        ExposureTest.assertSameExposure(result, "PHYSICAL", "N", 1e-8);
        assertThat(Runs.column(Runs.profile(result, "CASH"), NettingSetExposure::getEe))
                .containsOnly(0);
    }

    @Test
    void anAmericanIsWorthMoreThanItsBermudanAndAnAmortisingBermudanLessThanItsBullets() {
        Trade.Builder american = trade("AMERICAN")
                .setSwaption(Swaption.newBuilder()
                        .setPosition(Position.POSITION_LONG)
                        .setSwap(payer(1, 4, 0.03))
                        .setNoticeDays(0)
                        .setExerciseStyle(ExerciseStyle.EXERCISE_STYLE_AMERICAN));
        Trade.Builder amortising = bermudan("AMORTISING", 1, 4, 0.03);
        amortising
                .getSwaptionBuilder()
                .getSwapBuilder()
                .clearNotional()
                .addNotionals(Step.newBuilder().setUntil("3Y").setValue(2 * NOTIONAL))
                .addNotionals(Step.newBuilder().setValue(NOTIONAL));
        JobResult result = Runs.run(simulating(hullWhite().addTrades(american).addTrades(amortising), "paths: 32"));

        double longer = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 2, 7, 8).price();
        double shorter = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 2, 5, 6).price();
        assertThat(Runs.value(result, "AMERICAN").getNpv()).isBetween(longer, 1.05 * longer);
        // The bullets may be exercised apart, which is worth a little.
        assertThat(Runs.value(result, "AMORTISING").getNpv()).isBetween(0.97 * (longer + shorter), longer + shorter);
    }

    @Test
    void aCancellableSwapIsTheSwapAndTheRightToEnterItsOpposite() {
        Swap.Builder cancellable = payer(0, 5, 0.03);
        Trade.Builder right = swaption("R", reversed(cancellable), Settlement.SETTLEMENT_PHYSICAL, 2, 9);
        Job.Builder job = hullWhite().addTrades(swap("S", cancellable)).addTrades(right);
        cancellable
                .getCancellationBuilder()
                .setPosition(Position.POSITION_LONG)
                .addAllExerciseDates(right.getSwaption().getExerciseDatesList());

        ExposureTest.assertSameExposure(
                Runs.run(alone(job, swap("CANCELLABLE", cancellable))), "CANCELLABLE", "N", 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"VALUATION_METHOD_LSM", "VALUATION_METHOD_SGBM"})
    void degenerateRegressionsGiveSoundValues(String method) {
        String valuation = "paths: 64 valuation { method: " + method + " training_paths: %d bundles: 1024 }";
        Job.Builder still = flat(0.03, "hull_white { mean_reversion: 0.03 volatility { value: 0 } }")
                .addTrades(bermudan("B", 1, 4, 0.02))
                .addTrades(swap("S", payer(1, 4, 0.02)));
        JobResult withoutVolatility = Runs.run(simulating(still, valuation.formatted(256)));
        Job.Builder few = hullWhite().addTrades(bermudan("B", 1, 4, 0.03)).addTrades(bermudan("NEVER", 1, 4, 0.4));
        JobResult onFewPaths = Runs.run(simulating(few, valuation.formatted(32)));

        assertThat(Runs.value(withoutVolatility, "B").getNpv())
                .isCloseTo(Runs.value(withoutVolatility, "S").getNpv(), withinPercentage(1e-8));
        assertThat(Runs.value(onFewPaths, "NEVER").getNpv()).isZero();
        TradeValue rough = Runs.value(onFewPaths, "B");
        double truth = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 2, 7, 8).price();
        assertThat(rough.getNpv()).isBetween(0.5 * truth, truth + 4 * rough.getNpvStdErr());
        assertThat(onFewPaths.toString()).doesNotContain("NaN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "lmm"})
    void nestedSimulationAgreesWithTheRegression(String model) {
        Job.Builder job = simulating(flat(0.03, model(model)).addTrades(bermudan("B", 1, 3, 0.03)), "paths: 64");
        JobResult regressed = Runs.run(job);
        JobResult nested = Runs.run(simulating(job, "valuation { method: VALUATION_METHOD_NESTED inner_paths: 2048 }"));

        assertThat(Runs.value(nested, "B").getMethod()).isEqualTo("nested");
        assertThat(Runs.value(nested, "B").getAverageRse()).isStrictlyBetween(0.0, 0.005);
        Runs.assertClose(
                "ee",
                Runs.column(nested.getExposureList(), NettingSetExposure::getEe),
                Runs.column(regressed.getExposureList(), NettingSetExposure::getEe),
                0.01);
    }

    private static void assertProfile(JobResult result, String set, double[][] expected, int dates) {
        List<NettingSetExposure> rows = Runs.profile(result, set).subList(0, dates);
        Runs.assertClose(set + " ee", Runs.column(rows, NettingSetExposure::getEe), expected[0], 0.01);
        Runs.assertClose(set + " pfe", Runs.column(rows, row -> row.getPfe(0)), expected[1], 0.02);
    }
}
