package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.v1.Leg;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a leg's fixed rates or spreads, and checks its caps against its floors. */
record LegRates(TimeAxis timeAxis) {
    void checkBounds(FieldPath place, Floating.Bounds bounds, List<Accrual> periods) {
        StepFunction caps = bounds.caps();
        StepFunction floors = bounds.floors();
        if (caps != null && floors != null) {
            periods.stream()
                    .filter(period -> floors.valueAfter(period.stepDay()) > caps.valueAfter(period.stepDay()))
                    .findFirst()
                    .ifPresent(period -> place.at("floor")
                            .error("is above the cap in the period from " + timeAxis.date(period.startDay())
                                    + "; expected it at or below"));
        }
    }

    StepFunction fixedRates(FieldPath place, Leg leg, ScheduleOptions own, @Nullable StepFunction inherited) {
        FloatingResolver.refuseAll(place, leg, own);
        StepFunction rates = ScheduleOptions.valueOrSteps(
                place,
                timeAxis,
                "fixedRate",
                leg.hasFixedRate(),
                leg.getFixedRate(),
                leg.getFixedRatesList(),
                Range.STRIKE);
        rates = rates == null ? inherited : rates;
        if (rates == null) {
            place.error("has neither a rate nor an index; expected `fixedRate`, `fixedRates` or `index`");
        }
        return rates == null ? StepFunction.constant(0) : rates;
    }

    StepFunction spreads(FieldPath place, Leg leg) {
        String cause = "is given beside an `index`; expected one or the other, with `spread` for a margin";
        place.refuse("fixedRate", leg.hasFixedRate(), cause);
        place.refuse("fixedRates", leg.getFixedRatesCount() > 0, cause);
        place.refuse(
                "annualCompounding",
                leg.getAnnualCompounding(),
                "is given beside an `index`; expected it only on a fixed leg");
        StepFunction spreads = ScheduleOptions.valueOrSteps(
                place, timeAxis, "spread", leg.hasSpread(), leg.getSpread(), leg.getSpreadsList(), Range.SPREAD);
        return spreads == null ? StepFunction.constant(0) : spreads;
    }
}
