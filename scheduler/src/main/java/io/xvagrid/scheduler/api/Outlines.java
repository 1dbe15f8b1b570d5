package io.xvagrid.scheduler.api;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobOutline;
import io.xvagrid.v1.Model;
import java.util.Comparator;
import java.util.stream.Stream;

/** Picks out of a job the names that a new trade can use. */
final class Outlines {
    private Outlines() {}

    static JobOutline of(Job job) {
        JobOutline.Builder outline = JobOutline.newBuilder().setValuationDate(job.getValuationDate());
        Stream.concat(Stream.of(job.getCurrency()), job.getModelsList().stream().map(Model::getCurrency))
                .filter(currency -> !currency.isEmpty())
                .distinct()
                .forEach(outline::addCurrencies);
        job.getMarket().getCurvesList().stream()
                .sorted(Comparator.comparing(curve -> !curve.getCurrency().equals(job.getCurrency())))
                .forEach(curve -> outline.addAllIndices(curve.getIndicesList()));
        job.getNettingSetsList()
                .forEach(set ->
                        outline.addNettingSetsBuilder().setId(set.getId()).setCounterparty(set.getCounterparty()));
        return outline.build();
    }
}
