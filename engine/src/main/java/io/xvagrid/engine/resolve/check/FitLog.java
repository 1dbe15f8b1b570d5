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

/** Gathers what calibration finds: the fitted job, and the tables that report on it. Not thread-safe. */
public final class FitLog {
    private static final List<String> KINDS = List.of("curve", "model", "credit", "measure");

    private final Job.Builder job;
    private final TimeAxis timeAxis;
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
