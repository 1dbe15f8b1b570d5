package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.payer;
import static io.xvagrid.engine.resolve.JobText.run;
import static io.xvagrid.engine.resolve.JobText.standard;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RegulatoryExposure;
import io.xvagrid.v1.SaCcrHedgingSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobResolverTest {
    private static final String SWAP = trade("S", "swap {" + payer("2020-02-21", "2Y", 0.02) + "}");
    private static final String DOLLARS = """
            market {
              curves { name: "SOFR" currency: "USD" discount: true indices: "USD-SOFR"
                quotes { type: QUOTE_TYPE_OIS tenor: "1Y" value: 0.04 } quotes { type: QUOTE_TYPE_OIS tenor: "5Y" value: 0.035 } }
              fx_rates { pair: "EUR/USD" value: 1.25 }
              swaption_vols { currency: "USD" type: VOLATILITY_TYPE_LOGNORMAL
                quotes { expiry: "1Y" tenor: "2Y" value: 0.3 } quotes { expiry: "2Y" tenor: "1Y" value: 0.31 strike: 0.03 } } }
            models { currency: "USD" hull_white { mean_reversion: 0.01 calibration { coterminal: "3Y" } } }
            fx_models { pair: "EUR/USD" volatility { value: 0.1 } }
            correlations { first: "EUR" second: "EUR/USD" value: 0.2 }
            correlations { first: "EUR" second: "USD" value: 0.5 }
            """;
    private static final Job BOOK = standard(
            DOLLARS,
            SWAP,
            trade(
                    "X",
                    "fx_forward { date: '6M' receive { currency: 'USD' amount: 125 } pay { currency: 'EUR' amount: 99 } }"),
            trade("F", "fra { start: '1Y' notional: 10 index: 'EUR-EURIBOR-6M' fixed_rate: 0.02 }"),
            """
            counterparties { id: "B" recovery: 0.3 cds_spreads { at: "1Y" value: 0.01 } cds_spreads { at: "5Y" value: 0.02 } }
            netting_sets { id: "M" counterparty: "B" csa { threshold: 1 margin_period_of_risk: "2W" } }
            trades { id: "O" netting_set: "M" swaption { exercise_dates: "1Y" settlement: SETTLEMENT_CASH_PAR_YIELD swap { %s } } }
            trades { id: "K" netting_set: "M" cap_floor { start: "1Y" end: "2Y" notional: 9 index: "USD-SOFR" frequency: "6M" cap: 0.04 } }
            simulation { paths: 64 grid { step: "6M" trade_dates { largest_flows: 2 } } }
            """.formatted(payer("2021-02-23", "3Y", 0.02)));

    @Test
    void orderOfAJobsListsChangesNoBit() {
        Job reversed = (Job) reverse(BOOK);

        assertThat(reversed.getTrades(0).getId()).isEqualTo("K");
        // A warning names its field by position.
        assertThat(run(reversed).toBuilder().clearRun().clearWarnings().build())
                .isEqualTo(run(BOOK).toBuilder().clearRun().clearWarnings().build());
    }

    @Test
    void fittedJobResolvesSomeSetsToTheSameRecordsAndReadsNoOtherTrade() {
        ResolvedJob whole = JobResolver.resolve(BOOK);
        Job.Builder fitted = JobResolver.fit(BOOK).job().toBuilder();
        fitted.getTradesBuilder(0).getSwapBuilder().setEnd("never");

        JobResolver resolver = JobResolver.of(fitted.build());
        ResolvedJob part = resolver.resolve(whole.gridDays(), "M"::equals);

        assertThat(resolver.fitted().fits()).isEmpty();
        assertThat(part.counterparties()).hasSize(1);
        assertThat(part.counterparties().get(0).sets())
                .isEqualTo(whole.counterparties().get(0).sets());
        CompiledTrade cap = part.counterparties().get(0).sets().get(0).trades().get(0);
        assertThat(new TodayPricer(part.model()).npv(cap)).isEqualTo(new TodayPricer(whole.model()).npv(cap));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            step: '1Y' | 2021-02-19 2022-02-19 2023-02-19
            dates: ['2W', '2020-06-30'] | 2020-03-04 2020-06-30
            steps { until: '2M' step: '1M' } steps { step: '1Y' } | 2020-03-19 2020-04-19 2021-04-19 2022-04-19
            step: '3Y' trade_dates { largest_flows: 1 } | 2021-08-22 2021-08-23 2023-02-19
            """)
    void gridHasTheseDates(String grid, String dates) {
        assertThat(JobResolver.resolve(standard(SWAP, "simulation { grid { " + grid + " } }")).gridDays().stream()
                        .map(day -> JobText.TODAY.plusDays(day).toString()))
                .containsExactly(dates.split(" ", -1));
    }

    @Test
    void pairQuotedEitherWayGivesTheSameModel() {
        String inverse =
                DOLLARS.replace("EUR/USD", "USD/EUR").replace("1.25", "0.8").replace("0.2 }", "-0.2 }");
        GaussianParameters one =
                (GaussianParameters) JobResolver.resolve(standard(DOLLARS)).model();
        GaussianParameters other =
                (GaussianParameters) JobResolver.resolve(standard(inverse)).model();

        assertThat(one.exchangeRates().get(0).spot())
                .isEqualTo(0.8)
                .isEqualTo(other.exchangeRates().get(0).spot());
        assertThat(one.correlation()).isEqualTo(other.correlation()).first().isEqualTo(List.of(1.0, 0.5, -0.2));
    }

    @Test
    void everyErrorIsReportedAtOnce() {
        Job.Builder job = BOOK.toBuilder();
        job.getMarketBuilder().getCurvesBuilder(0).getZeroRatesBuilder(0).setValue(2);
        job.getModelsBuilder(0).getHullWhiteBuilder().clearMeanReversion();
        job.getCounterpartiesBuilder(0).setRecovery(40);
        job.getNettingSetsBuilder(1).getCsaBuilder().setThreshold(-1);
        job.getTradesBuilder(1).setId("S");
        job.getTradesBuilder(2).setNettingSet("Q").getFraBuilder().clearFixedRate();
        job.getSimulationBuilder().setPaths(0).addPfeLevels(95);

        assertThat(errors(job.build()))
                .map(error -> error.substring(0, error.indexOf(':')))
                .containsExactlyInAnyOrder(
                        "market.curves[0].zeroRates[0].value",
                        "models[0].hullWhite.meanReversion",
                        "counterparties[0].recovery",
                        "nettingSets[1].csa.threshold",
                        "trades[1].id",
                        "trades[2].nettingSet",
                        "trades[2].fra.fixedRate",
                        "simulation.paths",
                        "simulation.pfeLevels[0]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            simulation { measure { type: MEASURE_TYPE_FORWARD maturity: '1Y' } } | simulation.measure.maturity: the numeraire bond matures on 2021-02-19, before the grid ends
            simulation { measure { shift: 1 } } | simulation.measure.shift: has no meaning
            simulation { measure { type: MEASURE_TYPE_REAL_WORLD } } | simulation.measure: has none of
            simulation { grid { dates: ['1Y', '6M'] } } | simulation.grid.dates[1]: '6M' is out of order
            simulation { grid { step: '0M' } } | simulation.grid.step: '0M' has no length
            simulation { valuation { bundles: 3 } } | simulation.valuation.bundles: 3 is out of range
            netting_sets { id: 'N' counterparty: 'C' } | nettingSets[1].id: 'N' is a duplicate of nettingSets[0].id
            netting_sets { id: 'P' counterparty: 'D' } | nettingSets[1].counterparty: 'D' is not a counterparty; expected one of C
            netting_sets { id: 'P' counterparty: 'C' csa {} } | nettingSets[1].csa.marginPeriodOfRisk: is missing
            netting_sets { id: 'P' counterparty: 'C' netting: false csa { margin_period_of_risk: '0D' } } | nettingSets[1].csa: is given with `netting: false`
            trade_files: 'trades.csv' | tradeFiles: [trades.csv] reached the engine unread
            market { curves { name: 'Z' currency: 'EUR' discount: true zero_rates { at: '1Y' value: 0 } } } | market.curves[2].discount: EUR is already discounted
            trades { id: 'X' netting_set: 'N' fx_forward { date: '1Y' receive { currency: 'GBP' amount: 1 } pay { currency: 'EUR' amount: 1 } } } | trades[1]: GBP cannot be simulated without a curve with `discount: true` in market.curves, an entry in models, a rate for EUR/GBP in market.fxRates, an entry for EUR/GBP in fxModels
            """)
    void wrongJobIsNamed(String part, String error) {
        assertThat(errors(standard(SWAP, part))).singleElement().asString().startsWith(error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            value: 0.5 } | value: 0.9 } correlations { first: 'USD' second: 'EUR/USD' value: -0.9 } | correlations: the correlation matrix is not positive semi-definite
            second: "USD" | second: "GBP" | correlations[1].second: 'GBP' is not a driver
            fx_rates { pair: "EUR/USD" value: 1.25 } | ~~ | models[1].currency: USD cannot be simulated without a rate for EUR/USD
            hull_white { mean_reversion: 0.01 calibration { coterminal: "3Y" } } | lmm {} | models[1].lmm: an LMM cannot be simulated beside a second currency
            """)
    void wrongSecondCurrencyIsNamed(String right, String wrong, String error) {
        assertThat(errors(standard(DOLLARS.replace(right, wrong))))
                .singleElement()
                .asString()
                .startsWith(error);
    }

    @Test
    void fieldOfALaterVersionIsRefused() {
        Job.Builder job = standard(SWAP).toBuilder();
        job.getTradesBuilder(0)
                .getSwapBuilder()
                .setUnknownFields(UnknownFieldSet.newBuilder()
                        .addField(
                                99,
                                UnknownFieldSet.Field.newBuilder().addVarint(1).build())
                        .build());

        assertThat(errors(job.build()))
                .singleElement()
                .asString()
                .startsWith("trades[0].swap: has fields numbered [99]");
    }

    @Test
    void regulatoryTermsFollowTheTrades() {
        JobResult result = run(standard(
                DOLLARS,
                trade(
                        "5Y",
                        "swap {" + payer("2020-02-21", "2025-02-19", 0.1).replace("notional: 1", "notional: 1000")
                                + "}"),
                trade(
                        "FX",
                        "fx_forward { date: '73D' receive { currency: 'USD' amount: 125 } pay { currency: 'EUR' amount: 99 } }"),
                trade(
                        "SOLD",
                        "cap_floor { position: POSITION_SHORT start: '6Y' end: '1Y' notional: 1e6 index: 'EUR-EURIBOR-6M' floor: -0.5 }"),
                "market { fixings { index: 'EUR-EURIBOR-6M' date: '2020-02-19' value: 0.02 } }",
                "simulation { paths: 32 grid { dates: '1Y' } }"));
        RegulatoryExposure row = result.getRegulatory(0);

        assertThat(row.getCemGrossAddOn()).isCloseTo(0.005 * 1000 + 0.01 * 100, within(1e-12));
        assertThat(row.getSaCcrFxAddOn()).isCloseTo(0.04 * 100 * Math.sqrt(0.2), within(1e-12));
        assertThat(result.getXva(0).getEadCem()).isCloseTo(0.4 * 6, within(1e-12));
        assertThat(result.getXva(0).getEadSaCcr())
                .isCloseTo(
                        1.4 * row.getSaCcrMultiplier() * (row.getSaCcrRateAddOn() + row.getSaCcrFxAddOn()),
                        within(1e-12));
        assertThat(result.getSaCcrHedgingSetsList())
                .extracting(SaCcrHedgingSet::getHedgingSet)
                .containsExactly("EUR", "USD/EUR");
    }

    /** Whatever one field is set to, a job is either refused with a place or resolves to finite parameters. */
    @Test
    void noSingleFieldCrashesTheResolver() {
        String volatilities = """
                market {
                  cap_vols { index: "EUR-EURIBOR-6M" type: VOLATILITY_TYPE_NORMAL
                    caps { tenor: "2Y" value: 0.007 } caplets { expiry: "3Y" value: 0.007 } }
                  swaption_vols { currency: "EUR" type: VOLATILITY_TYPE_NORMAL
                    quotes { expiry: "1Y" tenor: "2Y" value: 0.007 } sabr { expiry: "1Y" tenor: "2Y" alpha: 0.04 beta: 0.5 } }
                  conventions { index: "EUR-EURIBOR-6M" }
                  histories { currency: "EUR" short_rates { at: "2019-01-01" value: 0.01 }
                    short_rates { at: "2019-06-01" value: 0.02 } short_rates { at: "2020-02-01" value: 0.01 } } }
                """;
        String base = JobText.PARTIES + JobText.curves(0.02);
        List<Job> jobs = List.of(
                BOOK,
                job(
                        base,
                        volatilities,
                        trade("O", "swaption { exercise_dates: '1Y' swap {" + payer("2021-02-23", "3Y", 0.02) + "} }"),
                        "models { currency: 'EUR' lmm { index: 'EUR-EURIBOR-6M' calibration { method: LMM_METHOD_CAPLETS } adjustment {} } }"),
                job(
                        base,
                        volatilities,
                        "models { currency: 'EUR' lmm { index: 'EUR-EURIBOR-6M' calibration { method: LMM_METHOD_COTERMINAL coterminal: '3Y' } } }"),
                job(
                        base,
                        volatilities,
                        "models { currency: 'EUR' hull_white { mean_reversion: 0 calibration { caps { tenor: '2Y' } swaptions { expiry: '1Y' tenor: '1Y' } } } }",
                        "simulation { measure { type: MEASURE_TYPE_REAL_WORLD estimate { method: PRICE_OF_RISK_METHOD_LOCAL window: '6M' horizon: '2Y' } } }"));
        List<Job> mutants = new ArrayList<>();
        jobs.forEach(job -> mutate(job, mutant -> mutants.add((Job) mutant)));
        Collections.shuffle(mutants, new Random(1));

        assertThat(jobs).allMatch(job -> errors(job).isEmpty());
        // A seeded sample keeps it quick. -Dmutants=100000 tries them all.
        for (Job mutant : mutants.subList(0, Math.min(mutants.size(), Integer.getInteger("mutants", 1000)))) {
            try {
                JobResolver resolver = JobResolver.of(mutant);
                resolver.resolve();
                assertThat(resolver.fitted().parameters()).allMatch(row -> Double.isFinite(row.getValue()));
                assertThat(resolver.fitted().fits()).allMatch(row -> Double.isFinite(row.getError()));
            } catch (InvalidJobException refused) {
                assertThat(refused.violations())
                        .allMatch(violation -> !violation.getField().isEmpty());
            }
        }
    }

    /** Every message that differs from the given one in a single field, at any depth. */
    private static void mutate(Message message, Consumer<Message> mutants) {
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            int count = field.isRepeated() ? message.getRepeatedFieldCount(field) : message.hasField(field) ? 1 : 0;
            if (count > 0) {
                mutants.accept(message.toBuilder().clearField(field).build());
            }
            for (Object value : awkward(message, field)) {
                Message.Builder mutant = message.toBuilder();
                mutants.accept(
                        (field.isRepeated() ? mutant.addRepeatedField(field, value) : mutant.setField(field, value))
                                .build());
            }
            for (int i = 0; i < count && field.getJavaType() == FieldDescriptor.JavaType.MESSAGE; i++) {
                int position = i;
                if (field.isRepeated()) {
                    mutate(
                            (Message) message.getRepeatedField(field, i),
                            child -> mutants.accept(message.toBuilder()
                                    .setRepeatedField(field, position, child)
                                    .build()));
                } else {
                    mutate(
                            (Message) message.getField(field),
                            child -> mutants.accept(
                                    message.toBuilder().setField(field, child).build()));
                }
            }
        }
    }

    private static List<?> awkward(Message message, FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case DOUBLE -> List.of(0.0, -0.09, 0.09, 0.99, 19.0, Double.NaN, Double.POSITIVE_INFINITY);
            case INT -> List.of(0, -1, 200, Integer.MAX_VALUE);
            case STRING ->
                List.of(
                        "?",
                        "0D",
                        "1D",
                        "13M",
                        "99Y",
                        "1901-01-01",
                        "2020-02-22",
                        "2299-01-01",
                        "USD",
                        "EUR-ESTR",
                        "term");
            case BOOLEAN -> List.of(true, false);
            case ENUM -> field.getEnumType().getValues();
            case MESSAGE ->
                List.of(message.toBuilder().newBuilderForField(field).build());
            default -> List.of();
        };
    }

    /** Reverses every list of messages that is not in order of time. */
    private static Message reverse(Message message) {
        Message.Builder reversed = message.toBuilder();
        message.getAllFields().forEach((field, value) -> {
            if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE
                    || List.of("Step", "Point", "Leg")
                            .contains(field.getMessageType().getName())) {
                return;
            }
            if (value instanceof List<?> list) {
                reversed.clearField(field);
                for (int i = list.size() - 1; i >= 0; i--) {
                    reversed.addRepeatedField(field, reverse((Message) list.get(i)));
                }
            } else {
                reversed.setField(field, reverse((Message) value));
            }
        });
        return reversed.build();
    }
}
