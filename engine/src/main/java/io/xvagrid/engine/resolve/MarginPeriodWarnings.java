package io.xvagrid.engine.resolve;

import io.xvagrid.engine.exposure.CollateralTerms;
import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.regulatory.MarginPeriodFloor;
import io.xvagrid.engine.resolve.check.FieldPath;

/** Warns of a netting set whose simulated margin period is too short for its IMM exposure at default to be reported. */
final class MarginPeriodWarnings {
    private MarginPeriodWarnings() {}

    static void check(FieldPath place, CompiledSet set) {
        CollateralTerms csa = set.collateral();
        if (csa == null) {
            return;
        }
        long live =
                set.trades().stream().filter(trade -> trade.lastPayDay() > 0).count();
        MarginPeriodFloor floor = MarginPeriodFloor.of(live, csa);
        if (live > 0 && csa.marginPeriodDays() < floor.calendarDays()) {
            place.at("csa")
                    .at("marginPeriodOfRisk")
                    .warn("eadImm of " + set.id() + " rests on a margin period of " + csa.marginPeriodDays()
                            + "D, under the regulatory floor of " + floor.businessDays()
                            + " business days; for capital, give "
                            + floor.calendarDays() + "D or more");
        }
    }
}
