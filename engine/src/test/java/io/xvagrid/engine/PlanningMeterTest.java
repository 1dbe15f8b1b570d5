package io.xvagrid.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Swap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlanningMeterTest {
    private static final long LIMIT = 16 << 20;

    static Stream<Named<Job.Builder>> smallJobsThatGrow() {
        Swap.Builder weekly = Jobs.payer("1M", "50Y", 0.03, "EUR-ESTR");
        weekly.getLegsBuilderList().forEach(leg -> leg.setFrequency("1W"));
        Swap.Builder manyLegs = weekly.clone();
        IntStream.range(0, 5_000).forEach(i -> manyLegs.addLegs(weekly.getLegs(0)));
        Job.Builder pillars = Jobs.with(Jobs.hullWhite(), "analytics { sensitivities: true }");
        IntStream.range(400, 3_400)
                .forEach(day -> pillars.getMarketBuilder()
                        .getCurvesBuilder(0)
                        .addZeroRatesBuilder()
                        .setAt(day + "D")
                        .setValue(0.03));
        return Stream.of(
                Named.of("weekly swaps", book(3_000, weekly)),
                Named.of("one swap of many legs", book(1, manyLegs)),
                Named.of("errors", book(30_000, Swap.newBuilder())),
                Named.of("a bump for each of many pillars", pillars));
    }

    @ParameterizedTest
    @MethodSource("smallJobsThatGrow")
    void planningStopsSoonAfterTheMeterSaysSo(Job.Builder job) {
        AtomicLong charged = new AtomicLong();
        LongConsumer meter = bytes -> {
            if (charged.addAndGet(bytes) > LIMIT) {
                throw new IllegalStateException("too much");
            }
        };
        assertThatThrownBy(() -> PlanningMeter.with(meter, () -> Engine.plan(job.build())))
                .hasMessage("too much");
        assertThat(charged.get()).isLessThan(LIMIT + (1 << 20));
    }

    @Test
    void lentThreadsAreChargedTooAndThePlanIsTheSame() {
        Job job = book(2_000, Jobs.payer(1, 11, 0.03)).build();
        AtomicLong charged = new AtomicLong();
        Plan metered = PlanningMeter.with(
                charged::addAndGet, () -> Engine.plan(job, new PlanningThreads(ForkJoinPool.commonPool(), 2)));
        assertThat(charged.get()).isGreaterThan(2_000L * 30 * PlanningMeter.FLOW);
        assertThat(metered.encode()).isEqualTo(Engine.plan(job).encode());
    }

    @Test
    void transientWorkIsRefunded() {
        AtomicLong charged = new AtomicLong(7);
        long during = PlanningMeter.with(
                charged::addAndGet,
                () -> PlanningMeter.transiently(() -> {
                    PlanningMeter.charge(100);
                    return charged.get();
                }));
        assertThat(during).isEqualTo(107);
        assertThat(charged.get()).isEqualTo(7);
    }

    private static Job.Builder book(int trades, Swap.Builder swap) {
        Job.Builder job = Jobs.hullWhite();
        IntStream.range(0, trades).forEach(i -> job.addTrades(Jobs.swap("T" + i, swap)));
        return job;
    }
}
