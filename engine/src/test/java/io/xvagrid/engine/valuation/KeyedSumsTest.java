package io.xvagrid.engine.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KeyedSumsTest {
    @Property(tries = 50, seed = "1")
    void agreesWithASortedMap(@ForAll long seed, @ForAll @IntRange(max = 2000) int count) {
        Random random = new Random(seed);
        long[] keys = random.longs(count + 3)
                .map(bits -> bits & 0x8181_0001_0000_0003L)
                .toArray();
        double[] amounts = random.doubles(keys.length).toArray();
        Map<Long, Double> expected = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            expected.merge(keys[i], amounts[i], Double::sum);
        }
        KeyedSums found = KeyedSums.of(keys, amounts, count);
        assertThat(LongStream.of(found.keys())).containsExactlyElementsOf(expected.keySet());
        assertThat(DoubleStream.of(found.sums())).containsExactlyElementsOf(expected.values());
    }
}
