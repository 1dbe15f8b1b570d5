package io.xvagrid.engine.market;

import io.xvagrid.kernels.ScalarFunctions;
import java.util.Arrays;

/**
 * Numbers terms {@code P(start) / P(end) P(pay)} in the order in which they are first seen. A book looks up millions, so this
 * is an open hash table of plain numbers. Not thread-safe.
 */
public final class TermNumbers {
    /** Days are below 2^16, which is about 179 years. */
    private static final int DAY_BITS = 16;

    private static final int DAY_MASK = (1 << DAY_BITS) - 1;

    /** By number: the term's three days. */
    private long[] terms = new long[16];

    /** At most half full: a term's number plus one, or 0. */
    private int[] slots = new int[2 * terms.length];

    private int size;

    public int numberOf(int start, int end, int pay) {
        long term = ((long) start << DAY_BITS | end) << DAY_BITS | pay;
        int slot = slotOf(term);
        if (slots[slot] == 0) {
            if (size == terms.length) {
                grow();
                slot = slotOf(term);
            }
            terms[size++] = term;
            slots[slot] = size;
        }
        return slots[slot] - 1;
    }

    public int size() {
        return size;
    }

    public int start(int number) {
        return (int) (terms[number] >>> (2 * DAY_BITS));
    }

    public int end(int number) {
        return (int) (terms[number] >>> DAY_BITS) & DAY_MASK;
    }

    public int pay(int number) {
        return (int) terms[number] & DAY_MASK;
    }

    private int slotOf(long term) {
        int slot = (int) ScalarFunctions.mix(term) & (slots.length - 1);
        while (slots[slot] != 0 && terms[slots[slot] - 1] != term) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        terms = Arrays.copyOf(terms, 2 * size);
        slots = new int[2 * terms.length];
        for (int number = 0; number < size; number++) {
            slots[slotOf(terms[number])] = number + 1;
        }
    }
}
