package io.xvagrid.engine.noise;

import io.xvagrid.engine.model.LinearProcess;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps drawn states for later tasks and jobs that have the same noise: those that differ in curves, trades or measure
 * only. It changes no bit. When it is full, other noise is dropped, and failing that nothing more is kept. Thread-safe.
 */
public final class DrawCache {
    public static final DrawCache NONE = new DrawCache(0);

    /** Each keeps its model's tables alive, which the capacity does not count. */
    private static final int MOST_SHELVES = 256;

    /** A default job's blocks each get an equal share, so that all keep their early days, on which most rates fix. */
    private static final int BLOCKS = 4;

    /** 4 MB with its header. A collector handles a few large arrays faster than one for each day. */
    private static final int LARGEST_SLAB = (1 << 19) - 8;

    /** Where one component of a day's state lies. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record Stored(double[] slab, int start) {}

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

    /** The largest slabs of shelves that were dropped. Filling them again spares the collector a gigabyte for each job. */
    private final ArrayDeque<double[]> spare = new ArrayDeque<>();

    /** Takes the most that it may hold, in bytes. */
    public DrawCache(long capacity) {
        this.capacity = capacity;
    }

    /** One block's vectors, each under a number for its day and component. */
    final class Shelf {
        private final Key key;
        private final long mostBytes;
        private final Map<Integer, Stored> states = new ConcurrentHashMap<>();
        private final List<double[]> largestSlabs = new ArrayList<>();

        /** The threads that are copying to or from its slabs; or -1 once those serve another shelf. */
        private final AtomicInteger users = new AtomicInteger();

        private double[] slab = new double[0];
        private int filled;
        private long bytes;
        private volatile boolean accepting = capacity > 0;

        private Shelf(Key key, int parts) {
            this.key = key;
            mostBytes = capacity / BLOCKS / parts;
        }

        boolean has(int number) {
            return states.containsKey(number);
        }

        /** For a number that it has. Returns false if the shelf has been dropped since. */
        boolean read(int number, double[] out) {
            if (!enter()) {
                return false;
            }
            Stored place = Objects.requireNonNull(states.get(number));
            System.arraycopy(place.slab(), place.start(), out, 0, key.paths());
            users.decrementAndGet();
            return true;
        }

        /** Keeps a copy if there is room. */
        void offer(int number, double[] vector) {
            if (accepting && enter()) {
                Stored place = allot();
                if (place != null) {
                    System.arraycopy(vector, 0, place.slab(), place.start(), key.paths());
                    states.put(number, place);
                }
                users.decrementAndGet();
            }
        }

        private boolean enter() {
            return users.updateAndGet(count -> count < 0 ? count : count + 1) > 0;
        }

        private synchronized @Nullable Stored allot() {
            int length = key.paths();
            if (filled + length > slab.length) {
                double[] next = reserve(this, length, Math.max(length, Math.min(LARGEST_SLAB, 2 * slab.length)));
                if (next == null) {
                    return null;
                }
                if (next.length == LARGEST_SLAB) {
                    largestSlabs.add(next);
                }
                slab = next;
                filled = 0;
            }
            filled += length;
            return new Stored(slab, filled - length);
        }
    }

    /** Takes the number of parts of the model's noise, which each have a shelf. */
    Shelf open(Source source, int parts, int firstComponent, PathBlock block, boolean randomStart) {
        Key key = new Key(
                source,
                firstComponent,
                block.stream(),
                block.sampling(),
                block.firstPath(),
                block.workspace().size(),
                randomStart);
        return capacity == 0 ? new Shelf(key, parts) : open(key, parts);
    }

    private synchronized Shelf open(Key key, int parts) {
        Shelf shelf = shelves.computeIfAbsent(key, absent -> new Shelf(key, parts));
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
                if (other.users.compareAndSet(0, -1)) {
                    spare.addAll(other.largestSlabs);
                }
            }
        }
    }

    /** A slab for a shelf, from the least to the most numbers that it asks for; or null. */
    private synchronized double @Nullable [] reserve(Shelf shelf, int least, int wanted) {
        long most = Math.min(wanted, (shelf.mostBytes - shelf.bytes) / Double.BYTES);
        dropOthers(shelf, () -> shelf.accepting && room() < most);
        if (!shelf.accepting || Math.min(most, room()) < least) {
            shelf.accepting = false;
            if (shelf.bytes == 0) {
                shelves.remove(shelf.key, shelf);
            }
            return null;
        }
        int granted = (int) Math.min(most, room());
        shelf.bytes += (long) granted * Double.BYTES;
        used += (long) granted * Double.BYTES;
        double[] slab = granted == LARGEST_SLAB && !spare.isEmpty() ? spare.pop() : new double[granted];
        while ((long) spare.size() * LARGEST_SLAB > room()) {
            spare.pop();
        }
        return slab;
    }

    private long room() {
        return (capacity - used) / Double.BYTES;
    }
}
