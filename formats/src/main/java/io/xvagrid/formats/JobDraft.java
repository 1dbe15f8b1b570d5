package io.xvagrid.formats;

import io.xvagrid.formats.text.Numbers;
import io.xvagrid.v1.Heading;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Violation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;

/** A job as far as it has been read, with where each part came from and what is wrong with it. */
public final class JobDraft {
    /** The engine doubts a rate above this, unless the job lists it. */
    private static final double HIGH_RATE = 0.25;

    /** And a CDS spread or a hazard rate from about this level. */
    private static final double HIGH_CREDIT_SPREAD = 0.1;

    /** With its path and its place. */
    private static final int BYTES_PER_VALUE = 300;

    private final Set<Double> highRates = new HashSet<>();
    private final Job.Builder job = Job.newBuilder();
    private final SourceMap sources = new SourceMap();
    private final List<Problem> errors = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private final Set<String> unreadPaths = new HashSet<>();
    private final List<String> impliedNettingSets = new ArrayList<>();
    private final List<Pattern> consequences = new ArrayList<>();
    private final List<Heading> headings = new ArrayList<>();
    private final ReadOptions options;
    private final LongConsumer meter;
    private final Unvalued unvalued;

    public JobDraft(ReadOptions options) {
        this(options, bytes -> {});
    }

    /** The meter hears of the heap that a file's size does not foretell, and may throw to stop the reading. */
    public JobDraft(ReadOptions options, LongConsumer meter) {
        this(options, meter, new Unvalued());
    }

    /** For a second reading, which leaves out the imported trades that the engine refused after the first. */
    public JobDraft(ReadOptions options, Unvalued unvalued) {
        this(options, bytes -> {}, unvalued);
    }

    private JobDraft(ReadOptions options, LongConsumer meter, Unvalued unvalued) {
        this.options = options;
        this.meter = meter;
        this.unvalued = unvalued;
    }

    public Unvalued unvalued() {
        return unvalued;
    }

    /** Counts one value or problem with a text of this length. YAML's aliases make many from a few bytes. */
    public void count(int characters) {
        meter.accept(BYTES_PER_VALUE + 2L * characters);
    }

    public Job.Builder job() {
        return job;
    }

    public SourceMap sources() {
        return sources;
    }

    public ReadOptions options() {
        return options;
    }

    /** The job's own meanings of headings. They outlast the job's field, for the trades of a what-if. */
    public List<Heading> headings() {
        return headings;
    }

    /** Every file that was read, so that no result is written over one. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    public void addFile(Path file) {
        files.add(file);
    }

    /** Adds a netting set that nothing defines, but an imported trade names along with its counterparty. */
    public void addImpliedNettingSet(String id, String counterparty) {
        job.addNettingSets(NettingSet.newBuilder().setId(id).setCounterparty(counterparty));
        impliedNettingSets.add(id);
    }

    /** Lists a high rate or spread in the job if its text has a unit, which rules out a slip of units. */
    public void noteRate(String text, double value, boolean isCredit) {
        if (Math.abs(value) > (isCredit ? HIGH_CREDIT_SPREAD : HIGH_RATE)
                && Numbers.hasUnit(text)
                && highRates.add(value)) {
            job.addHighRates(value);
        }
    }

    public List<String> impliedNettingSets() {
        return List.copyOf(impliedNettingSets);
    }

    public List<Problem> errors() {
        return List.copyOf(errors);
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    public void error(Place place, String field, String message) {
        count(message.length());
        errors.add(new Problem(place, field, message));
    }

    public void warn(Place place, String field, String message) {
        count(message.length());
        warnings.add(new Problem(place, field, message));
    }

    /** Notes that an error left this path unread, so that what the engine says of it is only a consequence. */
    public void markUnread(String path) {
        unreadPaths.add(path);
    }

    /** Notes that a file was lost, and what the engine says for want of it, as a pattern of "field: description". */
    public void markLost(Pattern consequence) {
        consequences.add(consequence);
    }

    /** The readers' warnings, then the engine's at their places in the files. */
    private List<Problem> warningsWith(List<Violation> violations) {
        var all = new ArrayList<>(warnings);
        violations.forEach(violation -> all.add(sources.locate(violation)));
        return all;
    }

    /** The exception that refuses this job for the readers' errors and these violations. */
    public InvalidInputException refusal(List<Violation> violations) {
        return refusal(violations, List.of());
    }

    /** The same, with the engine's warnings that may explain them. */
    public InvalidInputException refusal(List<Violation> violations, List<Violation> doubts) {
        return new InvalidInputException(errorsWith(violations), warningsWith(doubts));
    }

    /**
     * The readers' warnings and the engine's.
     *
     * @throws InvalidInputException with them as its errors, if there are any and the options are strict
     */
    public List<Problem> acceptWarnings(List<Violation> ofEngine) {
        List<Problem> all = warningsWith(ofEngine);
        if (options.strict() && !all.isEmpty()) {
            throw new InvalidInputException(all);
        }
        return all;
    }

    /** The readers' errors and the engine's violations as one list, in the order of the files and their lines. */
    public List<Problem> errorsWith(List<Violation> violations) {
        var reported = new HashSet<Problem>();
        for (Problem error : errors) {
            reported.add(new Problem(error.place(), error.field(), ""));
            // What the engine says of a whole row follows from the cell that could not be read.
            if (error.place().line() > 0) {
                reported.add(new Problem(error.place(), "", ""));
            }
        }
        var all = new ArrayList<>(errors);
        for (Violation violation : violations) {
            Problem problem = sources.locate(violation);
            if (!isUnread(sources.pathOf(violation))
                    && !isConsequence(violation)
                    && !reported.contains(new Problem(problem.place(), problem.field(), ""))) {
                all.add(
                        unvalued.isSkippable(sources.pathOf(violation), violation, job)
                                ? new Problem(problem.place(), problem.field(), problem.message() + Unvalued.HINT)
                                : problem);
            }
        }
        Map<String, Integer> fileOrder = new HashMap<>();
        files.forEach(file -> fileOrder.putIfAbsent(file.toString(), fileOrder.size()));
        all.sort(Comparator.<Problem>comparingInt(problem -> fileOrder.getOrDefault(
                        problem.place().file(),
                        fileOrder.getOrDefault(problem.place().file().replaceFirst("#[^#]*$", ""), fileOrder.size())))
                .thenComparingInt(problem -> problem.place().line()));
        return all;
    }

    private boolean isConsequence(Violation violation) {
        return consequences.stream()
                .anyMatch(lost -> lost.matcher(violation.getField() + ": " + violation.getDescription())
                        .find());
    }

    private boolean isUnread(String path) {
        for (int end = 0; end < path.length(); end++) {
            if ((path.charAt(end) == '.' || path.charAt(end) == '[') && unreadPaths.contains(path.substring(0, end))) {
                return true;
            }
        }
        return unreadPaths.contains(path) || unreadPaths.contains("");
    }
}
