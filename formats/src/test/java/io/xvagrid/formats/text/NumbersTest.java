package io.xvagrid.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.formats.ReadOptions.DecimalMark;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.07%      | POINT | 0.0007
            7 bps      | POINT | 0.0007
            (1,234.5)  | POINT | -1234.5
            0,5-       | COMMA | -0.5
            −.5E1      | POINT | -5
            1'000'000  | POINT | 1e6
            1.234,5    | COMMA | 1234.5
            ０．５     | POINT | 0.5
            """)
    void reads(String text, DecimalMark mark, double value) {
        assertThat(Numbers.parse(text, mark)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                ".",
                "%",
                "NaN",
                "1d",
                "0x10",
                "1,00",
                "0,030",
                "1,000 000",
                "--1",
                "1e999",
                "10²",
                "2,125%"
            })
    void refuses(String text) {
        assertThatThrownBy(() -> Numbers.parse(text, DecimalMark.POINT)).isInstanceOf(BadValueException.class);
    }

    @Test
    void whatIsWrittenReadsBackExactly() {
        var random = new Random(3);
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            assertThat(Double.parseDouble(Doubles.format(value))).isEqualTo(value);
            assertThat(Numbers.parse(Doubles.format(value), DecimalMark.POINT)).isEqualTo(value);
        }
    }

    @Test
    void middlingNumbersAreSpeltOut() {
        var random = new Random(4);
        for (int i = 0; i < 20_000; i++) {
            long digits = (1 + random.nextLong((long) Math.pow(10, 1 + random.nextInt(14)))) * (i % 2 == 0 ? 1 : -1);
            var exact = BigDecimal.valueOf(digits, random.nextInt(-14, 21));
            double size = Math.abs(exact.doubleValue());
            if ((size >= 1e7 && size < 1e15) || (size >= 1e-6 && size < 1e-3)) {
                assertThat(Doubles.format(exact.doubleValue()))
                        .isEqualTo(exact.stripTrailingZeros().toPlainString());
            }
        }
    }

    /** JDK 17 prints the first of these as 1.9999999999999998E23. */
    @Test
    void digitsAreTheShortestOnEveryJdk() {
        assertThat(Doubles.format(Double.parseDouble("2e23"))).isEqualTo("2.0E23");
        assertThat(Doubles.format(12345678.9)).isEqualTo("12345678.9");
        assertThat(Doubles.format(-0.0)).isEqualTo("0.0");
    }
}
