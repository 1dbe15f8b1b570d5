package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.TODAY;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.standard;
import static io.xvagrid.engine.resolve.MarketOptions.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.StandardId;
import com.opengamma.strata.basics.currency.Currency;
import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.DaysAdjustment;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.basics.schedule.RollConventions;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.data.ImmutableMarketData;
import com.opengamma.strata.data.ImmutableMarketDataBuilder;
import com.opengamma.strata.market.curve.CurveName;
import com.opengamma.strata.market.curve.IsdaCreditCurveDefinition;
import com.opengamma.strata.market.curve.node.CdsIsdaCreditCurveNode;
import com.opengamma.strata.market.observable.QuoteId;
import com.opengamma.strata.pricer.credit.AccrualOnDefaultFormula;
import com.opengamma.strata.pricer.credit.ConstantRecoveryRates;
import com.opengamma.strata.pricer.credit.FastCreditCurveCalibrator;
import com.opengamma.strata.pricer.credit.ImmutableCreditRatesProvider;
import com.opengamma.strata.pricer.credit.IsdaCreditDiscountFactors;
import com.opengamma.strata.pricer.credit.LegalEntitySurvivalProbabilities;
import com.opengamma.strata.product.credit.ProtectionStartOfDay;
import com.opengamma.strata.product.credit.type.CdsConvention;
import com.opengamma.strata.product.credit.type.DatesCdsTemplate;
import com.opengamma.strata.product.credit.type.ImmutableCdsConvention;
import io.xvagrid.engine.market.CreditCurve;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CreditCurveTest {
    @Test
    void survivalFromSpreadsIsStratas() {
        Map<Integer, Double> spreads = new TreeMap<>(Map.of(1, 0.005, 3, 0.016, 5, 0.028, 10, 0.043));
        StandardId party = StandardId.of("test", "party");
        CdsConvention convention = ImmutableCdsConvention.of(
                        "plain",
                        Currency.EUR,
                        DayCounts.ACT_360,
                        Frequency.P3M,
                        BusinessDayAdjustment.NONE,
                        DaysAdjustment.NONE)
                .toBuilder()
                .rollConvention(RollConventions.DAY_19)
                .stepinDateOffset(DaysAdjustment.NONE)
                .protectionStart(ProtectionStartOfDay.NONE)
                .build();
        ImmutableMarketDataBuilder data = ImmutableMarketData.builder(TODAY);
        List<CdsIsdaCreditCurveNode> nodes = new ArrayList<>();
        StringBuilder text = new StringBuilder("recovery: 0.35");
        spreads.forEach((years, spread) -> {
            QuoteId id = QuoteId.of(StandardId.of("test", "cds" + years));
            data.addValue(id, spread);
            nodes.add(CdsIsdaCreditCurveNode.ofParSpread(
                    DatesCdsTemplate.of(TODAY, TODAY.plusYears(years), convention), id, party));
            text.append(" cds_spreads { at: '%dY' value: %s }".formatted(years, spread));
        });
        ImmutableCreditRatesProvider rates = ImmutableCreditRatesProvider.builder()
                .valuationDate(TODAY)
                .discountCurves(Map.of(
                        Currency.EUR,
                        IsdaCreditDiscountFactors.of(
                                Currency.EUR,
                                TODAY,
                                CurveName.of("OIS"),
                                DoubleArray.of(366 / 365.0, 3653 / 365.0),
                                DoubleArray.of(0.02, 0.024),
                                DayCounts.ACT_365F)))
                .recoveryRateCurves(Map.of(party, ConstantRecoveryRates.of(party, TODAY, 0.35)))
                .build();
        LegalEntitySurvivalProbabilities strata = new FastCreditCurveCalibrator(AccrualOnDefaultFormula.CORRECT)
                .calibrate(
                        IsdaCreditCurveDefinition.of(
                                CurveName.of("credit"), Currency.EUR, TODAY, DayCounts.ACT_365F, nodes, false, false),
                        data.build(),
                        rates,
                        ReferenceData.standard());

        CreditCurve ours = own(text.toString());

        for (int months : new int[] {6, 12, 30, 60, 100, 120, 240}) {
            LocalDate date = TODAY.plusMonths(months);
            assertThat(ours.survival(day(date))).isCloseTo(strata.survivalProbability(date), within(1e-8));
        }
    }

    @Test
    void survivalProbabilitiesAreMetAndJoinedLogLinearly() {
        CreditCurve curve = own(
                "recovery: 0.4 survival_probabilities { at: '100D' value: 0.99 } survival_probabilities { at: '300D' value: 0.9 }");

        assertThat(curve.survival(100)).isCloseTo(0.99, within(1e-15));
        assertThat(curve.survival(200)).isCloseTo(Math.sqrt(0.99 * 0.9), within(1e-15));
        assertThat(curve.survival(500)).isCloseTo(0.9 * 0.9 / 0.99, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            cds_spreads { at: '1Y' value: 0.05 } cds_spreads { at: '2Y' value: 0.01 } | own.cdsSpreads[1].value: the 2Y spread 0.01 of own implies a negative hazard rate
            cds_spreads { at: '5Y' value: 0.01 } cds_spreads { at: '6Y' value: 0.5 } | own.cdsSpreads[1].value: the 6Y spread 0.5 of own is more than
            cds_spreads { at: '1Y' value: 150 } | for 150bp, write 0.015
            survival_probabilities { at: '1Y' value: 0.01 } survival_probabilities { at: '2Y' value: 0.02 } | and not of default
            cds_spreads { at: '1Y' value: 0.01 } hazard_rates { value: 0.01 } | own: has several of
            """)
    void wrongCurveIsNamed(String fields, String error) {
        assertThat(errors(standard("own { recovery: 0.4 " + fields + " }")))
                .singleElement()
                .asString()
                .contains(error);
    }

    private static CreditCurve own(String fields) {
        return JobResolver.resolve(
                        JobResolver.fit(standard("own { " + fields + " }")).job())
                .own()
                .credit();
    }
}
