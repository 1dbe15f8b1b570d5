package io.xvagrid.engine.resolve;

import io.xvagrid.engine.adjustment.OwnTerms;
import io.xvagrid.engine.adjustment.Quadrature;
import io.xvagrid.engine.adjustment.WrongWay;
import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.model.ModelParameters;
import io.xvagrid.engine.noise.PathSettings;
import io.xvagrid.engine.regulatory.AgedBook;
import io.xvagrid.engine.regulatory.CapitalTerms;
import io.xvagrid.engine.resolve.model.NamedMeasure;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import io.xvagrid.v1.Violation;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A valid job with every name, default and calendar resolved.
 *
 * @param currencies the codes of the model's, in order
 * @param counterparties those that have a netting set, in id order
 * @param gridDays the exposure days, rising, without day 0
 * @param measures the job's measure, then those to compare with it
 * @param targetRelativeError of the total CVA, when the job runs to a precision
 */
public record ResolvedJob(
        LocalDate valuationDate,
        ModelParameters model,
        List<String> currencies,
        List<Party> counterparties,
        OwnTerms own,
        int paths,
        PathSettings pathSettings,
        List<Integer> gridDays,
        Quadrature quadrature,
        List<NamedMeasure> measures,
        ValuationSettings valuation,
        List<Double> pfeLevels,
        OptionalDouble targetRelativeError,
        List<Violation> warnings) {

    /** A counterparty with its netting sets in id order. */
    public record Party(
            String id, CreditCurve credit, @Nullable WrongWay wrongWay, CapitalTerms capital, List<CompiledSet> sets) {}

    /** What to simulate for this job. {@link ExposureSpec} explains the arguments. */
    public ExposureSpec exposureSpec(Simulator simulator, int pathCount, boolean profiles, boolean allocation) {
        return new ExposureSpec(
                simulator,
                pathSettings.sampling(),
                pathCount,
                Stream.concat(Stream.of(0), gridDays.stream()).toList(),
                quadrature,
                oneYearDay(),
                measures.stream().map(NamedMeasure::measure).toList(),
                targetRelativeError.isPresent()
                        ? valuation.withEffort((pathCount - 1) / PathBlocks.FIRST_ROUND + 1)
                        : valuation,
                pfeLevels,
                own,
                profiles,
                allocation);
    }

    public AgedBook agedBook() {
        return new AgedBook(model, currencies);
    }
    /** The last day of the grid, or that any trade refers to. */
    public int lastDay() {
        return IntStream.concat(
                        gridDays.stream().mapToInt(day -> day),
                        counterparties.stream()
                                .flatMap(party -> party.sets().stream())
                                .flatMap(set -> set.trades().stream())
                                .mapToInt(CompiledTrade::lastDay))
                .max()
                .orElse(0);
    }

    /** The day of the valuation date's first anniversary. */
    public int oneYearDay() {
        return (int) ChronoUnit.DAYS.between(valuationDate, valuationDate.plusYears(1));
    }
}
