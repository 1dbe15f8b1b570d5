package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.LinearProcess;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps drawn states for later tasks and jobs that have the same noise: those that differ in curves, trades or measure
 * only. It changes no bit. When it is full, other noise is dropped, and failing that nothing more is kept. Thread-safe.
 */
public final class DrawCache {
    public static final DrawCache NONE = new DrawCache(0);

    /** Each keeps its model's tables alive, which the capacity does not count. */
    private static final int MOST_SHELVES = 32;

    /** What decides the states of every block of a job. */
    record Source(LinearProcess process, PathSettings settings) {}

    private record Key(
            Source source, long stream, PathSampling sampling, long firstPath, int paths, boolean randomStart) {}

    private final long capacity;

    /** Those that hold anything. The one that was opened longest ago comes first. */
    private final Map<Key, Shelf> shelves = new LinkedHashMap<>(16, 0.75f, true);

    private long used;

    /** Takes the most that it may hold, in bytes. */
    public DrawCache(long capacity) {
        this.capacity = capacity;
    }

    /** One block's states by day. */
    final class Shelf {
        private final Key key;
        private final Map<Integer, double[][]> states = new ConcurrentHashMap<>();
        private long bytes;
        private volatile boolean accepting = capacity > 0;

        private Shelf(Key key) {
            this.key = key;
        }

        /** At least the first components of a day's state, which the caller must not change; or null. */
        double @Nullable [][] find(int day, int components) {
            double[][] state = states.get(day);
            return state == null || state.length < components ? null : state;
        }

        /** Keeps a copy of the first components if there is room. */
        void offer(int day, double[][] state, int components) {
            if (accepting && reserve(this, (long) components * state[0].length * Double.BYTES)) {
                states.put(
                        day,
                        Arrays.stream(state, 0, components).map(double[]::clone).toArray(double[][]::new));
            }
        }
    }

    Shelf open(Source source, PathBlock block, boolean randomStart) {
        Key key = new Key(
                source,
                block.stream(),
                block.sampling(),
                block.firstPath(),
                block.workspace().size(),
                randomStart);
        return capacity == 0 ? new Shelf(key) : open(key);
    }

    private synchronized Shelf open(Key key) {
        Shelf shelf = shelves.computeIfAbsent(key, Shelf::new);
        shelf.accepting = true;
        dropOthers(shelf, () -> shelves.size() > MOST_SHELVES);
        return shelf;
    }

    private void dropOthers(Shelf kept, BooleanSupplier tooFull) {
        Iterator<Shelf> oldest = shelves.values().iterator();
        while (tooFull.getAsBoolean() && oldest.hasNext()) {
            Shelf other = oldest.next();
            if (!other.key.source().equals(kept.key.source())) {
                other.accepting = false;
                used -= other.bytes;
                oldest.remove();
            }
        }
    }

    private synchronized boolean reserve(Shelf shelf, long bytes) {
        dropOthers(shelf, () -> shelf.accepting && used + bytes > capacity);
        if (!shelf.accepting || used + bytes > capacity) {
            shelf.accepting = false;
            if (shelf.bytes == 0) {
                shelves.remove(shelf.key, shelf);
            }
            return false;
        }
        shelf.bytes += bytes;
        used += bytes;
        return true;
    }
}
