package io.xvagrid.cli.grid;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import io.xvagrid.formats.result.TextTable;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ListWorkersResponse;
import io.xvagrid.v1.WorkerStatus;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;

/** Shows jobs and workers on a terminal. */
final class Statuses {
    private Statuses() {}

    static String table(List<JobStatus> jobs) {
        // Only an operator sees several tenants.
        int from = jobs.stream().map(JobStatus::getTenant).distinct().count() > 1 ? 0 : 1;
        List<String> heading = List.of("Tenant", "Job", "Name", "State", "Submitted", "Priority", "Done");
        TextTable table = new TextTable(5 - from, heading.subList(from, heading.size()));
        for (JobStatus job : jobs) {
            List<String> cells = List.of(
                    job.getTenant(),
                    job.getJobId(),
                    job.getName(),
                    word(job.getState()),
                    time(job.getCreateTime()),
                    Integer.toString(job.getPriority()),
                    percent(job.getProgress()));
            table.add(cells.subList(from, cells.size()));
        }
        return table.toString();
    }

    static String details(JobStatus job) {
        JobProgress progress = job.getProgress();
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Name", job.getName());
        lines.put("Tenant", job.getTenant());
        lines.put("State", word(job.getState()));
        lines.put("Reason", job.getMessage());
        if (!progress.getStage().isEmpty()) {
            lines.put("Progress", percent(progress) + ", " + progress.getStage());
            lines.put(
                    job.getState() == JobState.JOB_STATE_SUCCEEDED ? "CVA" : "CVA so far",
                    String.format(
                            Locale.ROOT, "%,.2f (standard error %,.2f)", progress.getCva(), progress.getCvaStdErr()));
        }
        lines.put("Priority", Integer.toString(job.getPriority()));
        lines.put("Request id", job.getRequestId());
        lines.put("Submitted", time(job.getCreateTime()));
        lines.put("Deadline", job.hasDeadlineTime() ? time(job.getDeadlineTime()) : "");
        lines.put("Ended", job.hasEndTime() ? time(job.getEndTime()) : "");
        lines.put("Kept until", job.hasExpireTime() ? time(job.getExpireTime()) : "");
        lines.values().removeIf(String::isEmpty);
        TextTable table = new TextTable(2, List.of("Job", job.getJobId()));
        lines.forEach((label, value) -> table.add(List.of(label, value)));
        return table.toString();
    }

    static String table(ListWorkersResponse grid) {
        TextTable table = new TextTable(3, List.of("Worker", "State", "Engine", "Slots", "Tasks"));
        StringBuilder notes = new StringBuilder();
        for (WorkerStatus worker : grid.getWorkersList()) {
            table.add(List.of(
                    worker.getAddress(),
                    word(worker.getState()),
                    worker.getEngineVersion(),
                    Integer.toString(worker.getSlots()),
                    Integer.toString(worker.getTasks())));
            if (!worker.getMessage().isEmpty()) {
                notes.append(Words.printable(worker.getAddress() + ": " + worker.getMessage()))
                        .append('\n');
            }
        }
        return (grid.getWorkersCount() == 0 ? "No worker has joined.\n" : table.toString()) + notes + "Schedulers: "
                + grid.getSchedulers() + ", with engine " + grid.getEngineVersion() + "\n";
    }

    static void print(CommandSpec command, boolean json, Message message, String text) {
        PrintWriter out = command.commandLine().getOut();
        try {
            out.print(
                    json
                            ? com.google.protobuf.util.JsonFormat.printer()
                                            .alwaysPrintFieldsWithNoPresence()
                                            .print(message)
                                    + "\n"
                            : text);
        } catch (InvalidProtocolBufferException e) {
            throw new UncheckedIOException(e);
        }
        out.flush();
    }

    /** JOB_STATE_QUEUED is "queued". */
    static String word(Enum<?> state) {
        return state.name().substring(state.name().lastIndexOf('_') + 1).toLowerCase(Locale.ROOT);
    }

    private static String percent(JobProgress progress) {
        return (int) (100 * progress.getFraction()) + "%";
    }

    private static String time(Timestamp time) {
        return Instant.ofEpochSecond(time.getSeconds()).toString();
    }
}
