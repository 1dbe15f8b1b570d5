package io.xvagrid.engine.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TermNumbersTest {
    @Test
    void numbersAreThoseOfFirstSight() {
        Random random = new Random(1);
        int[] days = {0, 1, 2, 255, 256, 257, 32_767, 32_768, 65_535};
        Map<List<Integer>, Integer> expected = new HashMap<>();
        TermNumbers numbers = new TermNumbers();
        for (int i = 0; i < 3000; i++) {
            List<Integer> term =
                    random.ints(3, 0, days.length).mapToObj(k -> days[k]).toList();
            expected.putIfAbsent(term, expected.size());
            int number = numbers.numberOf(term.get(0), term.get(1), term.get(2));
            assertThat(number).isEqualTo(expected.get(term));
            assertThat(List.of(numbers.start(number), numbers.end(number), numbers.pay(number)))
                    .isEqualTo(term);
        }
        assertThat(numbers.size()).isEqualTo(expected.size());
    }
}
