package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.HULL_WHITE;
import static io.xvagrid.engine.resolve.JobText.PARTIES;
import static io.xvagrid.engine.resolve.JobText.TODAY;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.npv;
import static io.xvagrid.engine.resolve.JobText.payer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.StandardId;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.Tenor;
import com.opengamma.strata.basics.index.IborIndex;
import com.opengamma.strata.basics.index.OvernightIndex;
import com.opengamma.strata.data.ImmutableMarketData;
import com.opengamma.strata.data.ImmutableMarketDataBuilder;
import com.opengamma.strata.market.ValueType;
import com.opengamma.strata.market.curve.CurveGroupName;
import com.opengamma.strata.market.curve.CurveName;
import com.opengamma.strata.market.curve.CurveNode;
import com.opengamma.strata.market.curve.CurveNodeDate;
import com.opengamma.strata.market.curve.InterpolatedNodalCurveDefinition;
import com.opengamma.strata.market.curve.RatesCurveGroupDefinition;
import com.opengamma.strata.market.curve.RatesCurveGroupDefinitionBuilder;
import com.opengamma.strata.market.curve.interpolator.CurveExtrapolators;
import com.opengamma.strata.market.curve.interpolator.CurveInterpolators;
import com.opengamma.strata.market.curve.node.FixedIborSwapCurveNode;
import com.opengamma.strata.market.curve.node.FixedOvernightSwapCurveNode;
import com.opengamma.strata.market.curve.node.FraCurveNode;
import com.opengamma.strata.market.curve.node.IborFixingDepositCurveNode;
import com.opengamma.strata.market.observable.QuoteId;
import com.opengamma.strata.pricer.curve.RatesCurveCalibrator;
import com.opengamma.strata.pricer.rate.ImmutableRatesProvider;
import com.opengamma.strata.product.deposit.type.IborFixingDepositTemplate;
import com.opengamma.strata.product.fra.type.FraTemplate;
import com.opengamma.strata.product.swap.type.FixedIborSwapConvention;
import com.opengamma.strata.product.swap.type.FixedIborSwapTemplate;
import com.opengamma.strata.product.swap.type.FixedOvernightSwapConvention;
import com.opengamma.strata.product.swap.type.FixedOvernightSwapTemplate;
import com.opengamma.strata.product.swap.type.ImmutableFixedIborSwapConvention;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.v1.Job;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurveBootstrapTest {
    private static final String EUR_QUOTES = """
            market {
              curves { name: "OIS" currency: "EUR" discount: true indices: "EUR-ESTR" interpolation: INTERPOLATION_%1$s
                quotes { type: QUOTE_TYPE_DEPOSIT tenor: "1D" value: -0.0054 }
                quotes { type: QUOTE_TYPE_OIS tenor: "1Y" value: -0.0057 }
                quotes { type: QUOTE_TYPE_OIS tenor: "5Y" value: -0.0049 }
                quotes { type: QUOTE_TYPE_OIS tenor: "30Y" value: 0.0022 } }
              curves { name: "6M" currency: "EUR" indices: "EUR-EURIBOR-6M" interpolation: INTERPOLATION_%1$s
                quotes { type: QUOTE_TYPE_SWAP tenor: "30Y" value: 0.004 }
                quotes { type: QUOTE_TYPE_DEPOSIT tenor: "6M" value: -0.0034 }
                quotes { type: QUOTE_TYPE_FRA start: "6M" tenor: "6M" value: -0.0036 }
                quotes { type: QUOTE_TYPE_SWAP tenor: "7Y" value: -0.0017 } }
            }
            """;

    @ParameterizedTest
    @CsvSource({
        "EUR-FIXED-1Y-ESTR-OIS, EUR-FIXED-1Y-EURIBOR-6M, -0.005",
        "EUR-FIXED-1Y-EONIA-OIS, EUR-FIXED-1Y-EURIBOR-3M, 0.01",
        "USD-FIXED-1Y-SOFR-OIS, USD-FIXED-6M-LIBOR-3M, 0.04",
        "GBP-FIXED-1Y-SONIA-OIS, GBP-FIXED-6M-LIBOR-6M, 0.03",
        "CHF-FIXED-1Y-SARON-OIS, CHF-FIXED-1Y-LIBOR-6M, -0.008",
        "JPY-FIXED-1Y-TONAR-OIS, JPY-FIXED-6M-LIBOR-6M, 0"
    })
    void bothCurvesAreStratas(String oisName, String swapName, double level) {
        FixedOvernightSwapConvention ois = FixedOvernightSwapConvention.of(oisName);
        FixedIborSwapConvention given = FixedIborSwapConvention.of(swapName);
        // Strata adjusts a LIBOR leg by London's holidays alone. We adjust both legs by the fixed leg's calendar.
        FixedIborSwapConvention swap = ImmutableFixedIborSwapConvention.of(
                swapName,
                given.getFixedLeg(),
                given.getFloatingLeg().toBuilder()
                        .accrualBusinessDayAdjustment(given.getFixedLeg().getAccrualBusinessDayAdjustment())
                        .build());
        OvernightIndex overnight = ois.getFloatingLeg().getIndex();
        IborIndex term = swap.getFloatingLeg().getIndex();
        String currency = term.getCurrency().getCode();
        String tenor = term.getTenor().toString();
        ImmutableMarketDataBuilder data = ImmutableMarketData.builder(TODAY);
        Quotes discount = new Quotes(data, level);
        for (Tenor each : List.of(Tenor.TENOR_1Y, Tenor.TENOR_2Y, Tenor.TENOR_5Y, Tenor.TENOR_10Y, Tenor.TENOR_30Y)) {
            discount.add(
                    "OIS",
                    "",
                    each.toString(),
                    (id, date) -> FixedOvernightSwapCurveNode.of(FixedOvernightSwapTemplate.of(each, ois), id)
                            .withDate(date));
        }
        Quotes projection = new Quotes(data, level + 0.002);
        projection.add(
                "DEPOSIT",
                "",
                tenor,
                (id, date) -> IborFixingDepositCurveNode.of(IborFixingDepositTemplate.of(term), id)
                        .withDate(date));
        projection.add(
                "FRA",
                "3M",
                tenor,
                (id, date) -> FraCurveNode.of(FraTemplate.of(Period.ofMonths(3), term), id)
                        .withDate(date));
        for (Tenor each : List.of(Tenor.TENOR_2Y, Tenor.TENOR_7Y, Tenor.TENOR_20Y)) {
            projection.add(
                    "SWAP",
                    "",
                    each.toString(),
                    (id, date) -> FixedIborSwapCurveNode.of(FixedIborSwapTemplate.of(each, swap), id)
                            .withDate(date));
        }

        FittedJob fitted = JobResolver.fit(job(
                (PARTIES + HULL_WHITE).replace("EUR", currency),
                "market { curves { name: 'OIS' currency: '%s' discount: true indices: '%s' %s }"
                                .formatted(currency, overnight, discount.text)
                        + " curves { name: 'TERM' currency: '%s' indices: '%s' %s } }"
                                .formatted(currency, term, projection.text)));

        RatesCurveGroupDefinitionBuilder group = RatesCurveGroupDefinition.builder()
                .name(CurveGroupName.of("group"))
                .addCurve(discount.definition("OIS", fitted), term.getCurrency(), overnight)
                .addForwardCurve(projection.definition("TERM", fitted), term);
        ImmutableRatesProvider strata = RatesCurveCalibrator.of(1e-12, 1e-12, 100)
                .calibrate(group.build(), data.build(), ReferenceData.standard());
        assertThat(fitted.parameters()).hasSize(10).allSatisfy(point -> {
            double years = MarketOptions.day(LocalDate.parse(point.getAt())) / 365.0;
            assertThat(point.getValue())
                    .as(point.getName() + " " + point.getAt())
                    .isCloseTo(
                            strata.findData(CurveName.of(point.getName()))
                                    .orElseThrow()
                                    .yValue(years),
                            within(1e-9));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"LOG_LINEAR", "LOG_CUBIC"})
    void everyQuoteRepricesAsATrade(String interpolation) {
        Job job = job(PARTIES, HULL_WHITE, EUR_QUOTES.formatted(interpolation));
        String ois = """
                swap { start: "2020-02-21" end: "5Y" notional: 1 payment_lag: 2
                  legs { side: SIDE_PAY fixed_rate: -0.0049 frequency: "1Y" day_count: "ACT/360" }
                  legs { side: SIDE_RECEIVE index: "EUR-ESTR" frequency: "1Y" } }
                """;

        assertThat(JobResolver.fit(job).fits())
                .hasSize(8)
                .allSatisfy(row -> assertThat(row.getError()).isCloseTo(0, within(1e-12)));
        assertThat(npv(job, "swap {" + payer("2020-02-21", "7Y", -0.0017) + "}"))
                .isCloseTo(0, within(1e-12));
        assertThat(npv(job, "swap {" + payer("2020-02-21", "30Y", 0.004) + "}")).isCloseTo(0, within(1e-11));
        assertThat(npv(job, "fra { start: '2020-08-21' notional: 1 index: 'EUR-EURIBOR-6M' fixed_rate: -0.0036 }"))
                .isCloseTo(0, within(1e-12));
        assertThat(npv(job, ois)).isCloseTo(0, within(1e-12));
        assertThat(npv(JobResolver.fit(job).job(), ois)).isEqualTo(npv(job, ois));
    }

    @Test
    void logCubicForwardsHaveNoJumps() {
        assertThat(largestDailyJump("LOG_LINEAR")).isGreaterThan(1e-3);
        assertThat(largestDailyJump("LOG_CUBIC")).isLessThan(1e-5);
    }

    @Test
    void otherCurrenciesTakeTheirConventionsFromTheJob() {
        String market = (PARTIES + HULL_WHITE).replace("EUR", "PLN") + """
                market { curves { name: "PLN" currency: "PLN" discount: true indices: "PLN-WIBOR-6M"
                  quotes { type: QUOTE_TYPE_SWAP tenor: "5Y" value: 0.018 } } }
                """;
        String conventions =
                "market { conventions { index: 'PLN-WIBOR-6M' fixed_frequency: '1Y' fixed_day_count: '30/360' spot_days: 3 } }";

        assertThat(errors(job(market)))
                .singleElement()
                .asString()
                .contains("no swap conventions are built in for PLN-WIBOR-6M");
        assertThat(npv(
                        job(market, conventions),
                        "swap {" + payer("2020-02-24", "5Y", 0.018).replace("EUR-EURIBOR", "PLN-WIBOR") + "}"))
                .isCloseTo(0, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            value: 0.0022 | value: 3 | curves[0].quotes[3].value: 3 is out of range | for 3%, write 0.03
            value: 0.0022 | value: 0.24 | curves[0].quotes[3].value: ois 30Y at 0.24 is too high | decimals
            OIS tenor: "5Y" | OIS tenor: "12M" | curves[0].quotes[2]: ois 12M ends on | remove one
            OIS tenor: "5Y" | SWAP tenor: "5Y" | curves[0].quotes[2].type: swap does not suit EUR-ESTR | ois
            start: "6M" | start: "" | curves[1].quotes[2].start: is missing | a tenor
            """)
    void wrongQuoteIsNamedWithItsMend(String right, String wrong, String quote, String mend) {
        assertThat(errors(job(
                        PARTIES, HULL_WHITE, EUR_QUOTES.formatted("LOG_LINEAR").replace(right, wrong))))
                .singleElement()
                .asString()
                .startsWith("market." + quote)
                .contains(mend);
    }

    private static double largestDailyJump(String interpolation) {
        Curve curve = ((GaussianParameters)
                        JobResolver.resolve(job(PARTIES, HULL_WHITE, EUR_QUOTES.formatted(interpolation)))
                                .model())
                .currencies()
                .get(0)
                .discount();
        return IntStream.range(1, 40 * 365)
                .mapToDouble(day -> 365
                        * Math.abs(
                                curve.logDiscount(day - 1) - 2 * curve.logDiscount(day) + curve.logDiscount(day + 1)))
                .max()
                .orElseThrow();
    }

    /** The same rising quotes, for a job and for Strata. */
    private static final class Quotes {
        private final ImmutableMarketDataBuilder data;
        private final double level;
        private final List<Function<CurveNodeDate, CurveNode>> nodes = new ArrayList<>();
        private final StringBuilder text = new StringBuilder();

        Quotes(ImmutableMarketDataBuilder data, double level) {
            this.data = data;
            this.level = level;
        }

        void add(String type, String start, String tenor, BiFunction<QuoteId, CurveNodeDate, CurveNode> node) {
            double value = level + 0.0015 * nodes.size();
            QuoteId id = QuoteId.of(StandardId.of("test", type + tenor));
            data.addValue(id, value);
            nodes.add(date -> node.apply(id, date));
            text.append("quotes { type: QUOTE_TYPE_%s start: '%s' tenor: '%s' value: %s }"
                    .formatted(type, start, tenor, value));
        }

        /** Where a curve has its points is a matter of choice, so Strata's are put where ours are. */
        InterpolatedNodalCurveDefinition definition(String name, FittedJob ours) {
            List<CurveNodeDate> dates = ours.parameters().stream()
                    .filter(point -> point.getName().equals(name))
                    .map(point -> CurveNodeDate.of(LocalDate.parse(point.getAt())))
                    .toList();
            return InterpolatedNodalCurveDefinition.builder()
                    .name(CurveName.of(name))
                    .xValueType(ValueType.YEAR_FRACTION)
                    .yValueType(ValueType.DISCOUNT_FACTOR)
                    .dayCount(DayCounts.ACT_365F)
                    .interpolator(CurveInterpolators.LOG_LINEAR)
                    .extrapolatorLeft(CurveExtrapolators.EXPONENTIAL)
                    .extrapolatorRight(CurveExtrapolators.LOG_LINEAR)
                    .nodes(IntStream.range(0, nodes.size())
                            .mapToObj(i -> nodes.get(i).apply(dates.get(i)))
                            .toList())
                    .build();
        }
    }
}
