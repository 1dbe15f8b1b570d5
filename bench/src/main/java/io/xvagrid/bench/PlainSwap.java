package io.xvagrid.bench;

import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Annual fixed against six-month floating, in the flat market.
 *
 * @param start on one of the first 28 days of a month, so that each period is the index's own
 * @param notional positive to pay fixed
 */
record PlainSwap(LocalDate start, int years, double notional, double rate) {
    /** Swaps of 1 to 30 years, either way round, that start on one of the first four quarters or on any day. */
    static List<PlainSwap> book(int count, boolean onGrid) {
        SplittableRandom random = new SplittableRandom(1);
        List<PlainSwap> swaps = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            LocalDate quarter = FlatMarket.TODAY.plusMonths(3L * random.nextInt(4));
            LocalDate anyDay = quarter.plusMonths(random.nextInt(1, 4)).withDayOfMonth(random.nextInt(1, 29));
            double notional = (random.nextBoolean() ? 1e6 : -1e6) * random.nextInt(1, 11);
            swaps.add(new PlainSwap(
                    onGrid ? quarter : anyDay, random.nextInt(1, 31), notional, random.nextDouble(0.02, 0.04)));
        }
        return swaps;
    }

    /** The day that lies some half years after the start. */
    int day(int halfYears) {
        return FlatMarket.day(start.plusMonths(6L * halfYears));
    }

    /** What we pay at the end of a year of the swap, counted from 1. */
    double fixedCoupon(int year) {
        return notional * rate * FlatMarket.years(day(2 * year) - day(2 * year - 2));
    }

    Swap message() {
        return Swap.newBuilder()
                .setStart(start.toString())
                .setEnd(years + "Y")
                .setNotional(Math.abs(notional))
                .addLegs(Leg.newBuilder()
                        .setSide(notional > 0 ? Side.SIDE_PAY : Side.SIDE_RECEIVE)
                        .setFixedRate(rate)
                        .setFrequency("1Y")
                        .setDayCount("ACT/365F"))
                .addLegs(Leg.newBuilder()
                        .setSide(notional > 0 ? Side.SIDE_RECEIVE : Side.SIDE_PAY)
                        .setIndex(FlatMarket.INDEX))
                .build();
    }
}
