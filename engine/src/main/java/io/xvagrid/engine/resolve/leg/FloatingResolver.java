package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.v1.Cms;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.PeriodRate;
import io.xvagrid.v1.Stub;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads the fields that only a floating leg has. */
record FloatingResolver(MarketData market, boolean marketModel) {
    private static final String ONLY_OVERNIGHT =
            "is given for a term or swap rate; expected it only on an overnight one";

    /** Reports each of them on a fixed leg. */
    static void refuseAll(FieldPath place, Leg leg, ScheduleOptions own) {
        String cause = "is given on a fixed leg; expected it only beside an `index`";
        place.refuse("spread", leg.getSpread() != 0, cause);
        place.refuse("spreads", leg.getSpreadsCount() > 0, cause);
        place.refuse("gearing", leg.hasGearing(), cause);
        place.refuse("gearings", leg.getGearingsCount() > 0, cause);
        place.refuse("fixingDays", own.fixingDays() != null, cause);
        place.refuse("cap", leg.hasCap(), cause);
        place.refuse("caps", leg.getCapsCount() > 0, cause);
        place.refuse("floor", leg.hasFloor(), cause);
        place.refuse("floors", leg.getFloorsCount() > 0, cause);
        place.refuse("optionsOnly", leg.getOptionsOnly(), cause);
        place.refuse("inArrears", leg.getInArrears(), cause);
        place.refuse("cms", leg.hasCms(), cause);
        place.refuse("stub", leg.getStubValue() != 0, cause);
        place.refuse("firstPeriod", leg.hasFirstPeriod(), cause);
        place.refuse("lastPeriod", leg.hasLastPeriod(), cause);
        refuseOvernight(place, leg, own, cause);
    }

    private static void refuseOvernight(FieldPath place, Leg leg, ScheduleOptions own, String cause) {
        place.refuse("overnight", own.averaged() != null, cause);
        place.refuse("lookbackDays", leg.getLookbackDays() != 0, cause);
        place.refuse("observationShift", leg.getObservationShift(), cause);
        place.refuse("lockoutDays", leg.getLockoutDays() != 0, cause);
        place.refuse("inAdvance", leg.getInAdvance(), cause);
        place.refuse("compoundedSpread", leg.getCompoundedSpread(), cause);
    }

    /** Takes the leg's own options, and those with its swap's. */
    Floating resolve(FieldPath place, Leg leg, RateIndex index, ScheduleOptions own, ScheduleOptions options) {
        boolean overnight = index.overnight() && !leg.hasCms();
        if (!overnight) {
            refuseOvernight(place, leg, own, ONLY_OVERNIGHT);
        }
        StepFunction gearings = ScheduleOptions.valueOrSteps(
                place,
                market.timeAxis(),
                "gearing",
                leg.hasGearing(),
                leg.getGearing(),
                leg.getGearingsList(),
                Range.COEFFICIENT);
        return new Floating(
                index,
                options.fixingDays() == null ? index.fixingDays() : options.fixingDays(),
                leg.getInAdvance()
                        ? Floating.Timing.IN_ADVANCE
                        : leg.getInArrears() && !overnight ? Floating.Timing.IN_ARREARS : Floating.Timing.NATURAL,
                overnight
                        ? daily(place, leg, index, own, Boolean.TRUE.equals(options.averaged()))
                        : Floating.Daily.PLAIN,
                leg.hasCms() ? swapTenors(place.at("cms"), leg.getCms(), index) : List.of(),
                stubs(place, leg, index),
                gearings == null ? StepFunction.constant(1) : gearings,
                bounds(place, leg));
    }

    private Floating.Daily daily(FieldPath place, Leg leg, RateIndex index, ScheduleOptions own, boolean averaged) {
        place.refuse(
                "fixingDays",
                own.fixingDays() != null && own.fixingDays() != 0,
                "is given for an overnight rate, which fixes in arrears; expected 0, or `lookbackDays` for a lookback");
        place.refuse(
                "observationShift",
                leg.getObservationShift() && leg.getLookbackDays() == 0,
                "has nothing to shift; expected it beside `lookbackDays`");
        place.refuse(
                "inAdvance",
                leg.getInAdvance() && leg.getInArrears(),
                "is given beside `inArrears`; expected one or the other");
        place.refuse(
                "inAdvance",
                leg.getInAdvance() && marketModel,
                "cannot be valued under the LMM; expected hullWhite or g2");
        boolean geared = leg.getGearingsCount() > 0 || (leg.hasGearing() && leg.getGearing() != 1);
        place.refuse(
                "compoundedSpread",
                leg.getCompoundedSpread() && (averaged || geared),
                "is given beside an average or a gearing; expected it only on a plain compounded rate");
        if (index.annualEffective()) {
            place.refuse(
                    "overnight",
                    averaged,
                    "asks for an average of " + index.name() + ", which only compounds; expected compounded");
            if (geared || (!leg.getCompoundedSpread() && (leg.getSpread() != 0 || leg.getSpreadsCount() > 0))) {
                place.warn(
                        "the spread and gearing apply to each period's simple rate, and are not compounded day by day with "
                                + index.name() + ", as its market would");
            }
        }
        return new Floating.Daily(
                averaged,
                leg.getCompoundedSpread(),
                new OvernightRates.Lags(
                        place.at("lookbackDays").within(leg.getLookbackDays(), 0, Conventions.MOST_LAG_DAYS),
                        leg.getObservationShift(),
                        place.at("lockoutDays").within(leg.getLockoutDays(), 0, Conventions.MOST_LAG_DAYS)));
    }

    private List<Period> swapTenors(FieldPath place, Cms cms, RateIndex index) {
        place.knownFields(cms);
        market.conventions().find(place, index);
        Period first = market.timeAxis().positiveTenor(place.at("tenor"), cms.getTenor());
        Period second =
                cms.getLess().isEmpty() ? null : market.timeAxis().positiveTenor(place.at("less"), cms.getLess());
        place.refuse(
                "less",
                first != null && second != null && first.normalized().equals(second.normalized()),
                "is the same as `tenor`; expected the tenor of another swap");
        return Stream.of(first, second).filter(Objects::nonNull).toList();
    }

    private Floating.Stubs stubs(FieldPath place, Leg leg, RateIndex index) {
        boolean interpolated = place.at("stub").known(leg.getStub()) == Stub.STUB_INTERPOLATED;
        boolean term = !index.overnight() && !leg.hasCms();
        place.refuse(
                "stub",
                interpolated && !term,
                "is given for an overnight or swap rate; expected it only on a term one");
        return !interpolated && !leg.hasFirstPeriod() && !leg.hasLastPeriod()
                ? Floating.Stubs.NONE
                : new Floating.Stubs(
                        interpolated,
                        leg.hasFirstPeriod()
                                ? agreed(place.at("firstPeriod"), leg.getFirstPeriod(), index, term)
                                : null,
                        leg.hasLastPeriod() ? agreed(place.at("lastPeriod"), leg.getLastPeriod(), index, term) : null);
    }

    private Floating.Agreed agreed(FieldPath place, PeriodRate given, RateIndex own, boolean term) {
        place.knownFields(given);
        if (given.hasRate() == given.getIndicesCount() > 0 || given.getIndicesCount() > 2) {
            place.error("is not a period's rate; expected a `rate`, or else one or two `indices`");
        }
        place.refuse(
                "indices",
                given.getIndicesCount() > 0 && !term,
                "is given for an overnight or swap rate; expected a `rate`");
        List<RateIndex> indices = new ArrayList<>();
        for (int i = 0; i < given.getIndicesCount(); i++) {
            RateIndex index = market.indices().findTerm(place.at("indices", i), given.getIndices(i));
            if (index != null && !index.currency().equals(own.currency())) {
                place.at("indices", i)
                        .error(index.name() + " is in " + index.currency() + "; expected an index in "
                                + own.currency());
            } else if (index != null) {
                indices.add(index);
            }
        }
        return new Floating.Agreed(indices, Range.RATE.check(place.at("rate"), given.getRate()));
    }

    private Floating.Bounds bounds(FieldPath place, Leg leg) {
        TimeAxis timeAxis = market.timeAxis();
        Floating.Bounds bounds = new Floating.Bounds(
                ScheduleOptions.valueOrSteps(
                        place, timeAxis, "cap", leg.hasCap(), leg.getCap(), leg.getCapsList(), Range.STRIKE),
                ScheduleOptions.valueOrSteps(
                        place, timeAxis, "floor", leg.hasFloor(), leg.getFloor(), leg.getFloorsList(), Range.STRIKE),
                leg.getOptionsOnly());
        place.refuse(
                "optionsOnly",
                bounds.optionsOnly() && !bounds.any(),
                "leaves nothing to pay; expected it beside a `cap` or a `floor`");
        return bounds.any() ? bounds : Floating.Bounds.NONE;
    }
}
