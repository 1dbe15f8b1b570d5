package io.xvagrid.engine.resolve.check;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells a caller what heap planning is about to take, so that it can stop a job by throwing. A job's size says little
 * of that: eighty bytes describe a swap of 5,000 coupons. So each place where a short input grows into many objects
 * charges for them first. The meter belongs to the thread, and changes nothing in a plan.
 */
public final class PlanningMeter {
    /** The bytes of a flow with its rate, and of its places in lists. */
    public static final int FLOW = 64;

    private static final ThreadLocal<@Nullable LongConsumer> METER = new ThreadLocal<>();

    private PlanningMeter() {}

    /** Does some planning. The meter hears each charge in bytes, from any thread; a negative one is a refund. */
    public static <T> T with(LongConsumer meter, Supplier<T> planning) {
        LongConsumer outer = METER.get();
        METER.set(meter);
        try {
            return planning.get();
        } finally {
            METER.set(outer);
        }
    }

    /** Does nothing where there is no meter. */
    public static void charge(long bytes) {
        LongConsumer meter = METER.get();
        if (meter != null) {
            meter.accept(bytes);
        }
    }

    /** The same work for another thread, charged to this thread's meter. */
    public static <T> Supplier<T> shared(Supplier<T> work) {
        LongConsumer meter = METER.get();
        return meter == null ? work : () -> with(meter, work);
    }

    /** Does work that keeps nothing of what it is charged for, and refunds that afterwards. */
    public static <T> T transiently(Supplier<T> work) {
        LongConsumer meter = METER.get();
        if (meter == null) {
            return work.get();
        }
        AtomicLong charged = new AtomicLong();
        T value = with(meter.andThen(charged::addAndGet), work);
        meter.accept(-charged.get());
        return value;
    }
}
