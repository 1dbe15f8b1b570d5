package io.xvagrid.engine.regulatory;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What capital rules need to know of a counterparty.
 *
 * @param riskWeight for default risk
 */
public record CapitalTerms(
        OptionalDouble riskWeight, @Nullable CreditSector sector, boolean investmentGrade) {
    /** The risk weight of CVA capital; 0 without a sector. */
    public double cvaWeight() {
        return sector == null ? 0 : sector.riskWeight(investmentGrade);
    }
}
