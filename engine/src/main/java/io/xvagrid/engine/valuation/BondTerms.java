package io.xvagrid.engine.valuation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Numbers the terms {@code P(start) / P(end) P(pay)} that a market's books hold, so that each is priced once for all. */
final class BondTerms {
    private final Map<Long, Integer> numbers = new HashMap<>();
    private long[] keys = new long[0];

    /** Takes a {@link BondKey}, and ignores its expiry. */
    int numberOf(long key) {
        long term = BondKey.of(BondKey.start(key), BondKey.end(key), BondKey.pay(key), 0);
        int next = numbers.size();
        // A plain bond's days are all equal, and would cancel in the hash of a long. An odd factor mixes them.
        Integer known = numbers.putIfAbsent(term * 0x9e3779b97f4a7c15L, next);
        if (known != null) {
            return known;
        }
        if (next == keys.length) {
            keys = Arrays.copyOf(keys, 2 * next + 16);
        }
        keys[next] = term;
        return next;
    }

    int size() {
        return numbers.size();
    }

    /** A {@link BondKey}. */
    long get(int number) {
        return keys[number];
    }
}
