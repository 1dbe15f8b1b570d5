package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Growth;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fixed flows and unfixed floating flows of a book as a sum of terms {@code P(start) / P(end) P(pay)}, netted. Most are
 * plain bonds, where one period's end all but cancels the next one's start.
 */
final class NettedBonds {
    private static final int BITS = 16;
    private static final int MASK = (1 << BITS) - 1;

    /** Start, end, pay and the day on which the term leaves, in 16 bits each, sorted as if unsigned. */
    private final long[] keys;

    private final double[] weights;

    /** The most days by which a term leaves before its start. */
    private final int longestLead;

    NettedBonds(List<Flow> flows) {
        long[] all = new long[2 * flows.size()];
        double[] amounts = new double[all.length];
        int count = 0;
        int lead = 0;
        for (Flow flow : flows) {
            int pay = flow.payDay();
            if (flow instanceof FixedFlow fixed) {
                amounts[count] = fixed.amount();
                all[count++] = key(pay, pay, pay, pay);
            } else if (flow instanceof FloatingFlow floating) {
                Growth growth = floating.growth();
                int start = growth.startDay();
                amounts[count] = floating.constant();
                all[count++] = key(pay, pay, pay, pay);
                amounts[count] = floating.weight();
                all[count++] = growth.endDay() == pay
                        ? key(start, start, start, growth.fixingDay())
                        : key(start, growth.endDay(), pay, growth.fixingDay());
                lead = Math.max(lead, start - growth.fixingDay());
            }
        }
        KeyedSums netted = KeyedSums.of(all, amounts, count);
        keys = netted.keys();
        weights = netted.sums();
        longestLead = lead;
    }

    /** A bound on the number of terms left after a day. */
    int termsAfter(int day) {
        return keys.length - firstAfter(day);
    }

    void add(Bonds bonds, double[] out) {
        add(bonds, keys.length, out);
    }

    /** For one scene. At its nodes, terms that are too far off to have left are read from the prices that books share. */
    Interpolator.Pricing pricing() {
        return new Interpolator.Pricing() {
            private @Nullable Numbered numbered;

            @Override
            public void add(Bonds bonds, double[] out) {
                NettedBonds.this.add(bonds, out);
            }

            @Override
            public void add(Nodes nodes, double[] out) {
                if (numbered == null) {
                    numbered = numberedBy(nodes.terms());
                }
                int lastNearDay = Math.min(MASK, nodes.bonds().day() + longestLead);
                NettedBonds.this.add(nodes.bonds(), firstAfter(lastNearDay), out);
                int first = Arrays.binarySearch(numbered.order(), key(lastNearDay, MASK, MASK, MASK));
                nodes.add(numbered.weights(), numbered.numbers(), first >= 0 ? first + 1 : -first - 1, out);
            }
        };
    }

    /** Each distinct term once: one of its keys, its whole weight and its number. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record Numbered(long[] order, double[] weights, int[] numbers) {}

    private Numbered numberedBy(BondTerms terms) {
        long[] order = new long[keys.length];
        double[] sums = new double[keys.length];
        int[] numbers = new int[keys.length];
        int count = 0;
        for (int i = 0; i < keys.length; i++) {
            sums[count] += weights[i];
            if (endsTerm(i)) {
                order[count] = keys[i];
                numbers[count++] = terms.numberOf(part(i, 3), part(i, 2), part(i, 1));
            }
        }
        return new Numbered(Arrays.copyOf(order, count), Arrays.copyOf(sums, count), Arrays.copyOf(numbers, count));
    }

    private void add(Bonds bonds, int end, double[] out) {
        int day = bonds.day();
        double weight = 0;
        for (int i = firstAfter(day); i < end; i++) {
            if (part(i, 0) > day) {
                weight += weights[i];
            }
            if (weight != 0 && endsTerm(i)) {
                bonds.addBond(weight, part(i, 3), part(i, 2), part(i, 1), out);
                weight = 0;
            }
        }
    }

    private boolean endsTerm(int i) {
        return i + 1 == keys.length || keys[i + 1] >>> BITS != keys[i] >>> BITS;
    }

    private int firstAfter(int day) {
        int found = Arrays.binarySearch(keys, key(day, MASK, MASK, MASK));
        return found >= 0 ? found + 1 : -found - 1;
    }

    private static long key(long start, long end, long pay, long until) {
        return (start << (3 * BITS) | end << (2 * BITS) | pay << BITS | until) ^ Long.MIN_VALUE;
    }

    private int part(int i, int place) {
        return (int) ((keys[i] ^ Long.MIN_VALUE) >>> (place * BITS)) & MASK;
    }
}
