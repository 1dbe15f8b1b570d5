package io.xvagrid.engine.analytics;

import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Point;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Each point of a counterparty's credit curve, raised in turn. */
public final class CreditBumps {
    private CreditBumps() {}

    /** The bumped curves, bootstrapped again on the fitted job's discount curve where they are spreads. */
    public static List<Bump<CreditCurve>> of(Counterparty party, Job frame, LocalDate today) {
        Counterparty.Builder raised;
        List<Bump<Counterparty>> bumps = new ArrayList<>();
        for (int i = 0; i < party.getHazardRatesCount(); i++) {
            raised = party.toBuilder().setHazardRates(i, Bump.raised(party.getHazardRates(i), Bump.BASIS_POINT));
            bumps.add(bump(party.getHazardRates(i).getUntil(), raised));
        }
        for (int i = 0; i < party.getCdsSpreadsCount(); i++) {
            raised = party.toBuilder().setCdsSpreads(i, Bump.raised(party.getCdsSpreads(i), Bump.BASIS_POINT));
            bumps.add(bump(party.getCdsSpreads(i).getAt(), raised));
        }
        for (int i = 0; i < party.getSurvivalProbabilitiesCount(); i++) {
            Point point = party.getSurvivalProbabilities(i);
            raised = party.toBuilder().setSurvivalProbabilities(i, Bump.withHigherRate(point, today));
            bumps.add(bump(point.getAt(), raised));
        }
        return bumps.stream()
                .map(bump -> new Bump<>(bump.label(), bump.resolve(bumped -> curveOf(bumped, frame))))
                .toList();
    }

    private static Bump<Counterparty> bump(String bucket, Counterparty.Builder raised) {
        return Bump.of("credit", raised.getId(), bucket, raised.build());
    }

    private static CreditCurve curveOf(Counterparty party, Job frame) {
        Job alone = frame.toBuilder()
                .clearCounterparties()
                .addCounterparties(party)
                .addNettingSets(NettingSet.newBuilder().setId(party.getId()).setCounterparty(party.getId()))
                .build();
        return JobResolver.of(alone)
                .resolve(List.of(), id -> true)
                .counterparties()
                .get(0)
                .credit();
    }
}
