package io.xvagrid.engine.simulation;

/** Paths of one currency to regress on. They may start from spread-out states, or follow another measure with weights. */
public interface TrainingPaths extends Paths {
    /**
     * The Radon-Nikodym weight that makes the step from the day of the last call (at first, day 0) to this one
     * risk-neutral. It is 1 on risk-neutral paths.
     */
    void stepWeight(double[] out);
}
