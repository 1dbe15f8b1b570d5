package io.xvagrid.engine.resolve.check;

import io.xvagrid.v1.CalibrationFit;
import io.xvagrid.v1.FittedParameter;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Violation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what calibration finds: the fitted job, and the tables that report on it. Not thread-safe. */
public final class FitLog {
    private static final List<String> KINDS = List.of("curve", "model", "credit", "measure");

    private final Job.Builder job;
    private final TimeAxis timeAxis;
    private final @Nullable FittedJob base;
    private final List<CalibrationFit> fits = new ArrayList<>();
    private final List<FittedParameter> parameters = new ArrayList<>();

    /** Writes the rows of one curve, model, party or measure. */
    public final class Subject {
        private final String kind;
        private final String name;

        private Subject(String kind, String name) {
            this.kind = kind;
            this.name = name;
        }

        /** The values of a parameter before the job was bumped, in order of time; none if it was not. */
        public List<Double> baseValues(String parameter) {
            return base == null
                    ? List.of()
                    : base.parameters().stream()
                            .filter(row -> row.getKind().equals(kind)
                                    && row.getName().equals(name)
                                    && row.getParameter().equals(parameter))
                            .map(FittedParameter::getValue)
                            .toList();
        }

        /** How the quotes were fitted before the job was bumped; none if it was not. */
        public List<CalibrationFit> baseFits() {
            return base == null
                    ? List.of()
                    : base.fits().stream()
                            .filter(row ->
                                    row.getKind().equals(kind) && row.getName().equals(name))
                            .toList();
        }

        public void quote(String instrument, String unit, double market, double model) {
            fits.add(row(instrument, unit, market, model).build());
        }

        public void option(
                String instrument, String unit, double market, double model, double marketPrice, double modelPrice) {
            fits.add(row(instrument, unit, market, model)
                    .setMarketPrice(marketPrice)
                    .setModelPrice(modelPrice)
                    .build());
        }

        /** Reports a number, and returns it. */
        public double parameter(String parameter, String at, double value) {
            parameters.add(FittedParameter.newBuilder()
                    .setKind(kind)
                    .setName(name)
                    .setParameter(parameter)
                    .setAt(at)
                    .setValue(value)
                    .build());
            return value;
        }

        /** Reports a step list, and returns it as the fitted job will hold it. */
        public List<Step> steps(String parameter, int[] untilDays, double[] values) {
            List<Step> steps = timeAxis.toSteps(untilDays, values);
            steps.forEach(step -> parameter(parameter, step.getUntil(), step.getValue()));
            return steps;
        }

        /** Reports a point list, and returns it as the fitted job will hold it. */
        public List<Point> points(String parameter, int[] days, double[] values) {
            List<Point> points = timeAxis.toPoints(days, values);
            points.forEach(point -> parameter(parameter, point.getAt(), point.getValue()));
            return points;
        }

        private CalibrationFit.Builder row(String instrument, String unit, double market, double model) {
            return CalibrationFit.newBuilder()
                    .setKind(kind)
                    .setName(name)
                    .setInstrument(instrument)
                    .setUnit(unit)
                    .setMarket(market)
                    .setModel(model)
                    .setError(model - market);
        }
    }

    public FitLog(Job original, TimeAxis timeAxis) {
        this(original, timeAxis, null);
    }

    /** Takes the fit of the job that this one is a bump of, if it is one. */
    public FitLog(Job original, TimeAxis timeAxis, @Nullable FittedJob base) {
        this.base = base;
        this.job = original.toBuilder();
        this.timeAxis = timeAxis;
    }

    /** The fitted job so far, for the step that solved something to rewrite its part. */
    public Job.Builder job() {
        return job;
    }

    public Subject about(String kind, String name) {
        return new Subject(kind, name);
    }

    /** Rows are grouped by subject, in an order that does not depend on the job's. */
    public FittedJob finish(List<Violation> warnings) {
        fits.sort(Comparator.<CalibrationFit>comparingInt(row -> KINDS.indexOf(row.getKind()))
                .thenComparing(CalibrationFit::getName));
        parameters.sort(Comparator.<FittedParameter>comparingInt(row -> KINDS.indexOf(row.getKind()))
                .thenComparing(FittedParameter::getName));
        return new FittedJob(job.build(), List.copyOf(fits), List.copyOf(parameters), warnings);
    }
}
