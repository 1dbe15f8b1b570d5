package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjustment.CreditAdjustment;
import io.xvagrid.engine.adjustment.FundingAdjustment;
import io.xvagrid.engine.adjustment.OwnTerms;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.model.Matrices;
import java.util.List;

/** The figures whose derivatives a sweep carries side by side. */
@SuppressWarnings("EnumOrdinal") // The ordinal is a position in arrays that never leave the engine.
public enum Adjustment {
    NPV(0),
    CVA(1),
    DVA(-1),
    FCA(1),
    FBA(-1);

    static final List<Adjustment> ALL = List.of(values());
    static final int COUNT = ALL.size();

    private final int side;

    Adjustment(int side) {
        this.side = side;
    }

    /** 1 if it is paid on positive exposure, -1 on negative exposure. */
    int side() {
        return side;
    }

    public int place() {
        return ordinal();
    }

    /** By figure, what each date's discounted exposure is multiplied by. */
    static double[][] weights(ExposureSpec spec, CreditCurve theirs, OwnTerms own) {
        double[] none = new double[spec.days().size()];
        double[] funding = FundingAdjustment.weights(theirs, own.credit(), spec.days(), spec.quadrature());
        return new double[][] {
            none,
            CreditAdjustment.weights(theirs, spec.days(), spec.quadrature()),
            CreditAdjustment.weights(own.credit(), spec.days(), spec.quadrature()),
            Matrices.plus(none, own.borrowingSpread(), funding),
            Matrices.plus(none, own.lendingSpread(), funding)
        };
    }
}
