package io.xvagrid.engine.run;

import io.xvagrid.engine.analytics.Bump;
import io.xvagrid.engine.analytics.CreditBumps;
import io.xvagrid.engine.analytics.SaCvaShifts;
import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.exposure.PricedSet;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.resolve.ListingLimits;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.resolve.credit.CreditResolver;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one scenario wants of a counterparty beside its exposures.
 *
 * @param creditBumps for the job's sensitivities, or the one for a cross gamma
 * @param spreadShifts for SA-CVA
 */
record PartyRequests(
        Scenario scenario,
        ResolvedJob job,
        ExposureSpec spec,
        ResolvedJob.Party party,
        List<Bump<CreditCurve>> creditBumps,
        List<CreditCurve> spreadShifts) {
    static PartyRequests of(
            PlanData plan,
            Scenario scenario,
            CreditResolver credit,
            ResolvedJob job,
            ExposureSpec spec,
            ResolvedJob.Party party,
            boolean finishing) {
        // A copula weighs the paths for each curve, while any other CVA can be had from the finished profile.
        boolean wanted = scenario.getKind() == Scenario.Kind.KIND_BASE && (finishing || hasCopula(party));
        List<Bump<CreditCurve>> bumps = plan.getQuotedCounterpartiesList().stream()
                .filter(quoted -> quoted.getId().equals(party.id()))
                .flatMap(quoted -> scenario.getKind() == Scenario.Kind.KIND_PARALLEL
                        ? Stream.of(CreditBumps.together(quoted, credit, job.valuationDate()))
                        : wanted ? CreditBumps.of(quoted, credit, job.valuationDate()).stream() : Stream.empty())
                .toList();
        List<CreditCurve> shifts = wanted && scenario.getFrame().getAnalytics().getSaCva()
                ? SaCvaShifts.ofCredit(party.credit(), job.valuationDate(), spec.days())
                : List.of();
        return new PartyRequests(scenario, job, spec, party, bumps, shifts);
    }

    PricedSet.Requests of(CompiledSet set) {
        boolean own = scenario.getKind() == Scenario.Kind.KIND_BASE;
        boolean kva = job.own().costOfCapital().isPresent() && (own || scenario.getKind() == Scenario.Kind.KIND_BEFORE);
        return new PricedSet.Requests(
                party.wrongWay(),
                hasCopula(party)
                        ? Stream.concat(creditBumps.stream().map(Bump::bumped), spreadShifts.stream())
                                .toList()
                        : List.of(),
                kva ? job.agedBook().profile(set, party.capital(), job.own().capitalRatio(), spec.days()) : null,
                own ? ListingLimits.listedPaths(scenario.getFrame().getAnalytics(), set.id(), spec.paths()) : 0);
    }

    private static boolean hasCopula(ResolvedJob.Party party) {
        return party.wrongWay() != null && party.wrongWay().copula() != null;
    }
}
