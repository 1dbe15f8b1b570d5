package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.calendar.Business252;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A leg with its schedule.
 *
 * @param sign 1 when it is received, -1 when it is paid
 * @param periods at least one, past ones included
 * @param rates the fixed rate, or the spread over the index
 * @param annualCompounding whether a fixed rate is an annual effective one
 * @param floating absent on a fixed leg
 */
record ResolvedLeg(
        FieldPath place,
        int sign,
        String currency,
        Schedules.Terms terms,
        List<Accrual> periods,
        StepFunction notionals,
        StepFunction rates,
        boolean annualCompounding,
        @Nullable Floating floating) {
    /** How a leg reads its index. */
    record Floating(RateIndex index, int fixingDays, boolean averaged, double gearing) {}

    double notional(Accrual period) {
        return notionals.valueAfter(period.stepDay());
    }

    /** The fixed rate or spread, as a simple rate over the period. */
    double rate(Accrual period) {
        double rate = rates.valueAfter(period.stepDay());
        return annualCompounding ? Business252.simpleRate(rate, period.years()) : rate;
    }

    Accrual last() {
        return periods.get(periods.size() - 1);
    }

    /** The largest notional that is still to be paid on. */
    double largestNotional() {
        double largest = 0;
        for (Accrual period : periods) {
            largest = period.payDay() > 0 ? Math.max(largest, notional(period)) : largest;
        }
        return largest;
    }

    /** The notional averaged over the days from the given one to the end. */
    double meanNotional(int fromDay) {
        double sum = 0;
        int days = 0;
        for (Accrual period : periods) {
            int length = Math.max(period.endDay() - Math.max(period.startDay(), fromDay), 0);
            sum += length * notional(period);
            days += length;
        }
        return days == 0 ? largestNotional() : sum / days;
    }

    /** The leg with only some of its periods, or null if that leaves none. */
    @Nullable
    ResolvedLeg only(Predicate<Accrual> kept) {
        List<Accrual> some = periods.stream().filter(kept).toList();
        return some.isEmpty()
                ? null
                : new ResolvedLeg(place, sign, currency, terms, some, notionals, rates, annualCompounding, floating);
    }
}
