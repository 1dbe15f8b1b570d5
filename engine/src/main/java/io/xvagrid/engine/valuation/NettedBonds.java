package io.xvagrid.engine.valuation;

import io.xvagrid.engine.market.TermNumbers;
import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.LinearFlow;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The known amounts and unfixed coupons of a book, netted into a weighted sum of terms {@code P(start) / P(end) P(pay)}.
 *
 * <p>A known amount is a plain bond, which counts until it is paid. A coupon {@code weight G + constant} is a plain bond
 * for its constant, and the term {@code weight P(start) / P(end) P(pay)} until its rate fixes; {@link FixedCoupons} takes
 * that part over then. Most coupons are paid on their end day, which leaves the plain bond {@code P(start)}, so that a
 * whole book nets to little more than one bond a day.
 */
final class NettedBonds {
    /** Rising {@link BondKey}s. One term may have several, with different expiries. */
    private final long[] keys;

    private final double[] weights;

    /** The most days from a fixing to its period's start. No term that starts later than this from a day has expired. */
    private final int longestFixingLag;

    /** Gathers the terms of one flow after another. */
    static final class Builder implements LinearFlow.LinearVisitor {
        private final long[] keys;
        private final double[] weights;
        private int count;
        private int longestFixingLag;

        Builder(int mostFlows) {
            keys = new long[2 * mostFlows];
            weights = new double[keys.length];
        }

        @Override
        public void fixed(FixedFlow flow) {
            add(BondKey.ofBond(flow.payDay(), flow.payDay()), flow.amount());
        }

        @Override
        public void floating(FloatingFlow flow) {
            Growth growth = flow.growth();
            int pay = flow.payDay();
            add(BondKey.ofBond(pay, pay), flow.constant());
            add(
                    growth.endDay() == pay
                            ? BondKey.ofBond(growth.startDay(), growth.fixingDay())
                            : BondKey.of(growth.startDay(), growth.endDay(), pay, growth.fixingDay()),
                    flow.weight());
            longestFixingLag = Math.max(longestFixingLag, growth.startDay() - growth.fixingDay());
        }

        NettedBonds build() {
            return new NettedBonds(KeyedSums.of(keys, weights, count), longestFixingLag);
        }

        private void add(long key, double weight) {
            keys[count] = key;
            weights[count++] = weight;
        }
    }

    /** Each term once, whatever its expiries: one of its keys, its whole weight, and its number among the shared terms. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record DistinctTerms(long[] keys, double[] weights, int[] numbers) {}

    private NettedBonds(KeyedSums netted, int longestFixingLag) {
        keys = netted.keys();
        weights = netted.sums();
        this.longestFixingLag = longestFixingLag;
    }

    /** A bound on the number of terms left after a day. */
    int termsAfter(int day) {
        return keys.length - BondKey.firstStartingAfter(keys, day);
    }

    /** Adds the value of the terms that have not expired by the bonds' day. */
    void add(Bonds bonds, double[] out) {
        addUpTo(keys.length, bonds, out);
    }

    /** For one market. At interpolation nodes it prices only the near terms, and reads the rest from shared prices. */
    Interpolator.Pricing pricing() {
        return new Interpolator.Pricing() {
            private @Nullable DistinctTerms terms;

            @Override
            public void add(Bonds bonds, double[] out) {
                NettedBonds.this.add(bonds, out);
            }

            @Override
            public void add(ChebyshevNodes nodes, double[] out) {
                if (terms == null) {
                    terms = distinctTerms(nodes.terms());
                }
                int lastNearDay = nodes.bonds().day() + longestFixingLag;
                addUpTo(BondKey.firstStartingAfter(keys, lastNearDay), nodes.bonds(), out);
                nodes.add(terms.weights(), terms.numbers(), BondKey.firstStartingAfter(terms.keys(), lastNearDay), out);
            }
        };
    }

    private DistinctTerms distinctTerms(TermNumbers shared) {
        long[] distinct = new long[keys.length];
        double[] sums = new double[keys.length];
        int[] numbers = new int[keys.length];
        int count = 0;
        for (int i = 0; i < keys.length; i++) {
            sums[count] += weights[i];
            if (isLastOfItsTerm(i)) {
                distinct[count] = keys[i];
                numbers[count++] = shared.numberOf(BondKey.start(keys[i]), BondKey.end(keys[i]), BondKey.pay(keys[i]));
            }
        }
        return new DistinctTerms(
                Arrays.copyOf(distinct, count), Arrays.copyOf(sums, count), Arrays.copyOf(numbers, count));
    }

    /** Prices each term before a position once, with the weights of its keys that have not expired. */
    private void addUpTo(int endPosition, Bonds bonds, double[] out) {
        int day = bonds.day();
        try (Bonds.Sum sum = bonds.sumInto(out)) {
            double weight = 0;
            for (int i = BondKey.firstStartingAfter(keys, day); i < endPosition; i++) {
                if (BondKey.expiry(keys[i]) > day) {
                    weight += weights[i];
                }
                if (weight != 0 && isLastOfItsTerm(i)) {
                    sum.add(weight, BondKey.start(keys[i]), BondKey.end(keys[i]), BondKey.pay(keys[i]));
                    weight = 0;
                }
            }
        }
    }

    private boolean isLastOfItsTerm(int i) {
        return i + 1 == keys.length || !BondKey.sameTerm(keys[i], keys[i + 1]);
    }
}
