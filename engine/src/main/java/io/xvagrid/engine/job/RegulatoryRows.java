package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.job.resolve.ResolvedJob;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RegulatoryExposure;

/** Writes one netting set's regulatory figures. */
final class RegulatoryRows {
    private RegulatoryRows() {}

    /** The set's row of the xva table is already among the rows. */
    static void add(ResolvedJob job, ResolvedJob.Party party, SetFigures figures, JobResult.Builder rows) {
        rows.addRegulatory(RegulatoryExposure.newBuilder()
                .setNettingSet(figures.set().terms().id())
                .setCounterparty(party.id())
                .setEadImm(figures.adjustments().eadImm().value()));
    }
}
