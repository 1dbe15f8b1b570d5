package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Study;
import io.xvagrid.grid.v1.Training;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One group of counterparties in some scenarios of one book, and how its work is cut into steps. First come the batches of
 * training, each for all the scenarios. Then each scenario has its ranges of path blocks and, if there are several of
 * those, a step that turns their merged tally into figures.
 *
 * @param blocksPerRange a power of two
 */
record Share(
        List<Integer> scenarios,
        int firstParty,
        int endParty,
        int paths,
        List<List<Training>> batches,
        int blocksPerRange,
        double setupSeconds,
        double secondsPerPath,
        long tallyBytes) {

    int ranges() {
        return (Study.blocksOf(paths) - 1) / blocksPerRange + 1;
    }

    int steps() {
        return batches.size() + scenarios.size() * stepsPerScenario();
    }

    boolean isTraining(int step) {
        return step < batches.size();
    }

    /** For a step after training, its scenario's place in this share. */
    int place(int step) {
        return (step - batches.size()) / stepsPerScenario();
    }

    boolean isFinishing(int step) {
        return !isTraining(step) && range(step) == ranges();
    }

    boolean givesFigures(int step) {
        return range(step) == stepsPerScenario() - 1;
    }

    int firstBlock(int step) {
        return range(step) * blocksPerRange;
    }

    int pathsOf(int step) {
        return isTraining(step) || isFinishing(step) ? 0 : Study.pathsIn(paths, firstBlock(step), blocksPerRange);
    }

    long partialBytes(int step) {
        return ranges() > 1 && pathsOf(step) > 0 ? tallyBytes : 0;
    }

    double seconds(int step) {
        return isTraining(step)
                ? scenarios.size()
                        * batches.get(step).stream()
                                .mapToDouble(Training::getSeconds)
                                .sum()
                : setupSeconds + secondsPerPath * pathsOf(step);
    }

    double seconds() {
        return IntStream.range(0, steps()).mapToDouble(this::seconds).sum();
    }

    private int stepsPerScenario() {
        return ranges() > 1 ? ranges() + 1 : 1;
    }

    private int range(int step) {
        return (step - batches.size()) % stepsPerScenario();
    }
}
