package io.xvagrid.engine.regulatory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.engine.statistics.Mean;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Basel's aggregation, worked by hand on weighted sensitivities. */
class SaCvaTest {
    private static List<Mean> exact(double... values) {
        return DoubleStream.of(values).mapToObj(Mean::exact).toList();
    }

    private static SaCva.Name name(CreditSector sector, boolean investmentGrade, double... weighted) {
        return new SaCva.Name(new CapitalTerms(OptionalDouble.empty(), sector, investmentGrade), exact(weighted));
    }

    @Test
    void ratesCapTheSumOfABucketAtItsCapital() {
        // 100 at 1Y and 200 at 10Y: K^2 = 10,000 + 40,000 + 2 0.55 20,000 = 72,000, and the sum of 300 is capped at K.
        assertThat(SaCva.rates(List.of(exact(100, 0, 0, 200, 0), exact(-50))).value())
                .isCloseTo(Math.sqrt(72_000 + 2_500 - 2 * 0.5 * Math.sqrt(72_000) * 50), within(1e-9));
        // 100 at 2Y and -80 at 30Y: K^2 = 10,000 + 6,400 - 2 0.45 8,000 = 9,200, and the sum is 20.
        assertThat(SaCva.rates(List.of(exact(0, 100, 0, 0, -80), exact(50))).value())
                .isCloseTo(Math.sqrt(9_200 + 2_500 + 2 * 0.5 * 20 * 50), within(1e-9));
    }

    @Test
    void exchangeRatesAreCorrelatedBySixTenths() {
        assertThat(SaCva.fx(List.of(exact(30), exact(-40))).value()).isCloseTo(Math.sqrt(2_500 - 1_440), within(1e-9));
        assertThat(SaCva.fx(List.of()).value()).isZero();
    }

    @Test
    void creditMultipliesTheCorrelationsOfTenorNameAndQuality() {
        double sovereigns = 100
                + 400
                + 900
                + 25
                + 2 * (0.9 * 10 * 20 + 0.4 * 10 * 30 + 0.36 * 20 * 30)
                + 2 * (0.45 * 10 * 5 + 0.5 * 20 * 5 + 0.36 * 30 * 5);

        assertThat(SaCva.credit(List.of(
                                name(CreditSector.SOVEREIGN, true, 10, 20, 0, 0, 0),
                                name(CreditSector.LOCAL_GOVERNMENT, false, 30, 0, 0, 0, 0),
                                name(CreditSector.SOVEREIGN, true, 0, 5, 0, 0, 0),
                                name(CreditSector.CONSUMER, true, 0, 0, 0, 40, 0),
                                name(CreditSector.OTHER, false, 0, 0, 0, 0, 7)))
                        .value())
                .isCloseTo(Math.sqrt(sovereigns + 1_600 + 49 + 2 * 0.25 * Math.sqrt(sovereigns) * 40), within(1e-9));
    }
}
