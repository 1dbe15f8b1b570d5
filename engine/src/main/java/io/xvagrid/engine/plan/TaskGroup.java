package io.xvagrid.engine.plan;

import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.grid.v1.Training;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tasks of one group of counterparties, in one or more scenarios of one book. Each task is a numbered step:
 *
 * <ol>
 *   <li>the batches of training, for the first scenario;
 *   <li>then, for each scenario, its ranges of path blocks;
 *   <li>and after those, if there are several, a step that turns their merged tally into figures.
 * </ol>
 *
 * @param efforts by scenario, what multiplies the estimated seconds
 * @param firstParty the group's first counterparty in the book
 * @param endParty the position after its last
 * @param blocksPerRange a power of two
 */
public record TaskGroup(
        List<Integer> scenarios,
        List<Double> efforts,
        int firstParty,
        int endParty,
        int paths,
        List<List<Training>> batches,
        int blocksPerRange,
        double setupSeconds,
        double secondsPerPath,
        long tallyBytes) {

    public int ranges() {
        return (PathBlocks.count(paths) - 1) / blocksPerRange + 1;
    }

    public int steps() {
        return batches.size() + scenarios.size() * stepsPerScenario();
    }

    public boolean isTraining(int step) {
        return step < batches.size();
    }

    /** For a step after training, its scenario's place in this group. */
    public int place(int step) {
        return (step - batches.size()) / stepsPerScenario();
    }

    public boolean isFinishing(int step) {
        return !isTraining(step) && range(step) == ranges();
    }

    public boolean givesFigures(int step) {
        return range(step) == stepsPerScenario() - 1;
    }

    public int firstBlock(int step) {
        return range(step) * blocksPerRange;
    }

    public int pathsOf(int step) {
        return isTraining(step) || isFinishing(step) ? 0 : PathBlocks.pathsIn(paths, firstBlock(step), blocksPerRange);
    }

    public long partialBytes(int step) {
        return ranges() > 1 && pathsOf(step) > 0 ? tallyBytes : 0;
    }

    public double seconds(int step) {
        return isTraining(step)
                ? batches.get(step).stream().mapToDouble(Training::getSeconds).sum()
                : efforts.get(place(step)) * (setupSeconds + secondsPerPath * pathsOf(step));
    }

    public double seconds() {
        return IntStream.range(0, steps()).mapToDouble(this::seconds).sum();
    }

    private int stepsPerScenario() {
        return ranges() > 1 ? ranges() + 1 : 1;
    }

    private int range(int step) {
        return (step - batches.size()) % stepsPerScenario();
    }
}
