package io.xvagrid.engine.valuation;

import io.xvagrid.engine.simulation.Paths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a block of paths through the days on which something is fixed, decided or valued. Not thread-safe. */
public final class Timeline {
    private final Paths paths;
    private final @Nullable Interpolants kept;
    private final BitSet valuedDays = new BitSet();
    /** Keyed by twice the day, plus 1 for decisions, which see that day's fixings. */
    private final TreeMap<Integer, List<Runnable>> events = new TreeMap<>();

    private final Map<Integer, SimulatedMarket> markets = new TreeMap<>();
    private @Nullable MovedPaths moved;

    /** Values may be asked for on the given days only. */
    public Timeline(Paths paths, int... valuedDays) {
        this(paths, null, valuedDays);
    }

    /** The same for one of several blocks under one measure, which share their interpolants. */
    public Timeline(Paths paths, @Nullable Interpolants kept, int[] valuedDays) {
        this.paths = paths;
        this.kept = kept;
        IntStream.of(valuedDays).forEach(this.valuedDays::set);
    }

    public Paths paths() {
        return moved == null ? paths : moved;
    }

    /** Runs valuations on the current day in a moved state. What has been fixed, accrued or exercised stays as it is. */
    public void whileMoved(StateMove move, Runnable valuations) {
        MovedPaths movedPaths = new MovedPaths(paths, move);
        markets.values().forEach(market -> market.forget(move));
        moved = movedPaths;
        valuations.run();
        moved = null;
        markets.values().forEach(market -> market.forget(move));
        movedPaths.release();
    }

    boolean isMoved() {
        return moved != null;
    }

    /** Runs the events up to and including a day, and stops there. */
    public void advanceTo(int day) {
        while (!events.isEmpty() && events.firstKey() / 2 <= day) {
            Map.Entry<Integer, List<Runnable>> next = events.pollFirstEntry();
            moveTo(next.getKey() / 2);
            next.getValue().forEach(Runnable::run);
        }
        moveTo(day);
    }

    /** Runs on until every decision has been taken. */
    public void finish() {
        advanceTo(Math.max(paths.day(), valuedDays.length() - 1));
    }

    public SimulatedMarket market(int currency) {
        return markets.computeIfAbsent(currency, key -> new SimulatedMarket(this, key, kept));
    }

    void onFixing(int day, Runnable event) {
        events.computeIfAbsent(2 * day, key -> new ArrayList<>()).add(event);
    }

    public void onDecision(int day, Runnable event) {
        valuedDays.set(day);
        events.computeIfAbsent(2 * day + 1, key -> new ArrayList<>()).add(event);
    }

    /** Whether anything is valued or decided from the first day to the last, both included. */
    boolean isValuedBetween(int first, int last) {
        int next = valuedDays.nextSetBit(first);
        return next >= 0 && next <= last;
    }

    private void moveTo(int day) {
        if (day != paths.day()) {
            markets.values().forEach(SimulatedMarket::endDay);
            paths.moveTo(day);
        }
    }
}
