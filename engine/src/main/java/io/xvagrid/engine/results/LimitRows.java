package io.xvagrid.engine.results;

import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.CounterpartyExposure;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.LimitUse;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Holds each counterparty's PFE, at the first level, against its limits. */
public final class LimitRows {
    /** Adding the same flows in another order moves PFE by less than this share, which is no rise. */
    private static final double ROUNDING = 1e-9;

    private LimitRows() {}

    /**
     * Adds the table of limits to a result that has its counterparties' profiles.
     *
     * @param before in a what-if, the profiles before the change, on the same dates; else empty
     */
    public static void add(
            List<Counterparty> counterparties, List<CounterpartyExposure> before, JobResult.Builder result) {
        List<Counterparty> limited = counterparties.stream()
                .filter(party -> party.getLimitsCount() > 0)
                .sorted(Comparator.comparing(Counterparty::getId))
                .toList();
        if (limited.isEmpty()) {
            return;
        }
        LocalDate today = LocalDate.parse(result.getValuationDate());
        Map<String, List<CounterpartyExposure>> profiles = byCounterparty(result.getCounterpartyExposureList());
        Map<String, List<CounterpartyExposure>> earlier = byCounterparty(before);
        for (Counterparty party : limited) {
            List<CounterpartyExposure> profile = profiles.getOrDefault(party.getId(), List.of());
            int from = 0;
            for (int i = 0; i < party.getLimitsCount() && !profile.isEmpty(); i++) {
                Step step = party.getLimits(i);
                int to = i == party.getLimitsCount() - 1 ? profile.size() : datesUntil(step, profile, today);
                LimitUse.Builder row = use(step, profile.subList(from, to)).setCounterparty(party.getId());
                List<CounterpartyExposure> former = earlier.get(party.getId());
                if (former != null) {
                    compare(row, step, former.subList(from, to), profile.subList(from, to));
                }
                result.addLimits(row);
                if (from == to) {
                    result.addWarningsBuilder()
                            .setField("simulation.grid")
                            .setDescription("has no date under the limit of " + party.getId()
                                    + (step.getUntil().isEmpty() ? " that comes last" : " until " + step.getUntil())
                                    + ", so that limit is not tested");
                }
                from = to;
            }
        }
    }

    private static int datesUntil(Step step, List<CounterpartyExposure> profile, LocalDate today) {
        String last = today.plusDays(PointsInTime.day(today, step.getUntil())).toString();
        return (int) profile.stream()
                .filter(row -> row.getDate().compareTo(last) <= 0)
                .count();
    }

    private static LimitUse.Builder use(Step step, List<CounterpartyExposure> dates) {
        LimitUse.Builder row = LimitUse.newBuilder().setUntil(step.getUntil()).setLimit(step.getValue());
        dates.stream()
                .reduce((peak, next) -> next.getPfe(0) > peak.getPfe(0) ? next : peak)
                .ifPresent(peak -> row.setPeakPfe(peak.getPfe(0))
                        .setPeakPfeStdErr(peak.getPfeStdErr(0))
                        .setPeakDate(peak.getDate()));
        if (step.getValue() > 0) {
            row.setUtilisation(row.getPeakPfe() / step.getValue());
        }
        return row.setBreached(row.getPeakPfe() > step.getValue());
    }

    private static void compare(
            LimitUse.Builder row, Step step, List<CounterpartyExposure> before, List<CounterpartyExposure> after) {
        LimitUse.Builder former = use(step, before);
        row.setPeakPfeBefore(former.getPeakPfe()).setBreachedBefore(former.getBreached());
        if (former.hasUtilisation()) {
            row.setUtilisationBefore(former.getUtilisation());
        }
        boolean worse = IntStream.range(0, after.size())
                .anyMatch(date -> after.get(date).getPfe(0)
                        > Math.max(
                                step.getValue(),
                                (1 + ROUNDING) * before.get(date).getPfe(0)));
        if (former.getBreached()) {
            row.setVerdict(!row.getBreached() ? "endsBreach" : worse ? "worsensBreach" : "staysBreached");
        } else {
            row.setVerdict(row.getBreached() ? "makesBreach" : "holds");
        }
    }

    private static Map<String, List<CounterpartyExposure>> byCounterparty(List<CounterpartyExposure> rows) {
        return rows.stream().collect(Collectors.groupingBy(CounterpartyExposure::getCounterparty));
    }
}
