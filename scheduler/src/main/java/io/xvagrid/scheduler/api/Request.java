package io.xvagrid.scheduler.api;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.xvagrid.scheduler.limits.WireCost;
import java.util.function.Supplier;

/**
 * A request that is not read until there is the memory for it.
 *
 * @param heapBytes what reading it takes
 * @param mayHaveUnknownFields false spares a slow search for them
 */
public record Request<M extends Message>(long heapBytes, boolean mayHaveUnknownFields, Supplier<M> reader) {
    /** From protobuf's binary form. */
    public static <M extends Message> Request<M> of(ByteString bytes, M type, Parser<M> parser) {
        try {
            WireCost cost = WireCost.of(bytes, type.getDescriptorForType());
            return new Request<>(cost.heapBytes(), cost.hasUnknownFields(), () -> parse(bytes, parser));
        } catch (InvalidProtocolBufferException e) {
            throw unreadable(e);
        }
    }

    /** For a request that is known to be small. */
    public static <M> M parse(ByteString bytes, Parser<M> parser) {
        try {
            return parser.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw unreadable(e);
        }
    }

    private static RuntimeException unreadable(InvalidProtocolBufferException e) {
        return Refusals.invalid("request", "cannot be read: " + e.getMessage());
    }
}
