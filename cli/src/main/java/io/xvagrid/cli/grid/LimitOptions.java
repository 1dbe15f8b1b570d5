package io.xvagrid.cli.grid;

import io.xvagrid.scheduler.access.Caller;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.limits.Quota;
import io.xvagrid.scheduler.limits.Quotas;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The most that a scheduler accepts. */
final class LimitOptions {
    private static final Limits DEFAULTS = Limits.defaults();
    private static final Quota QUOTA = DEFAULTS.quotas().usual();
    private static final Pattern TENANT_QUOTA =
            Pattern.compile("(" + Caller.TENANT + "):(" + String.join("|", Quota.NAMES) + ")=([1-9]\\d{0,8})");

    @Option(names = "--max-trades", paramLabel = "N", description = "In one job. Default: ${DEFAULT-VALUE}.")
    private int trades = DEFAULTS.trades();

    @Option(names = "--max-paths", paramLabel = "N", description = "In one job. Default: ${DEFAULT-VALUE}.")
    private int paths = DEFAULTS.paths();

    @Option(names = "--max-dates", paramLabel = "N", description = "In one job. Default: ${DEFAULT-VALUE}.")
    private int dates = DEFAULTS.dates();

    @Option(
            names = "--max-message-mb",
            paramLabel = "MB",
            description = "Of one request. Default: a sixteenth of the heap, up to 256.")
    private int messageMb = DEFAULTS.messageMb();

    @Option(
            names = "--max-job-memory-mb",
            paramLabel = "MB",
            description = "Estimated memory of the jobs that this scheduler runs at once. Default: half its heap.")
    private int jobMemoryMb = DEFAULTS.jobMemoryMb();

    @Option(
            names = "--max-task-memory-mb",
            paramLabel = "MB",
            description = "Estimated memory of one task on a worker. Default: ${DEFAULT-VALUE}.")
    private int taskMemoryMb = DEFAULTS.taskMemoryMb();

    @Option(
            names = "--max-queued-jobs",
            paramLabel = "N",
            description = "Unfinished jobs of one tenant. Default: ${DEFAULT-VALUE}.")
    private int queuedJobs = QUOTA.queuedJobs();

    @Option(
            names = "--max-planning-memory-mb",
            paramLabel = "MB",
            description = "Estimated memory for reading and planning one job, and for all at once."
                    + " Default: half the heap.")
    private int planningMemoryMb = DEFAULTS.planningMemoryMb();

    @Option(
            names = "--max-planning-time",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "For planning one job. Default: 10m.")
    private Duration planningTime = DEFAULTS.planningTime();

    @Option(
            names = "--max-tenant-memory-mb",
            paramLabel = "MB",
            description = "Estimated memory of one tenant's running jobs. Default: --max-job-memory-mb.")
    private @Nullable Integer tenantMemoryMb;

    @Option(
            names = "--max-tenant-plannings",
            paramLabel = "N",
            description = "One tenant's jobs that are planned at once. Default: one for each core, and at least 2.")
    private int tenantPlannings = QUOTA.plannings();

    @Option(
            names = "--max-tenant-calls",
            paramLabel = "N",
            description = "One tenant's open calls, streams apart. Default: ${DEFAULT-VALUE}.")
    private int tenantCalls = QUOTA.calls();

    @Option(
            names = "--max-tenant-streams",
            paramLabel = "N",
            description = "One tenant's open watches and downloads. Default: 2 for each MB of heap, up to 4000.")
    private int tenantStreams = QUOTA.streams();

    @Option(
            names = "--tenant-quota",
            split = ",",
            paramLabel = "TENANT:NAME=N",
            description = "One tenant's own memory-mb, plannings, calls, streams or queued-jobs, as in"
                    + " rates:memory-mb=500.")
    private List<String> tenantQuotas = new ArrayList<>();

    Limits limits(Call call) {
        return new Limits(
                call.positive("--max-trades", trades),
                call.positive("--max-paths", paths),
                call.positive("--max-dates", dates),
                call.within("--max-message-mb", messageMb, 1, 1000),
                call.positive("--max-job-memory-mb", jobMemoryMb),
                call.positive("--max-task-memory-mb", taskMemoryMb),
                call.positive("--max-planning-memory-mb", planningMemoryMb),
                call.atLeast("--max-planning-time", planningTime, 1),
                quotas(call));
    }

    private Quotas quotas(Call call) {
        Quota usual = new Quota(
                call.positive("--max-tenant-memory-mb", Objects.requireNonNullElse(tenantMemoryMb, jobMemoryMb)),
                call.positive("--max-tenant-plannings", tenantPlannings),
                call.positive("--max-tenant-calls", tenantCalls),
                call.positive("--max-tenant-streams", tenantStreams),
                call.positive("--max-queued-jobs", queuedJobs));
        Map<String, Quota> byTenant = new HashMap<>();
        for (String text : tenantQuotas) {
            Matcher parts = TENANT_QUOTA.matcher(text.strip());
            if (!parts.matches()) {
                throw call.wrong(
                        "--tenant-quota is '" + text + "'; expected TENANT:NAME=N, with N at least 1 and NAME one of "
                                + String.join(", ", Quota.NAMES));
            }
            Quota before = byTenant.getOrDefault(parts.group(1), usual);
            byTenant.put(parts.group(1), before.with(parts.group(2), Integer.parseInt(parts.group(3))));
        }
        return new Quotas(usual, byTenant);
    }
}
