package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Study;
import io.xvagrid.grid.v1.Training;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One group of counterparties in one scenario, and how its work is cut into tasks: first the batches of training, then
 * the ranges of path blocks, then, if there are several of those, one that turns their merged tally into figures.
 *
 * @param blocksPerRange a power of two
 */
record Share(
        int scenario,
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
        return batches.size() + ranges() + (ranges() > 1 ? 1 : 0);
    }

    boolean isTraining(int step) {
        return step < batches.size();
    }

    boolean isFinishing(int step) {
        return step == batches.size() + ranges();
    }

    int firstBlock(int step) {
        return (step - batches.size()) * blocksPerRange;
    }

    int pathsOf(int step) {
        return isTraining(step) || isFinishing(step) ? 0 : Study.pathsIn(paths, firstBlock(step), blocksPerRange);
    }

    long partialBytes(int step) {
        return ranges() > 1 && pathsOf(step) > 0 ? tallyBytes : 0;
    }

    double seconds(int step) {
        return isTraining(step)
                ? batches.get(step).stream().mapToDouble(Training::getSeconds).sum()
                : setupSeconds + secondsPerPath * pathsOf(step);
    }

    double seconds() {
        return IntStream.range(0, steps()).mapToDouble(this::seconds).sum();
    }
}
