package io.xvagrid.formats.xml;

import io.xvagrid.v1.Overnight;
import io.xvagrid.v1.Side;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads ORE's {@code LegData}. */
final class OreLegs {
    private OreLegs() {}

    static List<ImportedLeg> readAll(Element parent) {
        return parent.all("LegData").stream().map(OreLegs::read).toList();
    }

    static ImportedLeg read(Element data) {
        boolean fixed = data.child("LegType").oneOf(Map.of("Fixed", true, "Floating", false));
        SourceSchedule schedule = OreSchedule.read(data);
        var leg = new ImportedLeg(data, schedule);
        leg.terms()
                .setSide(data.child("Payer").truth() ? Side.SIDE_PAY : Side.SIDE_RECEIVE)
                .setCurrency(data.child("Currency").text())
                .setDayCount(OreWords.dayCount(data.child("DayCounter"), schedule.adjusted()));
        Element notionals = data.child("Notionals");
        notionals.find("FXReset").ifPresent(reset -> {
            throw reset.asksFor("a notional that resets with an exchange rate");
        });
        leg.notionals(
                byPeriod(notionals, "Notional", leg),
                notionals
                        .find("Exchanges")
                        .map(flags -> new ImportedLeg.Exchanges(
                                flags.truth("NotionalInitialExchange", false),
                                flags.truth("NotionalAmortizingExchange", false),
                                flags.truth("NotionalFinalExchange", false)))
                        .orElse(ImportedLeg.Exchanges.NONE));
        if (fixed) {
            leg.fixedRates(byPeriod(data.child("FixedLegData").child("Rates"), "Rate", leg));
        } else {
            floating(data.child("FloatingLegData"), leg);
        }
        return leg;
    }

    private static void floating(Element data, ImportedLeg leg) {
        String index = OreWords.index(data.child("Index"));
        leg.floating(index, byPeriod(data, "Spreads", "Spread", leg, 0), byPeriod(data, "Gearings", "Gearing", leg, 1));
        data.require("HasSubPeriods", false, "several fixings in a period");
        data.require("IncludeSpread", false, "a compounded spread");
        data.require("NakedOption", false, "the options on a leg without the leg");
        data.requireZero("Lookback", "a lookback");
        data.requireZero("RateCutoff", "a rate cut-off");
        if (OreWords.isOvernight(index)) {
            data.require("IsInArrears", true, "an overnight rate set in advance");
            data.requireZero("FixingDays", "a lookback");
            if (data.truth("IsAveraged", false)) {
                leg.terms().setOvernight(Overnight.OVERNIGHT_AVERAGED);
            }
        } else {
            data.require("IsInArrears", false, "a term rate set in arrears");
            // This flag applies only to overnight rates and to sub-periods.
            data.ignore("IsAveraged");
            data.find("FixingDays").ifPresent(days -> leg.terms().setFixingDays(days.days()));
        }
    }

    private static double[] byPeriod(Element parent, String list, String item, ImportedLeg leg, double otherwise) {
        return parent.find(list)
                .map(values -> byPeriod(values, item, leg))
                .orElseGet(() ->
                        leg.starts().stream().mapToDouble(start -> otherwise).toArray());
    }

    /** Values hold from their startDate; without one they are listed period by period, and the last holds on. */
    static double[] byPeriod(Element list, String item, ImportedLeg leg) {
        List<Element> values = list.all(item);
        List<LocalDate> starts = leg.starts();
        if (values.isEmpty()) {
            throw Refusal.malformed(list, "needs <" + item + ">");
        }
        boolean dated =
                values.stream().anyMatch(value -> !value.attribute("startDate").isEmpty());
        if (!dated && values.size() > starts.size()) {
            throw Refusal.malformed(list, "has " + values.size() + " values for " + starts.size() + " periods");
        }
        var fromDate = new TreeMap<LocalDate, Double>();
        for (int i = 0; i < values.size(); i++) {
            Element value = values.get(i);
            LocalDate from = i == 0 ? LocalDate.MIN : dated ? value.date(value.attribute("startDate")) : starts.get(i);
            if (i > 0 && !from.isAfter(fromDate.lastKey())) {
                throw Refusal.malformed(value, "has a startDate that is not after the one before it");
            }
            fromDate.put(from, value.number());
        }
        return starts.stream()
                .mapToDouble(start -> fromDate.headMap(start, true).lastEntry().getValue())
                .toArray();
    }
}
