package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.v1.Compounding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * How a leg's periods are gathered into payments.
 *
 * @param accruals every period that has a rate of its own
 * @param periods one for each payment, which spans its accruals
 * @param parts by a payment's start day, its accruals; empty where each is paid by itself
 */
public record Payments(
        List<Accrual> accruals, List<Accrual> periods, Map<Integer, List<Accrual>> parts, Compounding compounding) {
    /** Each period is paid by itself. */
    static Payments separate(List<Accrual> accruals) {
        return new Payments(accruals, accruals, Map.of(), Compounding.COMPOUNDING_NONE);
    }

    /**
     * Counts whole payments from the end that the schedule rolls from. A stub that has a date of its own is paid by itself.
     *
     * @param each the accruals in a payment; 0 for all of them
     */
    static Payments grouped(
            List<Accrual> accruals, Schedules.Terms terms, TimeAxis timeAxis, int each, Compounding compounding) {
        int count = accruals.size();
        NavigableSet<Integer> cuts = new TreeSet<>(List.of(0, count));
        if (each > 0) {
            int first = terms.firstRegular() == null ? 0 : before(accruals, timeAxis.day(terms.firstRegular()));
            int last = terms.lastRegular() == null ? count : before(accruals, timeAxis.day(terms.lastRegular()));
            cuts.addAll(List.of(first, last));
            for (int step = each; step < last - first; step += each) {
                cuts.add(terms.forward() ? first + step : last - step);
            }
        }
        List<Accrual> periods = new ArrayList<>();
        Map<Integer, List<Accrual>> parts = new HashMap<>();
        for (int from : cuts.headSet(count)) {
            List<Accrual> some = accruals.subList(from, Objects.requireNonNull(cuts.higher(from)));
            Accrual start = some.get(0);
            Accrual end = some.get(some.size() - 1);
            periods.add(new Accrual(
                    start.stepDay(),
                    start.startDay(),
                    end.endDay(),
                    end.payDay(),
                    some.stream().mapToDouble(Accrual::years).sum()));
            parts.put(start.startDay(), some);
        }
        return new Payments(accruals, periods, parts, compounding);
    }

    private static int before(List<Accrual> accruals, int unadjustedDay) {
        return (int) accruals.stream()
                .filter(accrual -> accrual.stepDay() < unadjustedDay)
                .count();
    }

    public boolean areGrouped() {
        return !parts.isEmpty();
    }

    public boolean compound() {
        return compounding != Compounding.COMPOUNDING_NONE;
    }

    public List<Accrual> accrualsOf(Accrual period) {
        return parts.isEmpty() ? List.of(period) : Objects.requireNonNull(parts.get(period.startDay()));
    }

    /** The accrual so many places after the one that starts with a period; null beyond the schedule. */
    @Nullable
    Accrual neighbour(Accrual period, int places) {
        int place = Collections.binarySearch(accruals, period, Comparator.comparingInt(Accrual::startDay)) + places;
        return place < 0 || place >= accruals.size() ? null : accruals.get(place);
    }
}
