package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A claim's regressions, and its price under the exercise rule that they give.
 *
 * @param byPass one for each measure that paths are swept under, the risk-neutral one of prices first. Each is trained for
 *     the states of its own measure, so that no measure moves another's figures
 * @param price the holder's value today, in the reporting currency
 * @param groupScales empty, or what multiplies the claim's value on the paths of each group of replicates
 */
public record TrainedClaim(List<ContinuationValue> byPass, Mean price, List<Double> groupScales) {
    public TrainedClaim(List<ContinuationValue> byPass, Mean price) {
        this(byPass, price, List.of());
    }

    /**
     * The claim made as large as to be worth a given amount, which is then its exact price. The factor comes from a
     * simulated price, so each group is scaled by its own estimate of it, to first order, and errors count that noise.
     */
    public TrainedClaim scaledTo(double value) {
        double factor = value / price.value();
        return new TrainedClaim(
                byPass.stream()
                        .map(each -> new ContinuationValue(each.fits(), factor * each.scale()))
                        .toList(),
                Mean.exact(value),
                IntStream.range(0, Replicates.GROUPS)
                        .mapToObj(group -> Math.max(0, 2 - price.inGroup(group) / price.value()))
                        .toList());
    }

    /** A value of this claim with each group's scale applied. */
    public Valuer scaled(Valuer valuer, Workspace workspace) {
        if (groupScales.isEmpty()) {
            return valuer;
        }
        double[] scales = workspace.take();
        Arrays.setAll(scales, path -> groupScales.get(Replicates.groupOf(path)));
        return out -> {
            double[] value = workspace.filled(0);
            valuer.addValue(value);
            workspace.addProduct(value, scales, out);
            workspace.give(value);
        };
    }
}
