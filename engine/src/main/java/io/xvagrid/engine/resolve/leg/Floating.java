package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.market.Fixings;
import io.xvagrid.engine.resolve.market.RateIndex;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a leg reads its index, and what it makes of the rate.
 *
 * @param swapTenors none for the index itself, one for a swap rate, and two for the first swap rate less the second
 */
public record Floating(
        RateIndex index,
        int fixingDays,
        Timing timing,
        Daily daily,
        List<Period> swapTenors,
        Stubs stubs,
        StepFunction gearings,
        Bounds bounds) {
    private static final StepFunction NO_GEARING = StepFunction.constant(1);

    /** When a period's rate is read. */
    public enum Timing {
        /** A term or swap rate before the period, and an overnight rate through it. */
        NATURAL,
        /** A term or swap rate at the period's end. */
        IN_ARREARS,
        /** An overnight rate through the period before. */
        IN_ADVANCE
    }

    /** How overnight rates make a period's. */
    public record Daily(boolean averaged, boolean compoundedSpread, OvernightRates.Lags lags) {
        static final Daily PLAIN = new Daily(false, false, OvernightRates.Lags.NONE);
    }

    /** What stands in for the index in the first and the last period. */
    public record Stubs(
            boolean interpolated,
            @Nullable Agreed first,
            @Nullable Agreed last) {
        static final Stubs NONE = new Stubs(false, null, null);
    }

    /** One index, two to interpolate between, or with none a known rate. */
    public record Agreed(List<RateIndex> indices, double rate) {}

    /** The limits of a coupon's rate, and whether it pays only what they add. */
    public record Bounds(
            @Nullable StepFunction caps, @Nullable StepFunction floors, boolean optionsOnly) {
        static final Bounds NONE = new Bounds(null, null, false);

        public boolean any() {
            return caps != null || floors != null;
        }
    }

    public static Floating plain(RateIndex index, int fixingDays) {
        return new Floating(
                index, fixingDays, Timing.NATURAL, Daily.PLAIN, List.of(), Stubs.NONE, NO_GEARING, Bounds.NONE);
    }

    /** Whether each coupon is a sum of bonds. */
    public boolean isLinear() {
        return timing == Timing.NATURAL && swapTenors.isEmpty() && !bounds.any();
    }

    /** The names of the rates that it adds up, each with its sign. */
    public Map<String, Integer> rateNames() {
        Map<String, Integer> names = new TreeMap<>();
        for (Period tenor : swapTenors) {
            names.put(Fixings.swapRateName(index, tenor), names.isEmpty() ? 1 : -1);
        }
        return names.isEmpty() ? Map.of(index.name(), 1) : names;
    }
}
