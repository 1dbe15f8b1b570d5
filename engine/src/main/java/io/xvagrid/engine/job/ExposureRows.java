package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Adjustments;
import io.xvagrid.engine.exposure.Mean;
import io.xvagrid.engine.exposure.Profile;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.job.resolve.ResolvedJob;
import io.xvagrid.engine.market.Days;
import io.xvagrid.v1.CounterpartyExposure;
import io.xvagrid.v1.CounterpartyXva;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.MeasureExposure;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import java.util.List;

/** Writes the tables of exposures and valuation adjustments. */
final class ExposureRows {
    private final ResolvedJob job;
    private final JobResult.Builder rows;
    private final List<Integer> days;
    private final List<String> dates;

    ExposureRows(ResolvedJob job, List<Integer> days, JobResult.Builder rows) {
        this.job = job;
        this.rows = rows;
        this.days = days;
        dates = days.stream()
                .map(day -> job.valuationDate().plusDays(day).toString())
                .toList();
    }

    /** Adds a counterparty, given its place in its group, and its netting sets. */
    void add(String party, int place, List<SetFigures> sets) {
        for (SetFigures set : sets) {
            addXva(party, set);
            addExposure(set);
            for (int measure = 0;
                    job.measures().size() > 1 && measure < job.measures().size();
                    measure++) {
                addMeasure(set, measure);
            }
        }
        Profile profile = SetFigures.partyProfile(sets, place);
        addPartyXva(
                party,
                sets.stream()
                        .map(SetFigures::adjustments)
                        .reduce(Adjustments::plus)
                        .orElseThrow(),
                profile);
        addPartyExposure(party, sets, profile);
    }

    private void addXva(String party, SetFigures set) {
        Adjustments totals = set.adjustments();
        rows.addXva(NettingSetXva.newBuilder()
                .setNettingSet(set.set().terms().id())
                .setCounterparty(party)
                .setNpv(totals.npv().value())
                .setNpvStdErr(totals.npv().stdErr())
                .setCva(totals.cva().value())
                .setCvaStdErr(totals.cva().stdErr())
                .setDva(totals.dva().value())
                .setDvaStdErr(totals.dva().stdErr())
                .setFca(totals.fca().value())
                .setFcaStdErr(totals.fca().stdErr())
                .setFba(totals.fba().value())
                .setFbaStdErr(totals.fba().stdErr())
                .setEpe(totals.epe().value())
                .setEpeStdErr(totals.epe().stdErr())
                .setEffectiveEpe(totals.effectiveEpe().value())
                .setEffectiveEpeStdErr(totals.effectiveEpe().stdErr())
                .setPeakPfe(set.profile().peakPfe())
                .setEadImm(totals.eadImm().value())
                .setEadImmStdErr(totals.eadImm().stdErr()));
    }

    private void addExposure(SetFigures set) {
        Profile profile = set.profile();
        List<Mean> effective = profile.effectiveEe();
        boolean margined = set.set().terms().collateral() != null;
        List<Mean> collateral = margined ? set.collateral() : List.of();
        List<Mean> uncollateralized = margined ? set.uncollateralizedEe() : List.of();
        for (int date = 0; date < days.size(); date++) {
            NettingSetExposure.Builder row = NettingSetExposure.newBuilder()
                    .setNettingSet(set.set().terms().id())
                    .setDate(dates.get(date))
                    .setTime(Days.toYears(days.get(date)))
                    .setEe(profile.ee().get(date).value())
                    .setEeStdErr(profile.ee().get(date).stdErr())
                    .setEne(profile.ene().get(date).value())
                    .setEneStdErr(profile.ene().get(date).stdErr())
                    .setEffectiveEe(effective.get(date).value())
                    .setEffectiveEeStdErr(effective.get(date).stdErr())
                    .setDiscountedEe(set.discountedEe().get(date).value())
                    .setDiscountedEeStdErr(set.discountedEe().get(date).stdErr())
                    .setDiscountedEne(set.discountedEne().get(date).value())
                    .setDiscountedEneStdErr(set.discountedEne().get(date).stdErr())
                    .addAllPfe(profile.pfe().get(date));
            if (margined) {
                row.setExpectedCollateral(collateral.get(date).value())
                        .setExpectedCollateralStdErr(collateral.get(date).stdErr())
                        .setUncollateralizedEe(uncollateralized.get(date).value())
                        .setUncollateralizedEeStdErr(uncollateralized.get(date).stdErr());
            }
            rows.addExposure(row);
        }
    }

    private void addMeasure(SetFigures set, int measure) {
        Profile profile = set.profileUnder(measure);
        for (int date = 0; date < days.size(); date++) {
            rows.addMeasureExposure(MeasureExposure.newBuilder()
                    .setNettingSet(set.set().terms().id())
                    .setMeasure(job.measures().get(measure).name())
                    .setDate(dates.get(date))
                    .setTime(Days.toYears(days.get(date)))
                    .setEe(profile.ee().get(date).value())
                    .setEeStdErr(profile.ee().get(date).stdErr())
                    .setEne(profile.ene().get(date).value())
                    .setEneStdErr(profile.ene().get(date).stdErr())
                    .addAllPfe(profile.pfe().get(date)));
        }
    }

    private void addPartyXva(String party, Adjustments totals, Profile profile) {
        rows.addCounterparties(CounterpartyXva.newBuilder()
                .setCounterparty(party)
                .setNpv(totals.npv().value())
                .setNpvStdErr(totals.npv().stdErr())
                .setCva(totals.cva().value())
                .setCvaStdErr(totals.cva().stdErr())
                .setDva(totals.dva().value())
                .setDvaStdErr(totals.dva().stdErr())
                .setFca(totals.fca().value())
                .setFcaStdErr(totals.fca().stdErr())
                .setFba(totals.fba().value())
                .setFbaStdErr(totals.fba().stdErr())
                .setEpe(totals.epe().value())
                .setEpeStdErr(totals.epe().stdErr())
                .setEffectiveEpe(totals.effectiveEpe().value())
                .setEffectiveEpeStdErr(totals.effectiveEpe().stdErr())
                .setPeakPfe(profile.peakPfe())
                .setEadImm(totals.eadImm().value())
                .setEadImmStdErr(totals.eadImm().stdErr()));
    }

    private void addPartyExposure(String party, List<SetFigures> sets, Profile profile) {
        List<Mean> effective = profile.effectiveEe();
        List<Mean> positive =
                Profile.sum(sets.stream().map(SetFigures::discountedEe).toList());
        List<Mean> negative =
                Profile.sum(sets.stream().map(SetFigures::discountedEne).toList());
        for (int date = 0; date < days.size(); date++) {
            rows.addCounterpartyExposure(CounterpartyExposure.newBuilder()
                    .setCounterparty(party)
                    .setDate(dates.get(date))
                    .setTime(Days.toYears(days.get(date)))
                    .setEe(profile.ee().get(date).value())
                    .setEeStdErr(profile.ee().get(date).stdErr())
                    .setEne(profile.ene().get(date).value())
                    .setEneStdErr(profile.ene().get(date).stdErr())
                    .setEffectiveEe(effective.get(date).value())
                    .setEffectiveEeStdErr(effective.get(date).stdErr())
                    .setDiscountedEe(positive.get(date).value())
                    .setDiscountedEeStdErr(positive.get(date).stdErr())
                    .setDiscountedEne(negative.get(date).value())
                    .setDiscountedEneStdErr(negative.get(date).stdErr())
                    .addAllPfe(profile.pfe().get(date)));
        }
    }
}
