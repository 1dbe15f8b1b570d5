package io.xvagrid.scheduler.api;

import com.google.protobuf.ByteString;
import io.xvagrid.scheduler.store.StoredValue;

/** A result on its way from the store to a reader, which gets a piece whenever it is ready for one. Not thread-safe. */
public final class Download {
    private final Call call;
    private final StoredValue result;
    private final Outlet<ByteString> outlet;
    private long sent;
    private boolean ended;

    /** Sends nothing yet. */
    public Download(Call call, StoredValue result, Outlet<ByteString> outlet) {
        // One piece may be added to what is left of another.
        call.lease().reply(Math.min(result.size(), 2L * StoredValue.PIECE_BYTES));
        this.call = call;
        this.result = result;
        this.outlet = outlet;
    }

    /** Sends what the reader will take now. */
    public void resume() {
        try {
            while (!ended && sent < result.size() && outlet.isReady()) {
                call.caller().requireToken();
                ByteString piece = result.piece(sent);
                sent += piece.size();
                outlet.send(piece);
            }
            if (!ended && sent == result.size()) {
                ended = true;
                outlet.complete();
            }
        } catch (RuntimeException e) {
            ended = true;
            outlet.fail(e);
        }
    }
}
