package io.xvagrid.scheduler.limits;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;

/**
 * The heap that a message will take once it is parsed, found from its bytes without building anything. A book takes
 * about ten times its bytes, but a list of empty messages takes eighty times.
 */
public final class WireCost {
    private static final int OBJECT = 40;
    private static final int FIELD = 6;
    private static final int TEXT = 48;

    /** Of a field that the schema lacks, with the violation that names it. */
    private static final int UNKNOWN = 600;

    private static final int DEEPEST = 100;

    private long heapBytes;
    private boolean unknownFields;

    private WireCost() {}

    public static WireCost of(ByteString message, Descriptor type) throws InvalidProtocolBufferException {
        WireCost cost = new WireCost();
        try {
            cost.addMessage(message.newCodedInput(), type, 0);
        } catch (IOException e) {
            throw new InvalidProtocolBufferException(e);
        }
        return cost;
    }

    public long heapBytes() {
        return heapBytes;
    }

    /** Whether any field, at any depth, is one that this build does not know. */
    public boolean hasUnknownFields() {
        return unknownFields;
    }

    private void addMessage(CodedInputStream in, Descriptor type, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw new IOException("its messages are nested too deeply");
        }
        heapBytes += OBJECT + (long) FIELD * type.getFieldCount();
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
            int wireType = WireFormat.getTagWireType(tag);
            boolean packed = field != null && field.isPackable() && wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED;
            if (field == null || !(packed || wireType == field.getLiteType().getWireType())) {
                addUnknown(in, tag);
            } else if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                int outer = in.pushLimit(in.readRawVarint32());
                addMessage(in, field.getMessageType(), depth + 1);
                in.popLimit(outer);
            } else if (wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                int length = in.readRawVarint32();
                in.skipRawBytes(length);
                // Text may take two bytes a character, and one packed byte may become a long in a list that grows.
                heapBytes += TEXT + (long) length * (packed && field.getType() != FieldDescriptor.Type.DOUBLE ? 12 : 2);
            } else {
                in.skipField(tag);
                heapBytes += field.isRepeated() ? 2 * Long.BYTES : 0;
            }
        }
    }

    private void addUnknown(CodedInputStream in, int tag) throws IOException {
        int start = in.getTotalBytesRead();
        if (!in.skipField(tag)) {
            throw new IOException("it ends a group that it never began");
        }
        unknownFields = true;
        // A group is parsed into a tree of further unknown fields.
        boolean group = WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_START_GROUP;
        heapBytes += UNKNOWN + (long) (in.getTotalBytesRead() - start) * (group ? UNKNOWN : 1);
    }
}
