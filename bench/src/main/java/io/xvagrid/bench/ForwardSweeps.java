package io.xvagrid.bench;

import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.LmmParameters;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.kernels.ForwardStep;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.ScalarFunctions;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Sampling;
import java.util.Arrays;

/** W3's model on one tile of paths, stepped by the kernel that the engine steps it with. */
public final class ForwardSweeps {
    public static final int FORWARDS = 40;
    public static final int FACTORS = 3;
    public static final int TILE = 512;

    /** Forwards that have not fixed yet, summed over the steps. */
    public static final int LIVE_STEPS = FORWARDS * (FORWARDS - 1) / 2;

    static final double VOLATILITY = 0.2;
    static final double CORRELATION_DECAY = 0.1;

    private final Kernels kernels = Kernels.fastest();
    private final LmmModel model = new LmmModel((LmmParameters) resolved().model());
    private final ForwardStep[][] steps = new ForwardStep[FORWARDS][FORWARDS];
    private final double[][][] increments = new double[FORWARDS - 1][FACTORS][TILE];
    private final double[][] drivers = new double[FACTORS][TILE];
    private final double[][] forwards = new double[FORWARDS][TILE];

    private double[] next = new double[TILE];

    public ForwardSweeps() {
        for (int period = 0; period < FORWARDS; period++) {
            for (int j = period + 1; j < FORWARDS; j++) {
                steps[period][j] =
                        new ForwardStep(accrual(j), model.offset(j), accrual(period), model.loadings(j, period));
            }
        }
    }

    static int[] tenorDays() {
        return FlatMarket.days(FORWARDS, 6);
    }

    /** The swap is there only to make the model reach 20 years. */
    static ResolvedJob resolved() {
        Job.Builder job = FlatMarket.job(tenorDays(), TILE);
        job.getSimulationBuilder().setSampling(Sampling.SAMPLING_PSEUDO_RANDOM);
        job.getModelsBuilder(0)
                .getLmmBuilder()
                .setIndex(FlatMarket.INDEX)
                .addVolatility(Point.newBuilder().setAt("1Y").setValue(VOLATILITY))
                .setFactors(FACTORS)
                .setCorrelationDecay(CORRELATION_DECAY)
                .setHorizon("20Y");
        job.addTradesBuilder()
                .setId("SWAP")
                .setNettingSet(FlatMarket.NETTING_SET)
                .setSwap(new PlainSwap(FlatMarket.TODAY, FORWARDS / 2, 1, FlatMarket.RATE).message());
        return JobResolver.resolve(job.build());
    }

    /** Draws the Brownian increments of the tile that starts with a path. */
    public void draw(long firstPath) {
        for (int period = 0; period < increments.length; period++) {
            for (int factor = 0; factor < FACTORS; factor++) {
                double[] out = increments[period][factor];
                kernels.uniforms(ScalarFunctions.subKey(period, factor), firstPath, TILE, out);
                kernels.normalQuantile(out, TILE, out);
                kernels.affine(Math.sqrt(accrual(period)), out, 0, TILE, out);
            }
        }
    }

    /** Moves every forward from today to its fixing, and returns the fixings. */
    public double[][] evolve(boolean corrector) {
        for (int j = 0; j < FORWARDS; j++) {
            Arrays.fill(forwards[j], model.initialState(j));
        }
        for (int period = 0; period < increments.length; period++) {
            for (int factor = 0; factor < FACTORS; factor++) {
                System.arraycopy(increments[period][factor], 0, drivers[factor], 0, TILE);
            }
            for (int j = period + 1; j < FORWARDS; j++) {
                double[] forward = forwards[j];
                if (corrector) {
                    kernels.stepForwardCorrected(steps[period][j], forward, drivers, TILE, next);
                } else {
                    kernels.stepForward(steps[period][j], forward, drivers, TILE, next);
                }
                forwards[j] = next;
                next = forward;
            }
        }
        return forwards;
    }

    /** Under ACT/365F, also the period's length in model time. */
    double accrual(int period) {
        return model.forward(period).accrual();
    }
}
