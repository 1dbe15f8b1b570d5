package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.v1.FxReset;
import io.xvagrid.v1.Leg;

/** Reads the terms of a leg whose notional follows an exchange rate. */
final class FxResets {
    private static final int RESET_FIXING_DAYS = 2;

    private FxResets() {}

    static Principal.Reset resolve(MarketData market, FieldPath legPlace, Leg leg, String currency) {
        FieldPath place = legPlace.at("fxReset");
        FxReset reset = leg.getFxReset();
        place.knownFields(reset);
        Conventions.currency(place.at("currency"), reset.getCurrency());
        place.refuse(
                "currency",
                reset.getCurrency().equals(currency),
                currency + " is the leg's own; expected the other currency, in which the notional is constant");
        Range.POSITIVE_AMOUNT.require(place.at("notional"), reset.hasNotional(), reset.getNotional());
        legPlace.refuse(
                "notionals",
                leg.getNotionalsCount() > 0,
                "is given beside `fxReset`, which sets them; expected at most a `notional` for the first period");
        legPlace.refuse(
                "cms", leg.hasCms(), "cannot be valued beside `fxReset`; expected a fixed, term or overnight rate");
        return new Principal.Reset(
                reset.getCurrency(),
                place.at("fixingDays")
                        .within(
                                reset.hasFixingDays() ? reset.getFixingDays() : RESET_FIXING_DAYS,
                                0,
                                Conventions.MOST_LAG_DAYS),
                market.spot(reset.getCurrency()) / market.spot(currency),
                leg.hasNotional());
    }

    /** At today's exchange rate, apart from a first one that is given. */
    static StepFunction notionals(Leg leg, Principal.Reset reset, Accrual first) {
        double atSpot = leg.getFxReset().getNotional() * reset.spot();
        return new StepFunction(
                new int[] {first.stepDay() + 1},
                new double[] {reset.firstIsKnown() ? leg.getNotional() : atSpot, atSpot});
    }
}
