package io.xvagrid.engine.analytics;

import io.xvagrid.engine.model.Matrices;
import io.xvagrid.grid.v1.HedgeSwap;
import io.xvagrid.v1.Hedge;
import io.xvagrid.v1.Sensitivity;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Solves for the notionals of par swaps whose rate deltas cancel a netting set's, by least squares. */
public final class HedgeNotionals {
    /** Combinations of swaps with less risk than this share cancel among themselves, and are left out. */
    private static final double NO_RISK = 1e-4;

    private final List<HedgeSwap> swaps;

    /** By swap and bump: the notional that has a delta of 1 in that bump and none in the others. */
    private final double[][] inverse;

    /** Takes at least one swap. */
    public HedgeNotionals(List<HedgeSwap> swaps) {
        this.swaps = swaps;
        double[][] deltas = new double[swaps.size()][];
        double[] scales = new double[swaps.size()];
        for (int swap = 0; swap < deltas.length; swap++) {
            double[] raw = swaps.get(swap).getDeltasList().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            double length = Math.sqrt(Matrices.dot(raw, raw));
            scales[swap] = length > 1e-14 ? 1 / length : 0;
            deltas[swap] = Matrices.plus(new double[raw.length], scales[swap], raw);
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(new Array2DRowRealMatrix(deltas));
        RealMatrix onSwaps = svd.getU();
        RealMatrix onBumps = svd.getV();
        double[] sizes = svd.getSingularValues();
        inverse = new double[deltas.length][deltas[0].length];
        for (int k = 0; k < sizes.length && sizes[k] > NO_RISK; k++) {
            for (int swap = 0; swap < inverse.length; swap++) {
                double weight = scales[swap] * onSwaps.getEntry(swap, k) / sizes[k];
                inverse[swap] = Matrices.plus(inverse[swap], weight, onBumps.getColumn(k));
            }
        }
    }

    /** Takes one netting set's rate sensitivities, in the order of the scenarios. CVA is a liability. */
    public List<Hedge> of(List<Sensitivity> deltas) {
        double[] npv = deltas.stream().mapToDouble(delta -> -delta.getNpv()).toArray();
        double[] cva = deltas.stream().mapToDouble(Sensitivity::getCva).toArray();
        return IntStream.range(0, swaps.size())
                .mapToObj(swap -> swaps.get(swap).getTerms().toBuilder()
                        .setNettingSet(deltas.get(0).getNettingSet())
                        .setNpvNotional(Matrices.dot(inverse[swap], npv))
                        .setCvaNotional(Matrices.dot(inverse[swap], cva))
                        .build())
                .toList();
    }
}
