package io.xvagrid.engine.results;

import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.regulatory.BaCva;
import io.xvagrid.engine.regulatory.Cem;
import io.xvagrid.engine.regulatory.HedgingSet;
import io.xvagrid.engine.regulatory.SaCcr;
import io.xvagrid.engine.regulatory.ValuedTrade;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.v1.CounterpartyXva;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RegulatoryExposure;
import io.xvagrid.v1.SaCcrHedgingSet;
import java.util.List;
import java.util.stream.IntStream;

/** Writes one netting set's regulatory figures. */
public final class RegulatoryRows {
    private RegulatoryRows() {}

    /** The set's row of the xva table is already among the rows, and its counterparty's is the last of those. */
    public static void add(ResolvedJob job, ResolvedJob.Party party, SetFigures figures, JobResult.Builder rows) {
        CompiledSet set = figures.set().terms();
        List<ValuedTrade> trades = IntStream.range(0, set.trades().size())
                .mapToObj(i -> new ValuedTrade(
                        set.trades().get(i).supervisory(),
                        figures.set().npvs().get(i).value()))
                .toList();
        Cem cem = Cem.of(trades, set.netting(), job.valuationDate());
        SaCcr gross = SaCcr.withoutNetting(trades);
        SaCcr uncollateralized = set.netting() ? SaCcr.netted(trades, null) : gross;
        SaCcr saCcr = set.collateral() == null
                ? uncollateralized
                : SaCcr.netted(
                        trades, set.collateral(), figures.set().openingMargin().value());

        rows.addRegulatory(RegulatoryExposure.newBuilder()
                .setNettingSet(set.id())
                .setCounterparty(party.id())
                .setCemGrossReplacementCost(cem.grossCost())
                .setCemNetReplacementCost(cem.netCost())
                .setCemNetToGross(cem.netToGross())
                .setCemGrossAddOn(cem.grossAddOn())
                .setEadCem(cem.ead())
                .setEadCemWithoutNetting(cem.eadWithoutNetting())
                .setCemNettingBenefit(benefit(cem.ead(), cem.eadWithoutNetting()))
                .setSaCcrMargined(saCcr.margined())
                .setSaCcrCollateral(saCcr.collateral())
                .setSaCcrReplacementCost(saCcr.replacementCost())
                .setSaCcrRateAddOn(saCcr.rateAddOn())
                .setSaCcrFxAddOn(saCcr.fxAddOn())
                .setSaCcrMultiplier(saCcr.multiplier())
                .setEadSaCcr(saCcr.ead())
                .setEadSaCcrWithoutNetting(gross.ead())
                .setSaCcrNettingBenefit(benefit(uncollateralized.ead(), gross.ead()))
                .setEadImm(figures.eadImm().value()));
        saCcr.hedgingSets().forEach(each -> rows.addSaCcrHedgingSets(row(set.id(), each)));
        int place = rows.getXvaCount() - 1;
        while (!rows.getXvaOrBuilder(place).getNettingSet().equals(set.id())) {
            place--;
        }
        rows.getXvaBuilder(place).setEadCem(cem.ead()).setEadSaCcr(saCcr.ead());
        if (party.capital().sector() != null) {
            CounterpartyXva.Builder total = rows.getCounterpartiesBuilder(rows.getCounterpartiesCount() - 1);
            total.setScva(total.getScva()
                    + saCcr.ead()
                            * BaCva.standalonePerEad(
                                    party.capital(), job.agedBook().maturity(set, 0)));
        }
    }

    /** Adds BA-CVA to a result that has all its counterparties, if each has a sector. */
    public static void addBaCva(JobResult.Builder result) {
        List<CounterpartyXva> parties = result.getCounterpartiesList();
        if (!parties.isEmpty() && parties.stream().allMatch(CounterpartyXva::hasScva)) {
            result.addCapitalBuilder()
                    .setMeasure("baCva")
                    .setValue(BaCva.of(
                            parties.stream().map(CounterpartyXva::getScva).toList()));
        }
    }

    private static SaCcrHedgingSet.Builder row(String nettingSet, HedgingSet set) {
        return SaCcrHedgingSet.newBuilder()
                .setNettingSet(nettingSet)
                .setAssetClass(set.riskClass() == SupervisoryTerms.RiskClass.FX ? "fx" : "rate")
                .setHedgingSet(set.name())
                .setShortBucket(set.shortBucket())
                .setMediumBucket(set.mediumBucket())
                .setLongBucket(set.longBucket())
                .setEffectiveNotional(set.effectiveNotional())
                .setAddOn(set.addOn());
    }

    public static double benefit(double netted, double gross) {
        return gross > 0 ? 1 - netted / gross : 0;
    }
}
