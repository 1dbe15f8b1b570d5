package io.xvagrid.scheduler.limits;

import static io.xvagrid.scheduler.limits.Limits.MB;

/** Bounds the open calls, and the bytes that they have received or have yet to send. Thread-safe. */
public final class CallBudget {
    /** What any call may receive and send without asking. The number of calls bounds the sum. */
    private static final int FREE_BYTES = 16 << 10;

    /** All tenants together have so many times the largest quota of calls. */
    private static final long QUOTAS_IN_ALL = 4;

    private final Limits limits;
    private final FairShare calls;
    private final FairShare streams;
    private final FairShare requests;
    private final FairShare replies;

    /** Replies wait for their readers in the network library's buffers, outside the heap. */
    public CallBudget(Limits limits, long replyBytes) {
        this.limits = limits;
        calls = new FairShare(QUOTAS_IN_ALL * limits.quotas().largest(Quota::calls));
        streams = new FairShare(QUOTAS_IN_ALL * limits.quotas().largest(Quota::streams));
        // A tenant's half must hold the largest message and the frame that shows another to be larger.
        requests = new FairShare(2 * (limits.messageMb() + 2L) * MB);
        replies = new FairShare(replyBytes);
    }

    /**
     * Counts one more open call.
     *
     * @param carriesJob whether its request may be large
     * @throws BusyException if the tenant has too many
     */
    public Lease open(String tenant, boolean stream, boolean carriesJob) {
        Quota quota = limits.quotas().of(tenant);
        FairShare kind = stream ? streams : calls;
        if (!kind.tryTake(tenant, 1, stream ? quota.streams() : quota.calls())) {
            throw new BusyException(stream ? "streams" : "calls");
        }
        return new Lease(tenant, kind, carriesJob);
    }

    /** What one call holds until it is closed. */
    public final class Lease implements AutoCloseable {
        private final String tenant;
        private final FairShare kind;
        private final boolean carriesJob;
        private long received;
        private long forRequest;
        private long forReply;
        private boolean closed;

        private Lease(String tenant, FairShare kind, boolean carriesJob) {
            this.tenant = tenant;
            this.kind = kind;
            this.carriesJob = carriesJob;
        }

        /** Throws if a request of so many bytes in all is too large. */
        public void expect(long bytes) {
            if (bytes > FREE_BYTES && !carriesJob) {
                throw new OverLimitException("max-message-mb", "a request without a job may have at most 16 kB");
            }
            if (bytes > limits.messageMb() * (long) MB) {
                throw new OverLimitException("max-message-mb", "the request is too large", limits.messageMb());
            }
        }

        /** Counts more bytes of the request as they arrive, and throws once there is no room for them. */
        public synchronized void receive(long bytes) {
            received += bytes;
            if (received <= FREE_BYTES || closed) {
                return;
            }
            expect(received);
            if (!requests.tryTake(tenant, bytes, Long.MAX_VALUE)) {
                throw new BusyException("uploads");
            }
            forRequest += bytes;
        }

        /** Sets aside room for what the caller may leave unread. */
        public synchronized void reply(long bytes) {
            if (bytes <= FREE_BYTES || closed) {
                return;
            }
            if (bytes > replies.largest()) {
                throw new OverLimitException(
                        "max-reply-mb",
                        "the reply has " + bytes / MB + " MB, and this scheduler holds " + replies.largest() / MB
                                + " MB for one. DownloadJobResult sends a result of any size");
            }
            if (!replies.tryTake(tenant, bytes, Long.MAX_VALUE)) {
                throw new BusyException("downloads");
            }
            forReply += bytes;
        }

        @Override
        public synchronized void close() {
            if (!closed) {
                closed = true;
                kind.giveBack(tenant, 1);
                requests.giveBack(tenant, forRequest);
                replies.giveBack(tenant, forReply);
            }
        }
    }
}
