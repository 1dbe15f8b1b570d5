package io.xvagrid.engine.regulatory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.engine.exposure.CollateralTerms;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.engine.trade.SupervisoryTerms.Option;
import io.xvagrid.engine.trade.SupervisoryTerms.Risk;
import io.xvagrid.engine.trade.SupervisoryTerms.RiskClass;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaCcrTest {
    /** The Basel Committee's interest-rate example: two USD swaps, and a bought EUR receiver swaption. */
    private static final List<ValuedTrade> BASEL = List.of(
            trade(30, rate("USD", 10_000, 0, 10, null)),
            trade(-20, rate("USD", -10_000, 0, 4, null)),
            trade(50, rate("EUR", 5_000, 1, 11, new Option(false, 0.06, 0.05, 365))));

    @Test
    void baselInterestRateExample() {
        SaCcr result = SaCcr.netted(BASEL, null);

        assertThat(result.hedgingSets().get(1).longBucket()).isCloseTo(78_694, within(0.5));
        assertThat(result.hedgingSets().get(1).mediumBucket()).isCloseTo(-36_254, within(0.5));
        assertThat(result.hedgingSets().get(1).effectiveNotional()).isCloseTo(59_270, within(0.5));
        assertThat(result.hedgingSets().get(0).effectiveNotional()).isCloseTo(10_083, within(0.5));
        assertThat(result.replacementCost()).isEqualTo(60);
        assertThat(result.rateAddOn()).isCloseTo(347, within(0.5));
        assertThat(result.ead()).isCloseTo(569, within(0.5));
    }

    /**
     * The Committee's margined example adds three commodity forwards, worth 20 in all, with a margin period of 14 business
     * days. Their add-on is 18% of two offset notionals of 10,000, so an FX position of the same add-on stands in for them.
     */
    @Test
    void baselMarginedExample() {
        // 14 business days are 20.44 calendar days. The notionals make up for the rounding to 20.
        double rounding = Math.sqrt(14 / 250.0 / (20 / 365.0));
        List<ValuedTrade> trades = List.of(
                trade(30, rate("USD", 10_000 * rounding, 0, 10, null)),
                trade(-20, rate("USD", -10_000 * rounding, 0, 4, null)),
                trade(50, rate("EUR", 5_000 * rounding, 1, 11, new Option(false, 0.06, 0.05, 365))),
                trade(20, fx("USD/EUR", 20_000 * 0.18 / 0.04 * rounding, 5)));

        SaCcr result = SaCcr.netted(trades, new CollateralTerms(0, 0, 5, 5, 150, OptionalDouble.of(50), 20, 0));

        assertThat(result.margined()).isTrue();
        assertThat(result.replacementCost()).isZero();
        assertThat(result.rateAddOn()).isCloseTo(123, within(0.5));
        assertThat(result.multiplier()).isCloseTo(0.958, within(0.0005));
        assertThat(result.ead()).isCloseTo(1879, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        // value, threshold, minimum transfer, independent amount, balance, max(V - C, TH + MTA - NICA, 0)
        "80, 0, 1, 10, 80, 0",
        "80, 0, 1, 0, 79.5, 1",
        "-50, 0, 0, -10, -50, 10",
        "50, 0, 0, 20, 60, 0",
        "100, 30, 5, 0, 20, 80"
    })
    void marginedReplacementCost(
            double value, double threshold, double minimum, double independent, double balance, double cost) {
        CollateralTerms csa =
                new CollateralTerms(threshold, 0, minimum, minimum, independent, OptionalDouble.of(balance), 14, 0);

        assertThat(SaCcr.netted(List.of(trade(value, rate("EUR", 1e5, 0, 10, null))), csa)
                        .replacementCost())
                .isEqualTo(cost);
    }

    @ParameterizedTest
    @CsvSource({
        // live trades, disputes, the agreement's calendar days, the margin period in business days of a 250-day year
        "5000, 2, 2, 10",
        "5001, 0, 14, 20",
        "1, 3, 14, 20",
        "5001, 3, 14, 40",
        "5001, 3, 73, 50"
    })
    void theMarginPeriodHasAFloor(int live, int disputes, int days, double businessDays) {
        List<ValuedTrade> trades = new ArrayList<>(Collections.nCopies(live, trade(0, fx("USD/EUR", 1.0 / live, 5))));
        trades.add(new ValuedTrade(SupervisoryTerms.NONE, 0));
        CollateralTerms csa = new CollateralTerms(0, 0, 0, 0, 0, OptionalDouble.empty(), days, disputes);

        assertThat(SaCcr.netted(trades, csa).fxAddOn())
                .isCloseTo(0.04 * 1.5 * Math.sqrt(businessDays / 250), within(1e-12));
    }

    @Test
    void agreementUnderWhichOnlyWePostIsUnmargined() {
        CollateralTerms csa = new CollateralTerms(Double.POSITIVE_INFINITY, 0, 0, 0, 0, OptionalDouble.empty(), 14, 0);

        assertThat(SaCcr.netted(BASEL, csa)).isEqualTo(SaCcr.netted(BASEL, null));
    }

    @Test
    void fxOffsetsWithinAPairOnly() {
        SaCcr result = SaCcr.netted(
                List.of(
                        trade(30, fx("USD/EUR", 10_000, 10)),
                        trade(-20, fx("USD/EUR", -20_000, 4)),
                        trade(50, fx("GBP/EUR", -5_000, 11))),
                null);

        assertThat(result.ead()).isCloseTo(1.4 * (60 + 0.04 * (10_000 + 5_000)), within(1e-9));
    }

    @Test
    void callLessPutIsTheSwapEvenAtNegativeRatesAndOnExpiry() {
        for (int expiry : new int[] {0, 365}) {
            SaCcr result = SaCcr.netted(
                    List.of(
                            trade(0, rate("EUR", 100, 1, 6, new Option(true, -0.004, -0.002, expiry))),
                            trade(0, rate("EUR", -100, 1, 6, new Option(false, -0.004, -0.002, expiry))),
                            trade(0, rate("EUR", -100, 1, 6, null))),
                    null);

            assertThat(result.ead()).isCloseTo(0, within(1e-12));
        }
    }

    @RepeatedTest(50)
    void nettingNeverRaisesEitherExposure(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        List<ValuedTrade> trades = IntStream.range(0, 1 + random.nextInt(6))
                .mapToObj(i -> trade(
                        100 * random.nextGaussian(),
                        rate("EUR", 1e4 * random.nextGaussian(), 0, 1 + random.nextInt(9), null)))
                .toList();
        Cem cem = Cem.of(trades, true, LocalDate.of(2024, 3, 15));

        assertThat(SaCcr.withoutNetting(trades).ead())
                .isCloseTo(
                        trades.stream()
                                .mapToDouble(each ->
                                        SaCcr.netted(List.of(each), null).ead())
                                .sum(),
                        within(1e-9))
                .isGreaterThan(SaCcr.netted(trades, null).ead() - 1e-9);
        assertThat(cem.ead()).isBetween(0.4 * cem.grossAddOn() - 1e-9, cem.eadWithoutNetting() + 1e-9);
    }

    private static Risk rate(String currency, double notional, int start, int end, Option option) {
        return new Risk(RiskClass.RATE, currency, notional, 365 * start, 365 * end, 365 * end, option);
    }

    private static Risk fx(String pair, double notional, int years) {
        return new Risk(RiskClass.FX, pair, notional, 0, 365 * years, 365 * years, null);
    }

    private static ValuedTrade trade(double value, Risk risk) {
        return new ValuedTrade(
                new SupervisoryTerms(
                        risk.riskClass() == RiskClass.FX, Math.abs(risk.notional()), risk.endDay(), List.of(risk)),
                value);
    }
}
