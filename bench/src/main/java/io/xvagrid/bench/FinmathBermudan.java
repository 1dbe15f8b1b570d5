package io.xvagrid.bench;

import java.util.Arrays;
import java.util.List;
import net.finmath.montecarlo.conditionalexpectation.MonteCarloConditionalExpectationRegression;
import net.finmath.stochastic.RandomVariable;
import net.finmath.stochastic.Scalar;

/** W2 by hand on finmath: least squares on each date, with the same paths for training and exposure. */
record FinmathBermudan(Sampled price, Sampled cva, double peakEe, double peakPfe) {
    private static final int DEGREE = 4;
    private static final int LAST_EXERCISE = Bermudan.QUARTERS - 4;

    static FinmathBermudan run(int paths, int seed) {
        int[] grid = Bermudan.grid();
        var model = new FinmathHullWhite(Arrays.stream(grid), paths, seed, FinmathHullWhite.BondSource.LIBRARY);
        FinmathSwaps underlying = new FinmathSwaps(List.of(Bermudan.SWAP));
        RandomVariable[] swap = new RandomVariable[Bermudan.QUARTERS];
        RandomVariable[] numeraire = new RandomVariable[Bermudan.QUARTERS];
        Arrays.setAll(swap, quarter -> quarter < 4 ? Scalar.of(0) : underlying.value(model, grid[quarter]));
        Arrays.setAll(numeraire, quarter -> model.numeraire(grid[quarter]));

        RandomVariable[] held = new RandomVariable[Bermudan.QUARTERS];
        Arrays.fill(held, Scalar.of(0));
        RandomVariable payoff = Scalar.of(0);
        for (int quarter = LAST_EXERCISE; quarter > 0; quarter--) {
            if (quarter < LAST_EXERCISE) {
                held[quarter] = regress(payoff.mult(numeraire[quarter]), model.state(grid[quarter]))
                        .floor(0);
            }
            if (Bermudan.isExercise(quarter)) {
                payoff = swap[quarter].sub(held[quarter]).choose(swap[quarter].div(numeraire[quarter]), payoff);
            }
        }

        double peakEe = 0;
        double peakPfe = 0;
        RandomVariable cva = Scalar.of(0);
        // Negative on the paths that have not exercised yet.
        RandomVariable bestGain = Scalar.of(-1);
        for (int quarter = 1; quarter < Bermudan.QUARTERS; quarter++) {
            if (Bermudan.isExercise(quarter)) {
                bestGain = swap[quarter].sub(held[quarter]).floor(bestGain);
            }
            RandomVariable exposure = bestGain.choose(swap[quarter].floor(0), held[quarter]);
            peakEe = Math.max(peakEe, exposure.getAverage());
            peakPfe = Math.max(peakPfe, exposure.getQuantile(FlatMarket.PFE_LEVEL));
            cva = cva.addProduct(exposure.div(numeraire[quarter]), FlatMarket.expectedLoss(grid, quarter));
        }
        return new FinmathBermudan(Sampled.of(payoff), Sampled.of(cva), peakEe, peakPfe);
    }

    private static RandomVariable regress(RandomVariable value, RandomVariable state) {
        RandomVariable scaled = state.div(state.getStandardDeviation());
        RandomVariable[] powers = new RandomVariable[DEGREE + 1];
        Arrays.setAll(powers, power -> power == 0 ? Scalar.of(1) : scaled.mult(powers[power - 1]));
        return new MonteCarloConditionalExpectationRegression(powers).getConditionalExpectation(value);
    }
}
