package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.noise.PathSampling;
import io.xvagrid.engine.simulation.GaussianSimulator;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;

/** What moves of today's state do to portfolios. Each replicate takes part, since each group has regressions of its own. */
public record TodayMoves(GaussianSimulator simulator) {
    /** See {@link StateGradient}. */
    public Mean deviation(Portfolio portfolio, int horizonDays, int lastDay) {
        Timeline timeline = timeline(lastDay);
        StateGradient gradient = new StateGradient(simulator.model(), start(portfolio, timeline), horizonDays);
        timeline.advanceTo(0);
        StateGradient.prepare(List.of(gradient));
        double[] deviation = new double[Kernels.LANES];
        gradient.finish(new double[Kernels.LANES], deviation);
        return Mean.of(deviation, Kernels.LANES).byGroup();
    }

    /** What a devaluation adds to each portfolio. */
    public List<Double> changes(List<Portfolio> portfolios, Devaluation devaluation, int lastDay) {
        Timeline timeline = timeline(lastDay);
        List<Valuer> changes = portfolios.stream()
                .map(each -> devaluation.changeIn(start(each, timeline)))
                .toList();
        timeline.advanceTo(0);
        List<Double> means = new ArrayList<>();
        for (Valuer change : changes) {
            double[] values = new double[Kernels.LANES];
            change.addValue(values);
            means.add(timeline.paths().workspace().mean(values));
        }
        return means;
    }

    private Timeline timeline(int lastDay) {
        Workspace workspace = new Workspace(Kernels.scalar(), Kernels.LANES);
        PathBlock block = new PathBlock(PathBlock.EXPOSURE, PathSampling.PSEUDO_RANDOM, 0, lastDay, workspace);
        return new Timeline(simulator.paths(PathMeasure.MONEY_MARKET, block), 0);
    }

    private static CurrencySum start(Portfolio portfolio, Timeline timeline) {
        return portfolio.start(timeline, Portfolio.ExerciseListener.NONE, Portfolio.Method.regressed(0));
    }
}
