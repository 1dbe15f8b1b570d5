package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.LmmParameters;
import io.xvagrid.engine.model.ModelParameters;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.noise.PathSettings;
import io.xvagrid.kernels.Workspace;
import java.util.List;

/** A model with a job's random numbers. Thread-safe. */
public sealed interface Simulator permits GaussianSimulator, LmmSimulator {
    static Simulator of(ModelParameters parameters, PathSettings settings) {
        return parameters instanceof GaussianParameters gaussian
                ? new GaussianSimulator(new GaussianModel(gaussian), settings)
                : new LmmSimulator(new LmmModel((LmmParameters) parameters), settings);
    }

    Paths paths(PathMeasure measure, PathBlock block);

    /** Today's bonds, the same in every scenario of the workspace. */
    Bonds today(int currency, Workspace workspace);

    /** Today's price of one unit of a currency in the reporting currency. */
    double spot(int currency);

    /** The number of Brownian drivers of a currency's rates. */
    int factors(int currency);

    /** The same model on other paths, whose bridge reaches these rising days in one draw each. */
    Simulator anchoredOn(List<Integer> days);

    /** Paths of one currency alone, which is their currency 0, under a risk-neutral measure of that currency. */
    Paths pricingPaths(int currency, PathMeasure measure, PathBlock block);

    /** Like {@link #pricingPaths}, but started so as to cover the states that a measure of the job visits up to a day. */
    TrainingPaths widePaths(int currency, PathMeasure measure, PathMeasure covered, int lastDay, PathBlock block);

    /** Like {@link #pricingPaths}, but with the real-world drift of the currency's own drivers, and weights. */
    TrainingPaths weightedPaths(int currency, PathMeasure.RealWorld measure, PathBlock block);
}
