package io.xvagrid.formats.xml.fpml;

import com.opengamma.strata.basics.date.Tenor;
import com.opengamma.strata.basics.index.FloatingRateName;
import com.opengamma.strata.basics.index.FloatingRateType;
import com.opengamma.strata.basics.index.IborIndex;
import io.xvagrid.formats.xml.Conventions;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.ImportedLeg.Amount;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.formats.xml.SourceSchedule;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Overnight;
import io.xvagrid.v1.PeriodRate;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads the floating rate of an FpML stream. */
final class FpmlRates {
    /** Of a lookback, shift or lockout that gives none, by the 2021 ISDA Definitions. */
    private static final int DEFAULT_OFFSET_DAYS = 5;

    private FpmlRates() {}

    static Optional<Element> floatingRate(Element stream) {
        return stream.child("calculationPeriodAmount").child("calculation").find("floatingRateCalculation");
    }

    /** The index, its gearing and when it fixes. */
    static void read(Element stream, Element rate, StrataFpml strata, ImportedLeg leg, ImportedTrade trade) {
        Element name = rate.child("floatingRateIndex");
        Optional<Element> resets = stream.find("resetDates");
        resets.ifPresent(dates -> dates.ignore("calculationPeriodDatesReference", "resetDatesAdjustments"));
        // Rounding moves a rate by a twentieth of a basis point at most, in either direction.
        rate.ignore("finalRateRounding");
        rate.find("floatingRateMultiplierSchedule")
                .ifPresent(steps -> leg.set(Amount.GEARING, FpmlStreams.byPeriod(steps, leg)));
        if (name.text().matches("(?is).*swap.?rate.*")) {
            leg.terms()
                    .setIndex(Conventions.swapIndex(name, trade))
                    .getCmsBuilder()
                    .setTenor(tenor(rate.child("indexTenor")));
            fixings(stream.child("resetDates"), strata, leg, trade);
        } else if (isOvernight(rate)) {
            leg.terms().setIndex(index(rate));
            overnight(rate, resets, leg, trade);
        } else {
            leg.terms().setIndex(index(rate));
            fixings(stream.child("resetDates"), strata, leg, trade);
        }
        Map<Integer, Element> stubs = stubs(stream, leg);
        stubs.forEach((period, stub) -> stubRate(stub, leg).ifPresent(agreed -> leg.agree(period, agreed)));
        rate.find("initialRate").ifPresent(first -> {
            // It is that of the first regular period.
            boolean afterStub = stubs.containsKey(0) && leg.schedule().periods() > 1;
            leg.agree(
                    afterStub ? 1 : 0,
                    PeriodRate.newBuilder().setRate(first.number()).build());
            resets.ifPresent(dates -> dates.ignore("initialFixingDate"));
        });
    }

    /** The spread of a swap's stream, and the bounds on its coupons. FpML's strikes leave the spread out. */
    static void coupons(Element rate, ImportedLeg leg) {
        double[] spreads = rate.find("spreadSchedule")
                .map(steps -> FpmlStreams.byPeriod(steps, leg))
                .orElseGet(() -> leg.constant(0));
        leg.set(Amount.SPREAD, spreads);
        bound(rate, "capRateSchedule", true, spreads, leg).ifPresent(caps -> leg.set(Amount.CAP, caps));
        Optional<double[]> floors = bound(rate, "floorRateSchedule", false, spreads, leg);
        boolean neverNegative = rate.find("negativeInterestRateTreatment")
                .map(method ->
                        method.oneOf(Map.of("ZeroInterestRateMethod", true, "NegativeInterestRateMethod", false)))
                .orElse(false);
        if (neverNegative) {
            leg.set(
                    Amount.FLOOR,
                    Arrays.stream(floors.orElseGet(() -> leg.constant(0)))
                            .map(floor -> Math.max(floor, 0))
                            .toArray());
        } else {
            floors.ifPresent(given -> leg.set(Amount.FLOOR, given));
        }
    }

    private static Optional<double[]> bound(
            Element rate, String name, boolean favoursPayer, double[] spreads, ImportedLeg leg) {
        return rate.find(name).map(schedule -> {
            if (isBoughtByPayer(schedule, favoursPayer) != favoursPayer) {
                throw schedule.asksFor("an option that adds to a coupon, and does not bound it");
            }
            double[] strikes = FpmlStreams.byPeriod(schedule, leg);
            Arrays.setAll(strikes, i -> strikes[i] + spreads[i]);
            return strikes;
        });
    }

    /** FpML names an option's buyer, or its seller, as the stream's payer or its receiver. */
    static boolean isBoughtByPayer(Element strikes, boolean otherwise) {
        Map<String, Boolean> isPayer = Map.of("Payer", true, "Receiver", false);
        Optional<Boolean> bySeller = strikes.find("seller").map(seller -> !seller.oneOf(isPayer));
        Optional<Boolean> byBuyer = strikes.find("buyer").map(buyer -> buyer.oneOf(isPayer));
        if (bySeller.isPresent() && byBuyer.isPresent() && !bySeller.equals(byBuyer)) {
            throw Refusal.malformed(strikes, "has one party both buy and sell it");
        }
        return byBuyer.or(() -> bySeller).orElse(otherwise);
    }

    /** The terms of the stubs, by their periods. */
    static Map<Integer, Element> stubs(Element stream, ImportedLeg leg) {
        var stubs = new TreeMap<Integer, Element>();
        stream.find("stubCalculationPeriodAmount").ifPresent(both -> {
            both.ignore("calculationPeriodDatesReference");
            both.find("initialStub").ifPresent(stub -> stubs.put(0, stub));
            both.find("finalStub").ifPresent(stub -> stubs.put(leg.schedule().periods() - 1, stub));
        });
        // These only repeat the schedule.
        stubs.values().forEach(stub -> stub.ignore("stubStartDate", "stubEndDate"));
        return stubs;
    }

    /** Empty where the stub takes the leg's own index. */
    private static Optional<PeriodRate> stubRate(Element stub, ImportedLeg leg) {
        List<String> indices =
                stub.all("floatingRate").stream().map(FpmlRates::index).toList();
        if (indices.isEmpty()) {
            return Optional.of(PeriodRate.newBuilder()
                    .setRate(stub.child("stubRate").number())
                    .build());
        }
        return indices.equals(List.of(leg.terms().getIndex()))
                ? Optional.empty()
                : Optional.of(PeriodRate.newBuilder().addAllIndices(indices).build());
    }

    private static Optional<FloatingRateName> known(Element rate) {
        return FloatingRateName.extendedEnum()
                .find(rate.child("floatingRateIndex").text());
    }

    /** Strata files the term rates that are derived from overnight ones, such as USD-SOFR CME Term, as overnight. */
    private static boolean isOvernight(Element rate) {
        boolean hasTenor = rate.find("indexTenor")
                .filter(given -> !tenor(given).equals("1D"))
                .isPresent();
        return known(rate)
                .map(name -> name.getType().isOvernight()
                        && !name.getName().toUpperCase(Locale.ROOT).contains("TERM"))
                .orElse(!hasTenor || rate.text("floatingRateIndex").matches("(?is).*compound.*"));
    }

    /** An index that is not built in keeps its name, with its tenor after it, so that the job can define it. */
    private static String index(Element rate) {
        Optional<FloatingRateName> name = known(rate);
        String written = rate.text("floatingRateIndex");
        if (isOvernight(rate)) {
            return name.map(known -> known.toOvernightIndex().getName()).orElse(written);
        }
        String tenor = tenor(rate.child("indexTenor"));
        if (name.isEmpty()) {
            return written + "-" + tenor;
        }
        if (name.get().getType().isIbor()) {
            return StrataFpml.guarded(
                    rate, () -> name.get().toIborIndex(Tenor.parse(tenor)).getName());
        }
        return written.toUpperCase(Locale.ROOT).replace(" ", "") + "-" + (tenor.equals("1Y") ? "12M" : tenor);
    }

    private static String tenor(Element period) {
        return period.child("periodMultiplier").days() + period.child("period").text();
    }

    /** The business days of an offset that goes back in time. */
    static int daysBefore(Element offset) {
        Element multiplier = offset.child("periodMultiplier");
        int days = multiplier.with(multiplier.text().replaceFirst("^-", "")).days();
        if (days != 0
                && (multiplier.number() > 0
                        || !offset.text("period").equals("D")
                        || offset.text("dayType").equals("Calendar"))) {
            throw offset.asksFor("an offset other than some business days before");
        }
        return days;
    }

    private static void fixings(Element resets, StrataFpml strata, ImportedLeg leg, ImportedTrade trade) {
        SourceSchedule schedule = leg.schedule();
        String every = tenor(resets.child("resetFrequency"));
        LocalDate start = schedule.unadjusted().get(0);
        if (!every.endsWith("T") && start.plus(Period.parse("P" + every)).isBefore(start.plus(longest(schedule)))) {
            throw resets.asksFor("several fixings in a period");
        }
        boolean inArrears = resets.find("resetRelativeTo")
                .map(anchor ->
                        anchor.oneOf(Map.of("CalculationPeriodStartDate", false, "CalculationPeriodEndDate", true)))
                .orElse(false);
        Element offset = resets.child("fixingDates");
        int days = daysBefore(offset);
        leg.terms().setInArrears(inArrears).setFixingDays(days);
        Optional<SourceCalendar> own = IborIndex.extendedEnum()
                .find(leg.terms().getIndex())
                .map(index -> SourceCalendar.of(index.getFixingCalendar()));
        for (int i = 0; i < schedule.periods(); i++) {
            LocalDate reset = schedule.adjusted().get(inArrears ? i + 1 : i);
            LocalDate theirs = strata.shift(reset, offset);
            if (days > 0
                    && own.filter(calendar -> !calendar.shift(reset, -days).equals(theirs))
                            .isPresent()) {
                trade.warn(
                        offset,
                        "names other centres than " + leg.terms().getIndex()
                                + " has, whose own are used: some fixings move by a day or so");
            }
        }
    }

    /** The length of a regular period, or of the only one. */
    private static Period longest(SourceSchedule schedule) {
        return schedule.frequency().isZero()
                ? Period.between(
                        schedule.unadjusted().get(0), schedule.unadjusted().get(1))
                : schedule.frequency();
    }

    private static void overnight(Element rate, Optional<Element> resets, ImportedLeg leg, ImportedTrade trade) {
        Leg.Builder terms = leg.terms();
        rate.ignore("indexTenor");
        boolean selfCompounding = rate.text("floatingRateIndex").matches("(?is).*compound.*");
        boolean averaged = !selfCompounding
                && (rate.find("averagingMethod")
                                .map(method -> method.oneOf(Map.of("Weighted", true)))
                                .orElse(false)
                        || known(rate)
                                .filter(name -> name.getType() == FloatingRateType.OVERNIGHT_AVERAGED)
                                .isPresent());
        rate.ignore("averagingMethod");
        Optional<Element> parameters = rate.find("calculationParameters");
        if (parameters.isPresent()) {
            averaged = parameters
                    .get()
                    .child("calculationMethod")
                    .oneOf(Map.of("Averaging", true, "Compounding", false, "CompoundedIndex", false));
            observation(parameters.get(), terms);
        }
        if (averaged) {
            terms.setOvernight(Overnight.OVERNIGHT_AVERAGED);
        }
        resets.ifPresent(dates -> {
            dates.find("rateCutOffDaysOffset").ifPresent(offset -> {
                terms.setLockoutDays(repeats(daysBefore(offset)));
                offset.ignore("period", "dayType");
            });
            dates.find("fixingDates")
                    .filter(offset -> parameters.isEmpty()
                            && offset.child("periodMultiplier").number() < 0)
                    .ifPresent(offset -> {
                        terms.setLookbackDays(daysBefore(offset));
                        trade.warn(offset, "of an overnight rate is read as a lookback");
                    });
            dates.ignore("fixingDates", "resetRelativeTo", "resetFrequency");
        });
    }

    private static void observation(Element parameters, Leg.Builder terms) {
        parameters.ignore("applicableBusinessDays");
        parameters.findEvenEmpty("lookback").ifPresent(lookback -> terms.setLookbackDays(offsetDays(lookback)));
        parameters.findEvenEmpty("lockout").ifPresent(lockout -> terms.setLockoutDays(repeats(offsetDays(lockout))));
        parameters.findEvenEmpty("observationShift").ifPresent(shift -> {
            shift.ignore("additionalBusinessDays");
            terms.setLookbackDays(offsetDays(shift))
                    .setObservationShift(terms.getLookbackDays() > 0)
                    .setInAdvance(shift.find("observationPeriodDates")
                            .map(dates ->
                                    dates.oneOf(Map.of("SetInAdvance", true, "InAdvance", true, "Standard", false)))
                            .orElse(false));
        });
    }

    private static int offsetDays(Element parent) {
        return parent.find("offsetDays").map(Element::days).orElse(DEFAULT_OFFSET_DAYS);
    }

    /** ISDA counts back from the period's end to the day whose rate then holds, and that day's own rate is no repeat. */
    private static int repeats(int daysBeforeEnd) {
        return Math.max(0, daysBeforeEnd - 1);
    }
}
