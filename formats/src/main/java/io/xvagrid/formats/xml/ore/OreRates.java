package io.xvagrid.formats.xml.ore;

import com.opengamma.strata.basics.index.IborIndex;
import com.opengamma.strata.basics.index.OvernightIndex;
import io.xvagrid.formats.text.Words;
import io.xvagrid.formats.xml.Conventions;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.ImportedLeg.Amount;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.v1.Compounding;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Overnight;
import io.xvagrid.v1.PeriodRate;
import io.xvagrid.v1.Side;
import java.time.LocalDate;
import java.time.Period;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the rates of ORE's floating and CMS legs. */
final class OreRates {
    private static final Pattern SWAP_RATE = Pattern.compile("[A-Z]{3}-CMS-(?:.+-)?(\\d{1,3}[MY])");

    /** Overnight rates that ORE dates this many business days before the day that they are for. */
    private static final Map<String, Integer> SETTLEMENT_DAYS =
            Map.of("CHF-TOIS", 1, "SEK-SIOR", 1, "DKK-TNR", 1, "CLP-CAMARA", 2);

    private static final String SIFMA = "USD-SIFMA";

    private OreRates() {}

    private static String index(Element data) {
        String index = OreWords.index(data.child("Index"));
        return index.startsWith(SIFMA) ? SIFMA : index;
    }

    /** ORE pays an overnight leg on its index's calendar, and any other on its schedule's. */
    static Optional<SourceCalendar> paymentCalendar(Element data) {
        return OvernightIndex.extendedEnum()
                .find(index(data))
                .map(index -> SourceCalendar.of(index.getFixingCalendar()));
    }

    /** The index's tenor, where a coupon has several fixings. */
    static Optional<Period> subPeriods(Element data) {
        String index = index(data);
        return data.truth("HasSubPeriods", false) && !OreWords.isOvernight(index)
                ? Optional.of(OreWords.tenor(data.child("Index").with(index.substring(index.lastIndexOf('-') + 1))))
                : Optional.empty();
    }

    static void floating(Element data, ImportedLeg leg, ImportedTrade trade) {
        String index = index(data);
        leg.terms().setIndex(index);
        shared(data, leg);
        if (index.equals(SIFMA)) {
            data.ignore("FixingDays", "IsInArrears", "IsAveraged", "IncludeSpread");
            leg.terms().setOvernight(Overnight.OVERNIGHT_AVERAGED);
            trade.warn(
                    data.child("Index"),
                    SIFMA + " resets weekly, and is read as the average of an overnight index of that name");
        } else if (OreWords.isOvernight(index)) {
            overnight(data, leg);
        } else {
            term(data, leg);
        }
        data.find("HistoricalFixings").ifPresent(fixings -> history(fixings, leg, trade));
    }

    static void swapRate(Element data, ImportedLeg leg, ImportedTrade trade) {
        data.requireZero("Duration", "a swap rate that is adjusted by a duration");
        Element first = data.find("Index1").orElseGet(() -> data.child("Index"));
        leg.terms()
                .setIndex(Conventions.swapIndex(first, trade))
                .getCmsBuilder()
                .setTenor(swapTenor(first));
        data.find("Index2").ifPresent(second -> {
            if (!Conventions.swapIndex(second, trade).equals(leg.terms().getIndex())) {
                throw second.asksFor("the spread between swaps on two indices");
            }
            leg.terms().getCmsBuilder().setLess(swapTenor(second));
        });
        shared(data, leg);
        timing(data, leg);
    }

    private static String swapTenor(Element name) {
        Matcher parts = SWAP_RATE.matcher(name.text());
        if (!parts.matches()) {
            throw Refusal.unsupported(name, Words.quote(name.text()) + " is not a swap rate such as EUR-CMS-10Y");
        }
        return parts.group(1);
    }

    private static void shared(Element data, ImportedLeg leg) {
        OreAmounts.read(data, "Spread", Amount.SPREAD, leg);
        OreAmounts.read(data, "Gearing", Amount.GEARING, leg);
        OreAmounts.read(data, "Cap", Amount.CAP, leg);
        OreAmounts.read(data, "Floor", Amount.FLOOR, leg);
        boolean floored = data.find("Floors").isPresent();
        if (data.truth("NakedOption", false) && (floored || data.find("Caps").isPresent())) {
            leg.terms().setOptionsOnly(true);
            // ORE's receiver is long a cap that has no floor beside it, and a job's is always short the cap.
            if (!floored) {
                leg.terms().setSide(leg.terms().getSide() == Side.SIDE_PAY ? Side.SIDE_RECEIVE : Side.SIDE_PAY);
            }
        }
    }

    private static void timing(Element data, ImportedLeg leg) {
        leg.terms().setInArrears(data.truth("IsInArrears", false));
        data.find("FixingDays").ifPresent(days -> leg.terms().setFixingDays(days.days()));
    }

    private static void term(Element data, ImportedLeg leg) {
        timing(data, leg);
        if (data.truth("HasSubPeriods", false) && !data.truth("IsAveraged", false)) {
            leg.terms()
                    .setCompounding(
                            data.truth("IncludeSpread", false)
                                    ? Compounding.COMPOUNDING_STRAIGHT
                                    : Compounding.COMPOUNDING_SPREAD_EXCLUSIVE);
        }
        // ORE reads these only for overnight rates and sub-periods.
        data.ignore("IsAveraged", "IncludeSpread", "Lookback", "RateCutoff", "LocalCapFloor", "TelescopicValueDates");
        data.find("FrontStubInterpolation").ifPresent(stub -> leg.agree(0, interpolation(stub)));
        data.find("BackStubInterpolation")
                .ifPresent(stub -> leg.agree(leg.schedule().periods() - 1, interpolation(stub)));
    }

    private static PeriodRate interpolation(Element stub) {
        stub.ignore("RoundingType", "RoundingPrecision");
        return PeriodRate.newBuilder()
                .addIndices(OreWords.index(stub.child("ShortIndex")))
                .addIndices(OreWords.index(stub.child("LongIndex")))
                .build();
    }

    private static void overnight(Element data, ImportedLeg leg) {
        Leg.Builder terms = leg.terms();
        data.ignore("TelescopicValueDates");
        if (data.truth("LocalCapFloor", false) && (leg.has(Amount.CAP) || leg.has(Amount.FLOOR))) {
            throw data.child("LocalCapFloor").asksFor("a cap or floor on each day's rate");
        }
        boolean averaged = data.truth("IsAveraged", false);
        if (averaged) {
            terms.setOvernight(Overnight.OVERNIGHT_AVERAGED);
        }
        terms.setCompoundedSpread(data.truth("IncludeSpread", false) && !averaged)
                .setInAdvance(!data.truth("IsInArrears", true))
                .setLockoutDays(data.find("RateCutoff").map(Element::days).orElse(0));
        int lookback = data.find("Lookback").map(Element::days).orElse(0);
        int settlement = SETTLEMENT_DAYS.getOrDefault(terms.getIndex(), 0);
        int fixingLag = Math.max(0, data.find("FixingDays").map(Element::days).orElse(0) - settlement);
        boolean shifts = data.truth("ObservationShift", true) && lookback > 0;
        if (shifts && fixingLag > 0) {
            throw data.child("FixingDays").asksFor("a lookback on top of an observation shift");
        }
        terms.setLookbackDays(lookback + fixingLag).setObservationShift(shifts);
    }

    /** A term rate's own fixing becomes its period's agreed rate. Overnight fixings join the job's. */
    private static void history(Element fixings, ImportedLeg leg, ImportedTrade trade) {
        Leg.Builder terms = leg.terms();
        var rates = new HashMap<LocalDate, Double>();
        String today = trade.job().getValuationDate();
        for (Element fixing : fixings.all("Fixing")) {
            LocalDate date = OreWords.date(fixing, fixing.attribute("fixingDate"));
            if (OreWords.isOvernight(terms.getIndex())) {
                trade.publish(terms.getIndex(), date, fixing.number());
            } else if (today.isEmpty() || date.toString().compareTo(today) <= 0) {
                rates.put(date, fixing.number());
            }
        }
        Optional<IborIndex> index = IborIndex.extendedEnum().find(terms.getIndex());
        SourceCalendar calendar = index.map(known -> SourceCalendar.of(known.getFixingCalendar()))
                .orElse(leg.schedule().accrual().calendar());
        if (!rates.isEmpty() && index.isEmpty() && !terms.hasFixingDays()) {
            throw fixings.asksFor("fixings of an index that is not built in, without <FixingDays>");
        }
        int days = terms.hasFixingDays()
                ? terms.getFixingDays()
                : index.map(known -> -known.getFixingDateOffset().getDays()).orElse(0);
        for (int i = 0; i < leg.schedule().periods(); i++) {
            LocalDate reset = leg.schedule().adjusted().get(terms.getInArrears() ? i + 1 : i);
            Double rate = rates.get(calendar.previousOrSame(calendar.shift(reset, -days)));
            if (rate != null) {
                leg.agree(i, PeriodRate.newBuilder().setRate(rate).build());
            }
        }
    }
}
