package io.xvagrid.web.api;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.RepeatedProblems;
import io.xvagrid.scheduler.access.Operation;
import io.xvagrid.scheduler.api.Call;
import io.xvagrid.scheduler.api.JobApi;
import io.xvagrid.v1.ValidateJobResponse;
import io.xvagrid.v1.Violation;
import io.xvagrid.web.http.Errors;
import io.xvagrid.web.input.Body;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A call that carries a job or a change. Its body is read into the bytes that a gRPC client would have sent, and the
 * scheduler answers those. The places of a job's parts take more memory than the job, so they are not kept meanwhile:
 * files are read again if there is something to place in them.
 */
final class JobCall {
    /** Beyond so many, problems that rows share are told once. */
    private static final int MOST_UNFOLDED = 200;

    private static final int MOST_LISTED = 1000;

    private final JobApi api;
    private final Call call;
    private final Operation operation;
    private final Body body;
    private final ReadOptions options;
    private List<Violation> readingWarnings = List.of();

    JobCall(JobApi api, Call call, Operation operation, Body body, ReadOptions options) {
        this.api = api;
        this.call = call;
        this.operation = operation;
        this.body = body;
        this.options = options;
    }

    Message answer() {
        Message reply;
        try {
            reply = api.answer(call, read(this::encode));
        } catch (InvalidInputException wrong) {
            List<Violation> violations = listed(wrong.problems());
            if (operation != Operation.VALIDATE_JOB) {
                throw Errors.invalid(violations);
            }
            return ValidateJobResponse.newBuilder()
                    .addAllViolations(violations)
                    .addAllWarnings(listed(wrong.warnings()))
                    .build();
        } catch (InvalidJobException invalid) {
            throw Errors.invalid(placed(invalid.violations()));
        }
        return reply instanceof ValidateJobResponse found
                ? ValidateJobResponse.newBuilder()
                        .addAllViolations(placed(found.getViolationsList()))
                        .addAllWarnings(readingWarnings)
                        .addAllWarnings(placed(found.getWarningsList()))
                        .build()
                : reply;
    }

    /** How many assumptions the readers made. A job's result has only the engine's warnings. */
    int readingWarnings() {
        return readingWarnings.size();
    }

    private <T> T read(BiFunction<JobDraft, Message, T> use) {
        return api.withMemory(call, body.guessHeapBytes(), meter -> {
            body.charge(meter);
            JobDraft draft = new JobDraft(options, meter);
            return use.apply(draft, body.read(draft));
        });
    }

    private ByteString encode(JobDraft draft, Message request) {
        boolean isWholeJob = operation != Operation.SUBMIT_WHAT_IF;
        if (!draft.errors().isEmpty()) {
            throw draft.refusal(
                    isWholeJob ? Engine.validate(draft.job().build()).violations() : List.of());
        }
        if (options.strict()) {
            draft.acceptWarnings(
                    isWholeJob ? Engine.validate(draft.job().build()).warnings() : List.of());
        }
        // The message is held while it waits for its turn, and may be larger than a workbook was.
        int size = request.getSerializedSize();
        call.lease().expect(size);
        call.lease().receive(Math.max(0, size - body.size()));
        readingWarnings = listed(draft.warnings());
        return request.toByteString();
    }

    private List<Violation> placed(List<Violation> violations) {
        if (violations.isEmpty() || !body.hasFiles()) {
            return shortened(violations, violations.size());
        }
        return read((draft, request) ->
                listed(violations.stream().map(draft.sources()::locate).toList()));
    }

    private List<Violation> listed(List<Problem> problems) {
        List<Problem> folded =
                problems.size() > MOST_UNFOLDED && body.hasFiles() ? RepeatedProblems.folded(problems) : problems;
        return shortened(folded.stream().limit(MOST_LISTED).map(body::describe).toList(), folded.size());
    }

    private static List<Violation> shortened(List<Violation> first, int total) {
        List<Violation> list = new ArrayList<>(first.subList(0, Math.min(first.size(), MOST_LISTED)));
        if (total > MOST_LISTED) {
            list.add(Violation.newBuilder()
                    .setDescription("and " + (total - MOST_LISTED) + " more")
                    .build());
        }
        return list;
    }
}
