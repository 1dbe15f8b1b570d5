package io.xvagrid.engine.analytics;

import io.xvagrid.engine.calibration.CalibrationException;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.credit.CreditResolver;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Each point of a counterparty's credit curve, raised in turn. */
public final class CreditBumps {
    private static final String CREDIT = "credit";

    private CreditBumps() {}

    /** The bumped curves, bootstrapped again on the fitted job's discount curve where they are spreads. */
    public static List<Bump<CreditCurve>> of(Counterparty party, CreditResolver credit, LocalDate today) {
        List<Bump<CreditCurve>> bumps = new ArrayList<>();
        for (int i = 0; i < party.getHazardRatesCount(); i++) {
            Step step = party.getHazardRates(i);
            Counterparty raised = party.toBuilder()
                    .setHazardRates(i, Bump.raised(step, Bump.BASIS_POINT))
                    .build();
            bumps.add(Bump.of(CREDIT, party.getId(), step.getUntil(), credit.unchecked(raised)));
        }
        for (int i = 0; i < party.getCdsSpreadsCount(); i++) {
            bumps.add(
                    Bump.of(CREDIT, party.getId(), party.getCdsSpreads(i).getAt(), withHigherSpread(party, i, credit)));
        }
        for (int i = 0; i < party.getSurvivalProbabilitiesCount(); i++) {
            Point point = party.getSurvivalProbabilities(i);
            Counterparty raised = party.toBuilder()
                    .setSurvivalProbabilities(i, Bump.withHigherRate(point, Bump.BASIS_POINT, today))
                    .build();
            bumps.add(Bump.of(CREDIT, party.getId(), point.getAt(), credit.unchecked(raised)));
        }
        return bumps;
    }

    /** The curve with all its points raised at once. */
    public static Bump<CreditCurve> together(Counterparty party, CreditResolver credit, LocalDate today) {
        Counterparty.Builder raised = party.toBuilder();
        raised.getHazardRatesBuilderList().forEach(step -> step.setValue(step.getValue() + Bump.BASIS_POINT));
        raised.getCdsSpreadsBuilderList().forEach(point -> point.setValue(point.getValue() + Bump.BASIS_POINT));
        raised.getSurvivalProbabilitiesBuilderList()
                .forEach(point -> point.setValue(Bump.withHigherRate(point.build(), Bump.BASIS_POINT, today)
                        .getValue()));
        return Bump.of(CREDIT, party.getId(), "", credit.unchecked(raised.build()));
    }

    /** If no hazard rate can pay for the higher spread, the hazard rates move by the opposite of what a lower one does. */
    private static CreditCurve withHigherSpread(Counterparty party, int position, CreditResolver credit) {
        DoubleFunction<CreditCurve> moved = amount -> credit.unchecked(party.toBuilder()
                .setCdsSpreads(position, Bump.raised(party.getCdsSpreads(position), amount))
                .build());
        try {
            return moved.apply(Bump.BASIS_POINT);
        } catch (CalibrationException unpayable) {
            StepFunction base = moved.apply(0).hazard();
            StepFunction lower = moved.apply(-Bump.BASIS_POINT).hazard();
            int[] starts = IntStream.iterate(0, base::nextChange)
                    .limit(party.getCdsSpreadsCount())
                    .toArray();
            double[] rates = Arrays.stream(starts)
                    .mapToDouble(day -> 2 * base.valueAfter(day) - lower.valueAfter(day))
                    .toArray();
            return new CreditCurve(
                    party.getRecovery(), new StepFunction(Arrays.copyOfRange(starts, 1, starts.length), rates));
        }
    }
}
