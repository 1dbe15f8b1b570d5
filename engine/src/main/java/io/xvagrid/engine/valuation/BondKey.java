package io.xvagrid.engine.valuation;

import java.util.Arrays;

/**
 * Names a term {@code P(start) / P(end) P(pay)} and its expiry, the day from which it no longer counts. The four days
 * share one long, 16 bits each, because a large book sorts millions of them. Keys compare as plain longs: by start, then
 * end, then pay, then expiry.
 */
final class BondKey {
    private static final int DAY_BITS = 16;

    /** About 179 years, and so beyond any job's horizon. */
    private static final int LAST_DAY = (1 << DAY_BITS) - 1;

    private BondKey() {}

    static long of(long start, long end, long pay, long expiry) {
        // Flipping the sign bit makes the signed order that of the days.
        return (start << (3 * DAY_BITS) | end << (2 * DAY_BITS) | pay << DAY_BITS | expiry) ^ Long.MIN_VALUE;
    }

    /** The plain bond {@code P(maturity)}. */
    static long ofBond(int maturity, int expiry) {
        return of(maturity, maturity, maturity, expiry);
    }

    static int start(long key) {
        return (int) ((key ^ Long.MIN_VALUE) >>> (3 * DAY_BITS));
    }

    static int end(long key) {
        return (int) (key >>> (2 * DAY_BITS)) & LAST_DAY;
    }

    static int pay(long key) {
        return (int) (key >>> DAY_BITS) & LAST_DAY;
    }

    static int expiry(long key) {
        return (int) key & LAST_DAY;
    }

    /** Whether two keys differ in their expiries at most. */
    static boolean sameTerm(long first, long second) {
        return first >>> DAY_BITS == second >>> DAY_BITS;
    }

    /** Among rising keys, the position of the first that starts after a day. */
    static int firstStartingAfter(long[] keys, int day) {
        int found = Arrays.binarySearch(keys, of(Math.min(day, LAST_DAY), LAST_DAY, LAST_DAY, LAST_DAY));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
