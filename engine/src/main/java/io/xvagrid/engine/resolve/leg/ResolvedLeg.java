package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.calendar.Business252;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A leg with its schedule.
 *
 * @param sign 1 when it is received, -1 when it is paid
 * @param periods one for each payment, and at least one; past ones are included
 * @param rates the fixed rate, or the spread over the index
 * @param annualCompounding whether a fixed rate is an annual effective one
 * @param floating absent on a fixed leg
 */
public record ResolvedLeg(
        FieldPath place,
        int sign,
        String currency,
        Schedules.Terms terms,
        List<Accrual> periods,
        StepFunction notionals,
        StepFunction rates,
        boolean annualCompounding,
        @Nullable Floating floating,
        Payments payments,
        Principal principal) {

    public double notional(Accrual period) {
        return notionals.valueAfter(period.stepDay());
    }

    /** The fixed rate or spread, as a simple rate over the period. */
    public double rate(Accrual period) {
        double rate = rates.valueAfter(period.stepDay());
        return annualCompounding ? Business252.simpleRate(rate, period.years()) : rate;
    }

    public Accrual last() {
        return periods.get(periods.size() - 1);
    }

    /** The gearing of the largest size that is still to be paid on; 1 on a fixed leg. */
    public double gearing() {
        if (floating == null) {
            return 1;
        }
        double largest = floating.gearings().valueAfter(last().stepDay());
        for (Accrual period : periods) {
            double gearing = floating.gearings().valueAfter(period.stepDay());
            largest = period.payDay() > 0 && Math.abs(gearing) > Math.abs(largest) ? gearing : largest;
        }
        return largest;
    }

    /** Whether each of its flows is a sum of bonds. */
    public boolean isLinear() {
        return principal.reset() == null && (floating == null || (floating.isLinear() && !payments.compound()));
    }

    /** The largest notional that is still to be paid on. */
    public double largestNotional() {
        double largest = 0;
        for (Accrual period : periods) {
            largest = period.payDay() > 0 ? Math.max(largest, notional(period)) : largest;
        }
        return largest;
    }

    /** The notional averaged over the days from the given one to the end. */
    public double meanNotional(int fromDay) {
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
    public @Nullable ResolvedLeg only(Predicate<Accrual> kept) {
        List<Accrual> some = periods.stream().filter(kept).toList();
        return some.isEmpty()
                ? null
                : new ResolvedLeg(
                        place,
                        sign,
                        currency,
                        terms,
                        some,
                        notionals,
                        rates,
                        annualCompounding,
                        floating,
                        payments,
                        principal);
    }
}
