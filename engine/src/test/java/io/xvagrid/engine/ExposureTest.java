package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.G2;
import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.REAL_WORLD;
import static io.xvagrid.engine.Jobs.SIMPLE;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.alone;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.cap;
import static io.xvagrid.engine.Jobs.european;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.inMonths;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.model;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.swaption;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.zeroBond;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.v1.CounterpartyExposure;
import io.xvagrid.v1.G2;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Sampling;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed-form trades against quadrature, parities and no-arbitrage. */
class ExposureTest {
    @ParameterizedTest
    @CsvSource({"0.03, 0.03, 0", "-0.005, -0.02, 0", "0.03, 0.1, -0.4"})
    void aPhysicalEuropeanFollowsQuadrature(double rate, double meanReversion, double lambda) {
        Job.Builder job = flat(
                        rate, "hull_white { mean_reversion: %s volatility { value: 0.01 } }".formatted(meanReversion))
                .addTrades(european("E", 3, 8, rate));
        JobResult result =
                Runs.run(simulating(job, "paths: 32768 " + (lambda == 0 ? "" : "measure { " + REAL_WORLD + " }")));
        HullWhiteOracle oracle = new HullWhiteOracle(rate, meanReversion, 0.01, rate, 6, 6, 16);
        double[][] expected = oracle.profile(true, lambda);

        assertThat(Runs.value(result, "E").getNpv()).isCloseTo(oracle.price(), withinPercentage(0.02));
        Runs.assertClose("ee", Runs.column(Runs.profile(result, "N"), NettingSetExposure::getEe), expected[0], 0.004);
        Runs.assertClose("pfe", Runs.column(Runs.profile(result, "N"), row -> row.getPfe(0)), expected[1], 0.02);
        assertThat(result.getExerciseProbabilities(0).getProbability()).isCloseTo(expected[2][6], within(0.003));
    }

    @Test
    void aSwapsDiscountedExposureIsAStripOfSwaptionsAndCvaTheirWeightedSum() {
        JobResult result = Runs.run(simulating(hullWhite().addTrades(swap("S", payer(0, 5, 0.03))), "paths: 32768"));

        double cva = 0;
        for (int half = 1; half < 10; half++) {
            double swaption = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, half, half, 10).price();
            NettingSetExposure row = Runs.profile(result, "N").get(half);
            assertThat(row.getDiscountedEe()).isCloseTo(swaption, withinPercentage(0.3));
            cva += 0.6
                    * swaption
                    * (Math.exp(-0.02 * HullWhiteOracle.time(half - 1)) - Math.exp(-0.02 * HullWhiteOracle.time(half)));
        }
        assertThat(Runs.xva(result, "N").getCva()).isCloseTo(cva, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            hullWhite | type: MEASURE_TYPE_MONEY_MARKET
            hullWhite | type: MEASURE_TYPE_FORWARD maturity: '15Y'
            hullWhite | type: MEASURE_TYPE_LGM
            hullWhite | type: MEASURE_TYPE_LGM shift: 10
            g2        | type: MEASURE_TYPE_MONEY_MARKET
            g2        | type: MEASURE_TYPE_FORWARD maturity: '15Y'
            lmm       | type: MEASURE_TYPE_MONEY_MARKET
            lmm       | type: MEASURE_TYPE_FORWARD maturity: '12Y'
            lmm       | type: MEASURE_TYPE_FORWARD maturity: '2032-07-01'
            """)
    void deflatedBondsAreMartingalesOnAndOffTheTenorDates(String model, String measure) {
        Job.Builder job = flat(0.03, model(model));
        alone(job, zeroBond("ON", "EUR", TODAY.plusYears(10)));
        alone(job, zeroBond("OFF", "EUR", TODAY.plusDays(3000)));
        JobResult result = Runs.run(simulating(job, "grid { step: '4M' } measure { " + measure + " }"));

        assertMartingale(result, "ON", TODAY.plusYears(10), 0.03, 1);
        assertMartingale(result, "OFF", TODAY.plusDays(3000), 0.03, 1);
    }

    static void assertMartingale(JobResult result, String set, LocalDate maturity, double rate, double spot) {
        double years = ChronoUnit.DAYS.between(TODAY, maturity) / 365.0;
        double price = spot * NOTIONAL * Math.exp(-rate * years);
        for (NettingSetExposure row : Runs.profile(result, set)) {
            assertThat(row.getDiscountedEeStdErr()).isLessThan(2e-3 * price);
            assertThat(row.getDiscountedEe())
                    .as("%s on %s", set, row.getDate())
                    .isCloseTo(
                            row.getTime() < years ? price : 0, within(4 * row.getDiscountedEeStdErr() + 1e-9 * price));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2", "lmm"})
    void theDiscountedMeanOfASwapIsThePriceOfItsLaterFlows(String model) {
        // Fixings fall between the grid's dates, so coupons that are fixed or compounding count too.
        Job.Builder job = simulating(flat(0.03, model(model)), "grid { step: '5M' }");
        for (String index : List.of(SIMPLE, "EUR-ESTR")) {
            alone(job, swap(index, payer(inMonths(1), inMonths(61), 0.01, index).setCalendar("none")));
            for (int paid = 1; paid < 10; paid++) {
                job.addTrades(swap(
                        index + paid,
                        payer(inMonths(1 + 6 * paid), inMonths(61), 0.01, index).setCalendar("none")));
            }
        }
        JobResult result = Runs.run(job);

        for (String index : List.of(SIMPLE, "EUR-ESTR")) {
            for (int date = 2; date <= 12; date++) {
                NettingSetExposure row = Runs.profile(result, index).get(date);
                assertThat(row.getDiscountedEe() - row.getDiscountedEne())
                        .as("%s on %s", index, row.getDate())
                        .isCloseTo(
                                Runs.value(result, index + (5 * date - 1) / 6).getNpv(),
                                within(4 * (row.getDiscountedEeStdErr() + row.getDiscountedEneStdErr())));
            }
        }
    }

    @Test
    void anAmortisingSwapIsTheSumOfItsBullets() {
        Swap.Builder amortising = payer(0, 6, 0.03).clearNotional();
        Job.Builder job = simulating(hullWhite(), "grid { step: '5M' }");
        for (int step = 1; step <= 3; step++) {
            amortising
                    .addNotionalsBuilder()
                    .setUntil(step < 3 ? 2 * step + "Y" : "")
                    .setValue((4 - step) * NOTIONAL);
            job.addTrades(swap("BULLET" + step, payer(0, 2 * step, 0.03)));
        }
        JobResult result = Runs.run(alone(job, swap("A", amortising)));

        assertSameExposure(result, "A", "N", 1e-8);
    }

    @Property(tries = 8, seed = "2")
    void aCapLessAFloorIsASwapOnEveryPath(
            @ForAll @IntRange(min = -100, max = 700) int strikeInBp,
            @ForAll boolean overnight,
            @ForAll boolean twoFactors) {
        double strike = strikeInBp / 1e4;
        String index = overnight ? "EUR-ESTR" : SIMPLE;
        Trade.Builder collar = cap("COLLAR", 1, 37, strike, index);
        collar.getCapFloorBuilder().setFloor(strike).setCalendar("none").setDayCount("ACT/365F");
        Swap.Builder swap = payer(inMonths(1), inMonths(37), strike, index).setCalendar("none");
        swap.getLegsBuilder(1).setDayCount("ACT/365F");
        Job.Builder job = flat(0.03, twoFactors ? G2 : HULL_WHITE).addTrades(swap("S", swap));

        assertSameExposure(
                Runs.run(simulating(alone(job, collar), "paths: 1024 grid { step: '2M' }")), "COLLAR", "N", 1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2"})
    void aLongPayerAndAShortReceiverAreTheForwardSwapOnEveryPath(String model) {
        Trade.Builder receiver = swaption("R", reversed(payer(2, 6, 0.032)), Settlement.SETTLEMENT_PHYSICAL, 4, 4);
        receiver.getSwaptionBuilder().setPosition(Position.POSITION_SHORT);
        Job.Builder job =
                flat(0.03, model(model)).addTrades(european("P", 2, 6, 0.032)).addTrades(receiver);

        assertSameExposure(
                Runs.run(simulating(alone(job, swap("S", payer(2, 6, 0.032))), "paths: 1024 grid { step: '5M' }")),
                "S",
                "N",
                1e-7);
    }

    @ParameterizedTest
    @CsvSource({
        "hullWhite, SETTLEMENT_CASH_PAR_YIELD",
        "g2, SETTLEMENT_CASH_PAR_YIELD",
        "g2, SETTLEMENT_CASH_COLLATERALIZED"
    })
    void aCashSwaptionIsAMartingaleUntilItIsPaid(String model, Settlement settlement) {
        Swap.Builder swap = payer(inMonths(25), inMonths(85), 0.03, SIMPLE);
        Job.Builder job = flat(0.03, model(model)).addTrades(swaption("E", swap, settlement, 4, 4));
        JobResult result = Runs.run(simulating(job, "paths: 4096"));

        List<NettingSetExposure> rows = Runs.profile(result, "N");
        for (NettingSetExposure row : rows.subList(1, 5)) {
            assertThat(row.getDiscountedEe()).isCloseTo(rows.get(0).getEe(), within(4 * row.getDiscountedEeStdErr()));
        }
        assertThat(rows.get(5).getEe()).isZero();
    }

    @Test
    void reversingTheTradesAndSwappingTheCreditSwapsCvaAndDva() {
        String risky = "recovery: 0.3 hazard_rates { value: 0.05 }";
        String safe = "recovery: 0.4 hazard_rates { value: 0.01 }";
        Job.Builder ours = with(
                hullWhite().clearCounterparties(), "counterparties { id: 'C' %s } own { %s }".formatted(risky, safe));
        Job.Builder theirs = with(
                hullWhite().clearCounterparties(), "counterparties { id: 'C' %s } own { %s }".formatted(safe, risky));
        Trade.Builder option = bermudan("B", 1, 4, 0.03);
        Swap.Builder swap = reversed(payer(0, 6, 0.03));
        ours.addTrades(option).addTrades(swap("S", swap));
        option.getSwaptionBuilder().setPosition(Position.POSITION_SHORT);
        theirs.addTrades(option).addTrades(swap("S", reversed(swap)));

        NettingSetXva our = Runs.xva(Runs.run(ours), "N");
        NettingSetXva their = Runs.xva(Runs.run(theirs), "N");
        assertThat(our.getCva()).isPositive().isCloseTo(their.getDva(), withinPercentage(1e-9));
        assertThat(our.getDva()).isPositive().isCloseTo(their.getCva(), withinPercentage(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"SAMPLING_SOBOL", "SAMPLING_PSEUDO_RANDOM", "SAMPLING_ANTITHETIC"})
    void about95PercentOfTwoStandardErrorIntervalsHoldTheTruth(Sampling sampling) {
        double truth = new HullWhiteOracle(0.03, 0.03, 0.01, 0.03, 3, 3, 6).price();
        Job.Builder job = hullWhite().addTrades(swap("S", payer(0, 3, 0.03)));
        int seeds = 400;
        int held = 0;
        for (int seed = 0; seed < seeds; seed++) {
            job.getSimulationBuilder().setPaths(1024).setSampling(sampling).setSeed(seed);
            NettingSetExposure row = Runs.run(job).getExposure(3);
            held += Math.abs(row.getDiscountedEe() - truth) <= 2 * row.getDiscountedEeStdErr() ? 1 : 0;
        }

        // Student's t with 31 degrees of freedom gives 94.6%, and 400 trials a standard deviation of 1.1 points.
        assertThat(held / (double) seeds).isBetween(0.91, 0.98);
    }

    @Test
    void setsWithoutNettingAndCounterpartiesAddExposuresPathByPath() {
        Job.Builder job = with(
                hullWhite(),
                "counterparties { id: 'D' recovery: 0.4 hazard_rates { value: 0.02 } } netting_sets { id: 'GROSS' counterparty: 'D' netting: false }");
        job.addTrades(swap("P", payer(0, 5, 0.03)))
                .addTrades(swap("GP", payer(0, 5, 0.03)).setNettingSet("GROSS"));
        alone(job, swap("R", reversed(payer(0, 5, 0.03))))
                .addTrades(swap("GR", reversed(payer(0, 5, 0.03))).setNettingSet("GROSS"));
        JobResult result = Runs.run(job);

        NettingSetExposure gross = Runs.profile(result, "GROSS").get(4);
        CounterpartyExposure party = result.getCounterpartyExposure(4);
        NettingSetExposure payer = Runs.profile(result, "N").get(4);
        assertThat(gross.getEe()).isCloseTo(payer.getEe() + payer.getEne(), withinPercentage(1e-9));
        assertThat(party.getEe()).isCloseTo(gross.getEe(), withinPercentage(1e-9));
        assertThat(party.getPfe(0))
                .isCloseTo(gross.getPfe(0), withinPercentage(1e-9))
                .isBetween(payer.getPfe(0), 1.5 * payer.getPfe(0));
    }

    @Test
    void theTotalsFollowFromTheProfile() {
        JobResult result = Runs.run(simulating(mixedBook(HULL_WHITE), "grid { step: '5M' }"));
        List<NettingSetExposure> rows = Runs.profile(result, "N");

        double fca = 0;
        double effectiveEpe = 0;
        for (int i = 1; i < rows.size(); i++) {
            double step = rows.get(i).getTime() - rows.get(i - 1).getTime();
            fca += rows.get(i).getDiscountedEe()
                    * Math.exp(-0.03 * rows.get(i - 1).getTime())
                    * 0.005
                    * step;
            effectiveEpe += i <= 2
                    ? Runs.peak(Runs.column(rows.subList(0, i + 1), NettingSetExposure::getEe))
                            * step
                            / rows.get(2).getTime()
                    : 0;
        }
        assertThat(Runs.xva(result, "N").getFca()).isCloseTo(fca, withinPercentage(1e-9));
        assertThat(Runs.xva(result, "N").getEadImm()).isCloseTo(1.4 * effectiveEpe, withinPercentage(1e-9));
        assertThat(Runs.xva(result, "N").getPeakPfe()).isEqualTo(Runs.peak(Runs.column(rows, row -> row.getPfe(0))));
    }

    @Test
    void anEmptyBookAndAMaturedTradeGiveZeros() {
        assertThat(Runs.run(hullWhite().clearNettingSets()).getXvaList()).isEmpty();
        JobResult result = Runs.run(hullWhite().addTrades(swap("OLD", payer(-3, -1, 0.03))));

        assertThat(Runs.xva(result, "N").getCva()).isZero();
        assertThat(result.getWarningsList().toString()).contains("OLD");
    }

    @Test
    void valuesThatOverflowAreAnErrorAndNeverAResult() {
        Job.Builder job = flat(0.03, "hull_white { mean_reversion: -0.05 volatility { value: 0.01 } }")
                .addTrades(swap("S", payer(0, 70, 0.03)));

        assertThatThrownBy(() -> Runs.run(simulating(
                        job, "measure { type: MEASURE_TYPE_REAL_WORLD market_price_of_risk { value: -5 } }")))
                .isInstanceOf(InvalidJobException.class)
                .hasMessageContaining("overflow");
    }

    static void assertSameExposure(JobResult result, String one, String other, double shareOfNotional) {
        List<ToDoubleFunction<NettingSetExposure>> columns =
                List.of(NettingSetExposure::getEe, NettingSetExposure::getEne, row -> row.getPfe(1));
        for (ToDoubleFunction<NettingSetExposure> column : columns) {
            assertThat(Runs.column(Runs.profile(result, one), column))
                    .containsExactly(
                            Runs.column(Runs.profile(result, other), column), within(shareOfNotional * NOTIONAL));
        }
        assertThat(Runs.profile(result, one).get(1).getEe()
                        + Runs.profile(result, one).get(1).getEne())
                .isPositive();
    }
}
