package io.xvagrid.engine.noise;

import io.xvagrid.engine.model.LinearProcess;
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

    /** 16 MB with its header. G1 leaves large arrays in place, but would copy one for each day again and again. */
    private static final int LARGEST_SLAB = (1 << 21) - 8;

    /** Where the first components of a day's state lie, one after another. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record Stored(double[] slab, int start, int components) {}

    /** What decides the states of every block of a job. */
    record Source(LinearProcess process, PathSettings settings) {}

    private record Key(
            Source source,
            int firstComponent,
            long stream,
            PathSampling sampling,
            long firstPath,
            int paths,
            boolean randomStart) {}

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
        private final Map<Integer, Stored> states = new ConcurrentHashMap<>();
        private double[] slab = new double[0];
        private int filled;
        private long bytes;
        private volatile boolean accepting = capacity > 0;

        private Shelf(Key key) {
            this.key = key;
        }

        /** Copies out the first components of a day's state, if it has them. */
        boolean read(int day, int components, double[][] out) {
            Stored place = states.get(day);
            if (place == null || place.components() < components) {
                return false;
            }
            for (int i = 0; i < components; i++) {
                System.arraycopy(place.slab(), place.start() + i * key.paths(), out[i], 0, key.paths());
            }
            return true;
        }

        /** Keeps a copy of the first components if there is room. */
        void offer(int day, double[][] state, int components) {
            Stored place = accepting ? allot(components) : null;
            if (place != null) {
                for (int i = 0; i < components; i++) {
                    System.arraycopy(state[i], 0, place.slab(), place.start() + i * key.paths(), key.paths());
                }
                states.put(day, place);
            }
        }

        private synchronized @Nullable Stored allot(int components) {
            int length = components * key.paths();
            if (filled + length > slab.length) {
                int granted = reserve(this, length, Math.max(length, Math.min(LARGEST_SLAB, 2 * slab.length)));
                if (granted == 0) {
                    return null;
                }
                slab = new double[granted];
                filled = 0;
            }
            filled += length;
            return new Stored(slab, filled - length, components);
        }
    }

    Shelf open(Source source, int firstComponent, PathBlock block, boolean randomStart) {
        Key key = new Key(
                source,
                firstComponent,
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

    /** Returns how many numbers the shelf may add: from the least to the most that it asks for, or else none. */
    private synchronized int reserve(Shelf shelf, int least, int most) {
        dropOthers(shelf, () -> shelf.accepting && room() < most);
        if (!shelf.accepting || room() < least) {
            shelf.accepting = false;
            if (shelf.bytes == 0) {
                shelves.remove(shelf.key, shelf);
            }
            return 0;
        }
        int granted = (int) Math.min(most, room());
        shelf.bytes += (long) granted * Double.BYTES;
        used += (long) granted * Double.BYTES;
        return granted;
    }

    private long room() {
        return (capacity - used) / Double.BYTES;
    }
}
