package io.xvagrid.engine.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of the foreign currencies' and exchange rates' noise that is independent of the reporting currency's drivers.
 * Its components are those of {@link StateLayout#foreign()}.
 */
public record ForeignResidual(GaussianProcess whole, List<Integer> positions, int ownDrivers) implements LinearProcess {
    public ForeignResidual(GaussianModel model) {
        this(
                model.process(),
                IntStream.of(model.layout().foreign()).boxed().toList(),
                model.rates(0).factors());
    }

    @Override
    public int size() {
        return positions.size();
    }

    @Override
    public int drivers() {
        return whole.drivers() - ownDrivers;
    }

    @Override
    public double[][] transition(int days) {
        return foreignPart(whole.transition(days));
    }

    @Override
    public double[][] covariance(int from, int to) {
        return foreignPart(whole.covarianceApartFrom(ownDrivers, from, to));
    }

    @Override
    public int nextChange(int day) {
        return whole.nextChange(day);
    }

    private double[][] foreignPart(double[][] matrix) {
        int[] kept = positions.stream().mapToInt(Integer::intValue).toArray();
        return Matrices.part(matrix, kept, kept);
    }
}
