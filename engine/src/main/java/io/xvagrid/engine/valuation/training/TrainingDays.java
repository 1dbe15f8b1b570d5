package io.xvagrid.engine.valuation.training;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The days on which a claim needs a fit, rising from today to its last event.
 *
 * @param regressed those on which paths are regressed
 * @param carried those whose fit is a {@link CarriedFit} from the next regressed day
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record TrainingDays(int[] regressed, int[] carried) {
    /** The usual margin periods, and no step of a monthly grid. */
    private static final int LONGEST_CARRY = 15;

    static TrainingDays of(Claim claim, int[] valuedDays, boolean mayCarry) {
        int[] days = Stream.of(new int[] {0}, valuedDays, claim.eventDays())
                .flatMapToInt(IntStream::of)
                .filter(day -> day <= claim.lastEventDay())
                .distinct()
                .sorted()
                .toArray();
        BitSet carried = new BitSet();
        int nextEvent = claim.lastEventDay();
        int nextRegressed = nextEvent;
        for (int i = days.length - 2; i > 0 && mayCarry; i--) {
            boolean isEvent = Arrays.binarySearch(claim.eventDays(), days[i]) >= 0;
            // A fit just before an event bends too sharply to serve an earlier day.
            if (!isEvent && nextRegressed - days[i] <= Math.min(LONGEST_CARRY, nextEvent - nextRegressed)) {
                carried.set(days[i]);
            } else {
                nextRegressed = days[i];
                nextEvent = isEvent ? days[i] : nextEvent;
            }
        }
        return new TrainingDays(
                IntStream.of(days).filter(day -> !carried.get(day)).toArray(),
                carried.stream().toArray());
    }
}
