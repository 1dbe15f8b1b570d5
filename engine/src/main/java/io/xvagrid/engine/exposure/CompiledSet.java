package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.InitialMarginTerms;
import io.xvagrid.engine.trade.CompiledTrade;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A netting set with its trades in id order.
 *
 * @param netting false when exposure is the sum of the trades' exposures; such a set has no collateral
 * @param lastPayDay the last day on which anything can be paid, or 0
 */
public record CompiledSet(
        String id, boolean netting, @Nullable CollateralTerms collateral, List<CompiledTrade> trades, int lastPayDay) {
    public CompiledSet(String id, boolean netting, @Nullable CollateralTerms collateral, List<CompiledTrade> trades) {
        this(
                id,
                netting,
                collateral,
                trades,
                trades.stream().mapToInt(CompiledTrade::lastPayDay).max().orElse(0));
    }

    public @Nullable InitialMarginTerms initialMargin() {
        return collateral == null ? null : collateral.initialMargin();
    }

    /** The first day without exposure, or 0: collateral stays at risk for a margin period after the last payment. */
    public int closeOutDay() {

        return collateral == null || lastPayDay == 0 ? lastPayDay : lastPayDay + collateral.marginPeriodDays();
    }
}
