package io.xvagrid.web.input;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Violation;
import io.xvagrid.web.http.Errors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A job that came as files: the part "job" and any number of parts "files". Any other part is a field of the request, in
 * JSON. The files lie in a private directory until it is closed, and nothing that leaves here names that directory.
 */
public final class Upload implements Body {
    private static final int FIELD_BYTES = 16 << 10;

    private final Path directory;
    private final long size;
    private final Message.Builder request;
    private final FieldDescriptor jobField;

    /** The job file first. */
    private final List<Path> files = new ArrayList<>();

    private Upload(Path directory, long size, Message fromPath) {
        this.directory = directory;
        this.size = size;
        request = fromPath.toBuilder();
        jobField = fromPath.getDescriptorForType().findFieldByName("job");
    }

    public static Upload unpack(String contentType, ByteString body, Message fromPath) {
        List<FormParts.Part> parts = FormParts.split(contentType, body);
        if (parts.stream().filter(part -> part.name().equals("job")).count() != 1) {
            throw Errors.invalid("job", "is required once: the job file, with the files that it names as 'files'");
        }
        try {
            Upload upload = new Upload(Files.createTempDirectory("xva-upload"), body.size(), fromPath);
            try {
                for (FormParts.Part part : parts) {
                    upload.add(part);
                }
            } catch (IOException | RuntimeException e) {
                upload.close();
                throw e;
            }
            return upload;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void charge(LongConsumer meter) {
        try {
            for (Path file : files) {
                ReadingCost.charge(file, meter);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Message read(JobDraft draft) {
        JobReader.readUpload(files.get(0), draft);
        if (draft.errors().isEmpty()) {
            files.stream()
                    .filter(file -> !draft.files().contains(file))
                    .forEach(file -> draft.warn(
                            new Place(file.toString(), 0), "", "the job does not name this file, so it is not read"));
        }
        draft.job()
                .getSkippedTradesBuilderList()
                .forEach(trade ->
                        trade.setSource(asUploaded(trade.getSource())).setReason(asUploaded(trade.getReason())));
        return request.build().toBuilder()
                .setField(jobField, draft.job().build())
                .build();
    }

    @Override
    public boolean hasFiles() {
        return true;
    }

    /** With a field such as "trades.csv:3: notional". */
    @Override
    public Violation describe(Problem problem) {
        String place = problem.place().toString();
        String field = place + (place.isEmpty() || problem.field().isEmpty() ? "" : ": ") + problem.field();
        return Violation.newBuilder()
                .setField(asUploaded(field))
                .setDescription(asUploaded(problem.message()))
                .build();
    }

    @Override
    public void close() {
        try {
            MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(FormParts.Part part) throws IOException {
        switch (part.name()) {
            case "job" -> files.add(0, save(part));
            case "files" -> files.add(save(part));
            default -> {
                FieldDescriptor field = Parameters.find(
                        part.name(), request.getDescriptorForType().getFields());
                if (part.content().stream().mapToLong(ByteBuffer::remaining).sum() > FIELD_BYTES) {
                    throw Errors.invalid(part.name(), "may have at most 16 kB");
                }
                ByteString json = ByteString.copyFrom(
                        part.content().stream().map(ByteString::copyFrom).toList());
                Parameters.set(request, field, json.toStringUtf8());
            }
        }
    }

    private Path save(FormParts.Part part) throws IOException {
        String name = part.baseName();
        try (SeekableByteChannel out = Files.newByteChannel(
                directory.resolve(name), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            for (ByteBuffer piece : part.content()) {
                while (piece.hasRemaining()) {
                    out.write(piece);
                }
            }
        } catch (FileAlreadyExistsException e) {
            throw Errors.invalid(
                    part.name(), "two files are named " + Words.quote(name) + ", and an upload has no folders");
        } catch (InvalidPathException e) {
            throw Errors.invalid(part.name(), Words.quote(name) + " is not a file name on the scheduler's system");
        }
        return directory.resolve(name);
    }

    private String asUploaded(String text) {
        return text.replace(directory + directory.getFileSystem().getSeparator(), "");
    }
}
