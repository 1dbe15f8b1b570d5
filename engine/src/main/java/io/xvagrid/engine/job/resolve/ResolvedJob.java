package io.xvagrid.engine.job.resolve;

import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.exposure.OwnTerms;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.model.ModelParameters;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.simulation.PathSettings;
import io.xvagrid.engine.valuation.ValuationSettings;
import io.xvagrid.v1.Violation;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A valid job with every name, default and calendar resolved.
 *
 * @param counterparties those that have a netting set, in id order
 * @param gridDays the exposure days, rising, without day 0
 * @param measures the job's measure, then those to compare with it
 * @param targetRelativeError of the total CVA, when the job runs to a precision
 */
public record ResolvedJob(
        LocalDate valuationDate,
        ModelParameters model,
        List<Party> counterparties,
        OwnTerms own,
        int paths,
        PathSettings pathSettings,
        List<Integer> gridDays,
        List<NamedMeasure> measures,
        ValuationSettings valuation,
        List<Double> pfeLevels,
        OptionalDouble targetRelativeError,
        List<Violation> warnings) {

    /** A counterparty with its netting sets in id order. */
    public record Party(String id, CreditCurve credit, List<CompiledSet> sets) {}

    /** A measure with its name in the results, such as "moneyMarket" or "forward 20Y". */
    public record NamedMeasure(String name, PathMeasure measure) {}
}
