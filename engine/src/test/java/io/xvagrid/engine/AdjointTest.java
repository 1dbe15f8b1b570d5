package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.EURIBOR;
import static io.xvagrid.engine.Jobs.G2;
import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.alone;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.cap;
import static io.xvagrid.engine.Jobs.european;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.inMonths;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.reversed;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.swaption;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.withDollars;
import static io.xvagrid.engine.Jobs.zeroBond;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.protobuf.Message;
import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.currency.Currency;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.index.IborIndices;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.market.curve.CurveName;
import com.opengamma.strata.market.curve.Curves;
import com.opengamma.strata.market.curve.InterpolatedNodalCurve;
import com.opengamma.strata.market.curve.interpolator.CurveExtrapolators;
import com.opengamma.strata.market.curve.interpolator.CurveInterpolators;
import com.opengamma.strata.market.param.CurrencyParameterSensitivities;
import com.opengamma.strata.pricer.rate.ImmutableRatesProvider;
import com.opengamma.strata.pricer.swap.DiscountingSwapProductPricer;
import com.opengamma.strata.product.common.BuySell;
import com.opengamma.strata.product.swap.ResolvedSwap;
import com.opengamma.strata.product.swap.type.FixedIborSwapConventions;
import io.xvagrid.engine.analytics.Bump;
import io.xvagrid.engine.analytics.MarketBumps;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.BookSensitivity;
import io.xvagrid.v1.CounterpartySensitivity;
import io.xvagrid.v1.Hedge;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Sensitivity;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The adjoint sweep against central differences of whole runs: to 2% of each factor's largest bucket, or three standard errors. */
class AdjointTest {
    private static final String STEPPED =
            "hull_white { mean_reversion: 0.04 volatility { until: '18M' value: 0.008 } volatility { until: '4Y' value: 0.012 } volatility { value: 0.01 } }";
    private static final String CSA = "csa { margin_period_of_risk: '14D' }";
    private static final String MINIMUM_TRANSFER =
            "csa { minimum_transfer: 15000 threshold: 4000 margin_period_of_risk: '14D' }";

    static Stream<Arguments> books() {
        return Stream.of(
                Arguments.of(
                        "swaps",
                        market(STEPPED, "")
                                .addTrades(swap("S", payer("2021-04-07", "6Y", 0.034, EURIBOR)))
                                .addTrades(swap("O", reversed(payer("2021-05-11", "3Y", 0.028, "EUR-ESTR"))))),
                Arguments.of(
                        "a swap that fixes today",
                        market(STEPPED, "").addTrades(swap("S", payer("2021-03-17", "2Y", 0.03, EURIBOR)))),
                Arguments.of(
                        "a minimum transfer",
                        market(STEPPED, MINIMUM_TRANSFER)
                                .addTrades(swap("S", payer("2021-04-07", "6Y", 0.031, EURIBOR)))),
                Arguments.of("caps and a FRA", options(market(STEPPED, ""))),
                Arguments.of("caps under a CSA", options(market(STEPPED, CSA))),
                Arguments.of(
                        "a physical European",
                        market(STEPPED, "")
                                .addTrades(european("E", 2, 6, 0.03))
                                .addTrades(swap("S", reversed(payer(1, 5, 0.025))))),
                Arguments.of("a Bermudan", market(STEPPED, "").addTrades(bermudan("B", 1, 6, 0.03))),
                Arguments.of("a Bermudan under a CSA", market(STEPPED, CSA).addTrades(bermudan("B", 1, 6, 0.03))),
                Arguments.of(
                        "sold and cash rights without netting",
                        market(STEPPED, "netting: false")
                                .addTrades(sold(bermudan("B", 1, 5, 0.028)))
                                .addTrades(swaption(
                                        "C",
                                        reversed(payer(1, 5, 0.03)),
                                        Settlement.SETTLEMENT_CASH_COLLATERALIZED,
                                        2,
                                        8))),
                Arguments.of(
                        "G2++",
                        market(G2, "")
                                .addTrades(swap("O", payer("2021-05-11", "6Y", 0.03, "EUR-ESTR")))
                                .addTrades(european("E", 2, 6, 0.03))),
                Arguments.of(
                        "G2++ under a CSA",
                        market(G2, CSA)
                                .addTrades(swap("S", reversed(payer(1, 4, 0.03))))
                                .addTrades(european("E", 3, 7, 0.03))),
                Arguments.of("a cross-currency swap", crossCurrency("")),
                Arguments.of("the same under a CSA", crossCurrency(CSA)),
                Arguments.of(
                        "a calibrated model",
                        with(market("hull_white { mean_reversion: 0.03 calibration { coterminal: '4Y' } }", ""), """
                        market { swaption_vols { currency: 'EUR' index: 'EUR-EURIBOR-6M' type: VOLATILITY_TYPE_NORMAL
                          quotes { expiry: '1Y' tenor: '3Y' value: 0.008 } quotes { expiry: '2Y' tenor: '2Y' value: 0.009 }
                          quotes { expiry: '3Y' tenor: '1Y' value: 0.0095 } } }
                        """)
                                .addTrades(swap("S", payer("2021-04-07", "5Y", 0.034, EURIBOR)))));
    }

    @ParameterizedTest(name = "[{0}]")
    @MethodSource("books")
    void agreesWithCentralBumps(String name, Job.Builder book) {
        // A difference of two runs is much noisier than the sweep, above all where paths jump.
        Job job = simulating(
                        book.clone(),
                        "paths: " + (book.getNettingSets(0).getCsa().getMinimumTransfer() > 0 ? 262_144 : 32_768)
                                + " valuation { training_paths: 32768 }")
                .build();
        boolean bermudan = job.getTradesList().stream()
                .anyMatch(trade -> trade.getSwaption().getExerciseDatesCount() > 1);
        // In bumps: wide enough that many paths cross each step. Training again adds noise of its own.
        int width = bermudan ? 16 : 4;
        // Few paths lie at an exercise boundary, so its term needs as many as the bumps have.
        Job.Builder swept = bermudan ? job.toBuilder() : book.clone();
        List<Sensitivity> rows =
                run(with(swept, "analytics { sensitivities: true }").build()).getSensitivitiesList().stream()
                        .filter(row -> !row.getFactor().equals("credit"))
                        .toList();
        List<Bump<Job>> up = MarketBumps.of(job, TODAY, width);
        List<Bump<Job>> down = MarketBumps.of(job, TODAY, -width);
        assertThat(rows).hasSameSizeAs(up).allMatch(row -> row.getMethod().equals("adjoint"));
        List<List<NettingSetXva>> runs = IntStream.range(0, up.size())
                .mapToObj(i -> List.of(
                        run(up.get(i).bumped()).getXva(0),
                        run(down.get(i).bumped()).getXva(0)))
                .toList();

        SoftAssertions softly = new SoftAssertions();
        for (String figure : List.of("npv", "cva", "dva", "fca", "fba")) {
            double[] central = runs.stream()
                    .mapToDouble(pair -> (read(pair.get(0), figure) - read(pair.get(1), figure)) / (2 * width))
                    .toArray();
            for (int i = 0; i < central.length; i++) {
                Sensitivity row = rows.get(i);
                double largest = IntStream.range(0, central.length)
                        .filter(j -> rows.get(j).getFactor().equals(row.getFactor()))
                        .mapToDouble(j -> Math.abs(central[j]))
                        .max()
                        .orElseThrow();
                softly.assertThat(read(row, figure))
                        .as("%s %s %s", figure, row.getName(), row.getBucket())
                        .isCloseTo(
                                central[i],
                                within(Math.max(0.02 * largest, 3 * read(row, figure + "_std_err")) + 1e-9));
            }
        }
        softly.assertAll();
    }

    /** A bump's second order is half a basis point for each year, and so up to 0.03% here. */
    @Test
    void aSwapsDeltasAreStratas() {
        LocalDate start = LocalDate.of(2021, 4, 7);
        Swap.Builder swap = payer(start.toString(), "6Y", 0.02, EURIBOR);
        swap.getLegsBuilder(0).setFrequency("1Y").setDayCount("30/360");
        JobResult result = sensitivities(simulating(market(STEPPED, "").addTrades(swap("S", swap)), "paths: 32"), "");

        ImmutableRatesProvider rates = ImmutableRatesProvider.builder(TODAY)
                .discountCurve(Currency.EUR, strataCurve("EUR", new int[] {1, 3, 7}, 0.025, 0.028, 0.031))
                .iborIndexCurve(IborIndices.EUR_EURIBOR_6M, strataCurve("EURIBOR", new int[] {2, 7}, 0.03, 0.034))
                .build();
        ResolvedSwap product = FixedIborSwapConventions.EUR_FIXED_1Y_EURIBOR_6M
                .toTrade(TODAY, start, start.plusYears(6), BuySell.BUY, NOTIONAL, 0.02)
                .getProduct()
                .resolve(ReferenceData.standard());
        CurrencyParameterSensitivities deltas = rates.parameterSensitivity(DiscountingSwapProductPricer.DEFAULT
                        .presentValueSensitivity(product, rates)
                        .build())
                .multipliedBy(1e-4);
        for (String curve : List.of("EUR", "EURIBOR")) {
            Runs.assertClose(
                    curve,
                    result.getSensitivitiesList().stream()
                            .filter(row -> row.getFactor().equals("rate")
                                    && row.getName().equals(curve))
                            .mapToDouble(Sensitivity::getNpv)
                            .toArray(),
                    deltas.getSensitivity(CurveName.of(curve), Currency.EUR)
                            .getSensitivity()
                            .toArray(),
                    3e-4);
        }
    }

    @Test
    void closedFormsHaveTheValueChangesOfABump() {
        Job.Builder job = simulating(
                options(crossCurrency(""))
                        .addTrades(swap("T", payer("2021-03-17", "2Y", 0.03, EURIBOR)))
                        .addTrades(european("E", 2, 6, 0.03)),
                "paths: 32");
        List<Sensitivity> swept = sensitivities(job, "").getSensitivitiesList();
        List<Sensitivity> bumped = sensitivities(job, "sensitivity_method: SENSITIVITY_METHOD_BUMP")
                .getSensitivitiesList();

        assertThat(bumped).allMatch(row -> row.getMethod().equals("bump"));
        assertThat(swept).allMatch(row -> row.getNpvStdErr() == 0);
        assertThat(swept.stream().mapToDouble(Sensitivity::getNpv).toArray())
                .containsExactly(
                        bumped.stream().mapToDouble(Sensitivity::getNpv).toArray(), within(1e-6));
    }

    @Test
    void aSetThatTheSweepDoesNotCoverIsBumpedBesideTheOthers() {
        Job.Builder job = simulating(
                market(STEPPED, "").addTrades(bermudan("B", 1, 3, 0.03)),
                "paths: 256 valuation { training_paths: 256 }");
        List<Sensitivity> alone = sensitivities(job, "").getSensitivitiesList();
        alone(job, swaption("P", payer(1, 3, 0.03), Settlement.SETTLEMENT_CASH_PAR_YIELD, 2, 4));
        List<Sensitivity> rows = sensitivities(job, "").getSensitivitiesList();

        assertThat(rows.subList(0, alone.size())).isEqualTo(alone);
        assertThat(rows.subList(alone.size(), rows.size()))
                .isEqualTo(sensitivities(job, "sensitivity_method: SENSITIVITY_METHOD_BUMP")
                        .getSensitivitiesList()
                        .subList(alone.size(), rows.size()))
                .anyMatch(row -> row.getCva() != 0);
    }

    @Test
    void errorsCoverTheSpreadOverSeeds() {
        Job.Builder job = simulating(
                market(STEPPED, MINIMUM_TRANSFER)
                        .addTrades(bermudan("B", 1, 5, 0.03))
                        .addTrades(swap("S", reversed(payer(0, 3, 0.028)))),
                "paths: 4096 valuation { training_paths: 4096 }");
        List<List<Sensitivity>> runs = IntStream.range(0, 16)
                .mapToObj(seed -> sensitivities(simulating(job, "seed: " + seed), "").getSensitivitiesList().stream()
                        .filter(row -> row.getCvaStdErr() > 0)
                        .toList())
                .toList();
        double squares = IntStream.range(0, runs.get(0).size())
                .mapToDouble(row -> StatUtils.variance(runs.stream()
                                .mapToDouble(run -> run.get(row).getCva())
                                .toArray())
                        * runs.size()
                        / StatUtils.sumSq(runs.stream()
                                .mapToDouble(run -> run.get(row).getCvaStdErr())
                                .toArray()))
                .average()
                .orElseThrow();

        assertThat(Math.sqrt(squares)).isBetween(0.5, 1.5);
    }

    @Test
    void totalsAddUpAndTheBooksHedgeIsTheSumOfTheSets() {
        JobResult result = sensitivities(mixedBook(HULL_WHITE), "");

        for (BookSensitivity total : result.getBookSensitivitiesList()) {
            List<Sensitivity> rows = result.getSensitivitiesList().stream()
                    .filter(row -> row.getFactor().equals(total.getFactor())
                            && row.getName().equals(total.getName())
                            && row.getBucket().equals(total.getBucket()))
                    .toList();
            assertThat(total.getCva())
                    .isNotZero()
                    .isCloseTo(rows.stream().mapToDouble(Sensitivity::getCva).sum(), within(1e-9));
            assertThat(total.getCvaStdErr())
                    .isPositive()
                    .isLessThanOrEqualTo(
                            rows.stream().mapToDouble(Sensitivity::getCvaStdErr).sum() * 1.5);
        }
        assertThat(result.getCounterpartySensitivitiesList().stream()
                        .mapToDouble(CounterpartySensitivity::getFba)
                        .sum())
                .isCloseTo(
                        result.getSensitivitiesList().stream()
                                .mapToDouble(Sensitivity::getFba)
                                .sum(),
                        within(1e-9));
        assertThat(result.getBookHedges(0).getCvaNotional())
                .isCloseTo(
                        result.getHedgesList().stream()
                                .mapToDouble(Hedge::getCvaNotional)
                                .sum(),
                        withinPercentage(1e-6));
    }

    /** A sure payment's CVA is {@code (1 - R) N exp(-r T) (1 - exp(-h t))}, with t the last date before it. */
    @Test
    void aSurePaymentHasTheGammasOfItsFormula() {
        JobResult result = run(with(
                        hullWhite()
                                .addTrades(
                                        zeroBond("Z", "EUR", TODAY.plusYears(10).plusDays(1))),
                        "analytics { gammas: true }")
                .build());

        double years = HullWhiteOracle.time(20);
        double loss = 0.6 * Runs.value(result, "Z").getNpv();
        assertThat(result.getGammas(0).getGamma())
                .isCloseTo(loss * -Math.expm1(-0.02 * years) * years * years * 1e-8, withinPercentage(0.3));
        assertThat(result.getBookGammas(0).getCrossGamma())
                .isCloseTo(-loss * Math.exp(-0.02 * years) * years * years * 1e-8, withinPercentage(0.3));
        assertThat(result.getSensitivitiesList()).isEmpty();
    }

    private static InterpolatedNodalCurve strataCurve(String name, int[] years, double... zeroRates) {
        DoubleArray times = DoubleArray.of(years.length, i -> HullWhiteOracle.time(2 * years[i]));
        return InterpolatedNodalCurve.of(
                Curves.zeroRates(name, DayCounts.ACT_365F),
                times,
                DoubleArray.copyOf(zeroRates),
                CurveInterpolators.PRODUCT_LINEAR,
                CurveExtrapolators.FLAT,
                CurveExtrapolators.PRODUCT_LINEAR);
    }

    private static JobResult sensitivities(Job.Builder job, String more) {
        return run(with(job.clone(), "analytics { sensitivities: true " + more + " }")
                .build());
    }

    private static Job.Builder market(String model, String terms) {
        Job.Builder job = flat(0.03, model).clearMarket().clearNettingSets();
        return with(job, """
                market {
                  curves { name: 'EUR' currency: 'EUR' discount: true indices: ['SIMPLE', 'EUR-ESTR']
                    zero_rates { at: '1Y' value: 0.025 } zero_rates { at: '3Y' value: 0.028 } zero_rates { at: '7Y' value: 0.031 } }
                  curves { name: 'EURIBOR' currency: 'EUR' indices: 'EUR-EURIBOR-6M'
                    zero_rates { at: '2Y' value: 0.03 } zero_rates { at: '7Y' value: 0.034 } }
                }
                own { recovery: 0.4 cds_spreads { at: '5Y' value: 0.01 } borrowing_spread: 0.005 lending_spread: 0.002 }
                netting_sets { id: 'N' counterparty: 'C' %s }
                simulation { paths: 8192 grid { step: '5M' } valuation { training_paths: 16384 } }
                """.formatted(terms));
    }

    private static Job.Builder options(Job.Builder job) {
        return with(job.addTrades(cap("C", 2, 62, 0.035, EURIBOR)).addTrades(cap("O", 1, 37, 0.028, "EUR-ESTR")), """
                trades { id: 'F' netting_set: 'N' fra { position: POSITION_SHORT notional: 1e6 index: 'EUR-EURIBOR-6M' start: '2022-09-15' end: '2023-03-15' fixed_rate: 0.03 } }
                """);
    }

    private static Job.Builder crossCurrency(String terms) {
        Swap.Builder swap = Swap.newBuilder()
                .setStart("2021-04-07")
                .setEnd("6Y")
                .setExchangeNotional(true)
                .addLegs(Leg.newBuilder()
                        .setSide(Side.SIDE_PAY)
                        .setCurrency("EUR")
                        .setNotional(NOTIONAL)
                        .setIndex("EUR-ESTR")
                        .setFrequency("6M"))
                .addLegs(Leg.newBuilder()
                        .setSide(Side.SIDE_RECEIVE)
                        .setCurrency("USD")
                        .setNotional(1.25 * NOTIONAL)
                        .setFixedRate(0.05)
                        .setFrequency("1Y")
                        .setDayCount("ACT/360"));
        return withDollars(market(STEPPED, terms), false)
                .addTrades(swap("X", swap))
                .addTrades(swaption(
                        "U",
                        payer(inMonths(24), inMonths(72), 0.05, "USD-SIMPLE"),
                        Settlement.SETTLEMENT_PHYSICAL,
                        4,
                        4));
    }

    private static Trade.Builder sold(Trade.Builder trade) {
        trade.getSwaptionBuilder().setPosition(Position.POSITION_SHORT);
        return trade;
    }

    private static JobResult run(Job job) {
        return Runs.run(job, 1, Kernels.fastest());
    }

    private static double read(Message row, String field) {
        return (double) row.getField(row.getDescriptorForType().findFieldByName(field));
    }
}
