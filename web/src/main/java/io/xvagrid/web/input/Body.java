package io.xvagrid.web.input;

import com.google.protobuf.Message;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Problem;
import io.xvagrid.v1.Violation;
import java.util.function.LongConsumer;

/** A request's body that has arrived whole. It can be read more than once. */
public interface Body extends AutoCloseable {
    /** Reading a book takes about so many times its bytes. Only a first guess. */
    int HEAP_PER_BYTE = 100;

    /** In bytes, as it was sent. */
    long size();

    default long guessHeapBytes() {
        return (256 << 10) + HEAP_PER_BYTE * size();
    }

    /** Tells the meter what reading it is about to take. */
    void charge(LongConsumer meter);

    /** The request. What is wrong with its job goes to the draft. */
    Message read(JobDraft draft);

    /** Whether problems are told by file and line, and not by their paths in the job. */
    boolean hasFiles();

    Violation describe(Problem problem);

    @Override
    void close();
}
