package io.xvagrid.web.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.yaml.MessageReader;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Violation;
import io.xvagrid.v1.WhatIf;
import io.xvagrid.web.http.Errors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * A request in JSON. A job or a change is spelled as in a job file, and anything else as protobuf spells it. No file is
 * ever opened for it: the engine refuses a job that names one.
 *
 * @param fromPath the request with the fields that its path gives
 */
public record JsonBody(ByteString bytes, Message fromPath) implements Body {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    /** Whether a message is spelled as in a job file. */
    public static boolean isBook(Descriptor type) {
        return type.equals(Job.getDescriptor()) || type.equals(WhatIf.getDescriptor());
    }

    @Override
    public long size() {
        return bytes.size();
    }

    @Override
    public void charge(LongConsumer meter) {
        try {
            ReadingCost.charge(bytes.newInput(), meter);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Message read(JobDraft draft) {
        Message.Builder request = fromPath.toBuilder();
        members().forEach((field, json) -> {
            if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE || !isBook(field.getMessageType())) {
                Parameters.set(request, field, json);
                return;
            }
            if (!json.startsWith("{")) {
                throw Errors.invalid(field.getJsonName(), "must be an object");
            }
            try {
                TextFile text = TextFile.decode(field.getJsonName(), json.getBytes(UTF_8), draft);
                request.setField(
                        field,
                        field.getMessageType().equals(Job.getDescriptor()) ? job(text, draft) : change(text, draft));
            } catch (InvalidInputException unreadable) {
                throw Errors.invalid(
                        field.getJsonName(), unreadable.problems().get(0).message());
            }
        });
        return request.build();
    }

    @Override
    public boolean hasFiles() {
        return false;
    }

    @Override
    public Violation describe(Problem problem) {
        return Violation.newBuilder()
                .setField(problem.field())
                .setDescription(problem.message())
                .build();
    }

    @Override
    public void close() {}

    private static Job job(TextFile text, JobDraft draft) {
        MessageReader.readJob(text, draft);
        return draft.job().build();
    }

    private static WhatIf change(TextFile text, JobDraft draft) {
        WhatIf.Builder change = WhatIf.newBuilder();
        // The engine's violations of a change have this path.
        MessageReader.readPart(text, change, "analytics.whatIf", draft);
        return change.addAllHighRates(draft.job().getHighRatesList()).build();
    }

    /** The text of each member of the top object. */
    private Map<FieldDescriptor, String> members() {
        if (!bytes.isValidUtf8()) {
            throw Errors.invalid("", "the body is not UTF-8");
        }
        // Windows PowerShell starts with a byte-order mark.
        String text = bytes.toStringUtf8().replaceFirst("^\ufeff", "");
        List<FieldDescriptor> fields = fromPath.getDescriptorForType().getFields().stream()
                .filter(field -> !fromPath.getAllFields().containsKey(field))
                .toList();
        Map<FieldDescriptor, String> members = new LinkedHashMap<>();
        try (JsonParser json = JSON.createParser(text)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw Errors.invalid("", "the body must be a JSON object");
            }
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                FieldDescriptor field = Parameters.find(json.currentName(), fields);
                json.nextToken();
                int start = (int) json.currentTokenLocation().getCharOffset();
                json.skipChildren().finishToken();
                int end = (int) json.currentLocation().getCharOffset();
                if (members.put(field, text.substring(start, end)) != null) {
                    throw Errors.invalid(field.getJsonName(), "is given more than once");
                }
            }
            if (json.nextToken() != null) {
                throw Errors.invalid("", "the body goes on after its JSON object");
            }
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String cause = e.getOriginalMessage().replaceFirst(" \\([^(]*\\[Source.*", "");
            throw Errors.invalid("", "the body is not valid JSON" + place + ": " + cause);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return members;
    }
}
