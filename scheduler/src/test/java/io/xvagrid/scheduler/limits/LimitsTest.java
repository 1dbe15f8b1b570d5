package io.xvagrid.scheduler.limits;

import static io.xvagrid.scheduler.limits.Limits.MB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import io.xvagrid.engine.Estimate;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Leg;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final Quota QUOTA = new Quota(64, 2, 3, 2, 10);
    static final Limits LIMITS = new Limits(
            10,
            100,
            10,
            8,
            64,
            32,
            64,
            Duration.ofMinutes(10),
            new Quotas(QUOTA, Map.of("small", QUOTA.with("memory-mb", 5))));

    @Test
    void theMemoryOfAJobAndOfItsLargestTaskAreEachRefusedByName() {
        assertThatCode(() -> LIMITS.check("any", withTaskOf(32), 64L * MB)).doesNotThrowAnyException();
        assertThatThrownBy(() -> LIMITS.check("any", withTaskOf(32), 65L * MB))
                .hasMessageContainingAll("max-job-memory-mb", "65 MB");
        assertThatThrownBy(() -> LIMITS.check("any", withTaskOf(33), 64L * MB))
                .hasMessageContainingAll("max-task-memory-mb", "33 MB");
        assertThatThrownBy(() -> LIMITS.check("small", withTaskOf(1), 6L * MB))
                .hasMessageContainingAll("max-tenant-memory-mb is 5", "6 MB");
    }

    @Test
    void eachGreedyTenantLeavesSomeForTheNext() {
        FairShare share = new FairShare(64);
        assertThat(IntStream.range(0, 4)
                        .mapToLong(tenant -> IntStream.range(0, 99)
                                .filter(i -> share.tryTake("tenant " + tenant, 1, 99))
                                .count()))
                .containsExactly(32L, 16L, 8L, 4L);
    }

    @Test
    void callsUploadsAndRepliesAreBoundedForEachTenantAndComeBackOnClosing() {
        CallBudget budget = new CallBudget(LIMITS, 100L * MB);
        CallBudget.Lease first = budget.open("a", false, true);
        CallBudget.Lease second = budget.open("a", false, true);
        first.receive(8L * MB);
        assertThatThrownBy(() -> second.receive(5L * MB)).isInstanceOf(BusyException.class);
        assertThatThrownBy(() -> first.receive(1)).hasMessageContaining("--max-message-mb is 8");
        budget.open("b", false, true).receive(8L * MB);
        CallBudget.Lease third = budget.open("a", false, false);
        assertThatThrownBy(() -> third.receive(MB)).isInstanceOf(OverLimitException.class);
        assertThatThrownBy(() -> budget.open("a", false, false)).hasMessageContaining("calls");
        assertThatThrownBy(() -> third.reply(81L * MB)).hasMessageContaining("DownloadJobResult");
        first.reply(60L * MB);
        assertThatThrownBy(() -> third.reply(MB)).isInstanceOf(BusyException.class);
        first.close();
        budget.open("a", false, true).reply(60L * MB);
    }

    @Test
    void whatParsingWillCostIsKnownFromTheBytes() throws InvalidProtocolBufferException {
        Job.Builder job = Job.newBuilder();
        job.addTradesBuilder().getSwapBuilder().addAllLegs(Collections.nCopies(10_000, Leg.getDefaultInstance()));
        WireCost cost = WireCost.of(job.build().toByteString(), Job.getDescriptor());
        // No object is smaller than its header and four bytes a field.
        assertThat(cost.heapBytes())
                .isGreaterThan(10_000L * (12 + 4 * Leg.getDescriptor().getFieldCount()));
        assertThat(cost.hasUnknownFields()).isFalse();
        job.getTradesBuilder(0)
                .setUnknownFields(
                        UnknownFieldSet.newBuilder().mergeVarintField(999, 1).build());
        ByteString bytes = job.build().toByteString();
        assertThat(WireCost.of(bytes, Job.getDescriptor()).hasUnknownFields()).isTrue();
        assertThatThrownBy(() -> WireCost.of(bytes.substring(0, 99), Job.getDescriptor()))
                .isInstanceOf(InvalidProtocolBufferException.class);
    }

    private static Estimate withTaskOf(long megabytes) {
        return new Estimate(1, 1, 100, 10, 1, megabytes * MB, 0);
    }
}
