package io.xvagrid.formats.xml.ore;

import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.formats.xml.SourceSchedule;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The numbers of an ORE leg that change from coupon to coupon: listed, dated, or amortised by a rule. */
final class OreAmounts {
    /** ORE amortises again once a block's frequency has passed, less these days for moved dates. */
    private static final int TOLERANCE_DAYS = 4;

    private enum Amortization {
        FIXED_AMOUNT,
        OF_INITIAL,
        OF_PREVIOUS,
        ANNUITY,
        LINEAR
    }

    private OreAmounts() {}

    /** Sets an amount from a list such as {@code Spreads}, if the parent has it. */
    static void read(Element parent, String item, ImportedLeg.Amount amount, ImportedLeg leg) {
        parent.find(item + "s").ifPresent(list -> leg.set(amount, byCoupon(list, item, leg)));
    }

    /**
     * Values hold from their startDate, which is adjusted as the schedule is. Without dates they are listed coupon by
     * coupon, and the last holds on.
     */
    static double[] byCoupon(Element list, String item, ImportedLeg leg) {
        List<Element> values = list.all(item);
        List<LocalDate> starts = leg.starts();
        if (values.isEmpty()) {
            throw Refusal.unsupported(list, "needs <" + item + ">");
        }
        boolean dated =
                values.stream().anyMatch(value -> !value.attribute("startDate").isEmpty());
        SourceSchedule.Accrual accrual = leg.schedule().accrual();
        var fromDate = new TreeMap<LocalDate, Double>();
        LocalDate previous = LocalDate.MIN;
        for (int i = 0; i < values.size(); i++) {
            Element value = values.get(i);
            LocalDate from = i == 0 ? LocalDate.MIN : i < starts.size() ? starts.get(i) : LocalDate.MAX;
            if (dated && i > 0) {
                LocalDate written = OreWords.date(value, value.attribute("startDate"));
                if (written.isBefore(previous)) {
                    throw Refusal.malformed(value, "has a startDate that is before the one before it");
                }
                previous = written;
                from = accrual.within().adjust(written, accrual.calendar());
            }
            fromDate.put(from, value.number());
        }
        return starts.stream()
                .mapToDouble(start -> fromDate.headMap(start, true).lastEntry().getValue())
                .toArray();
    }

    /** Applies the leg's {@code Amortizations} to its notionals. The rates are those of a fixed leg, and else empty. */
    static void amortise(Element data, double[] notionals, double[] rates, ImportedLeg leg) {
        for (Element block : data.find("Amortizations")
                .map(all -> all.all("AmortizationData"))
                .orElse(List.of())) {
            Amortization type = block.child("Type")
                    .oneOf(Map.of(
                            "FixedAmount", Amortization.FIXED_AMOUNT,
                            "RelativeToInitialNotional", Amortization.OF_INITIAL,
                            "RelativeToPreviousNotional", Amortization.OF_PREVIOUS,
                            "Annuity", Amortization.ANNUITY,
                            "LinearToMaturity", Amortization.LINEAR));
            if (type == Amortization.ANNUITY && rates.length == 0) {
                throw block.asksFor("a notional that depends on floating rates");
            }
            List<LocalDate> dates = leg.schedule().paymentBounds();
            apply(
                    block,
                    type,
                    notionals,
                    dates,
                    i -> rates[i] * OreDayCounts.years(data.child("DayCounter"), dates.get(i), dates.get(i + 1)));
        }
    }

    /** The interest is that of a coupon on a unit of notional. */
    private static void apply(
            Element block, Amortization type, double[] notionals, List<LocalDate> dates, IntToDoubleFunction interest) {
        LocalDate from = block.find("StartDate").map(OreWords::date).orElse(LocalDate.MIN);
        LocalDate until = block.find("EndDate").map(OreWords::date).orElse(LocalDate.MAX);
        Period frequency = block.find("Frequency").map(OreWords::tenor).orElse(Period.ZERO);
        boolean mayUnderflow =
                block.truth("Underflow", false) || type == Amortization.OF_PREVIOUS || type == Amortization.LINEAR;
        block.ignore("Value");
        double value = type == Amortization.LINEAR
                ? linearStep(notionals, dates, from)
                : block.child("Value").number();
        LocalDate last = null;
        int waited = 0;
        for (int i = 1; i < notionals.length; i++) {
            LocalDate date = dates.get(i);
            boolean within = !date.isBefore(from) && date.isBefore(until);
            waited += within ? 1 : 0;
            double before = notionals[i - 1];
            if (within
                    && (last == null
                            || type == Amortization.ANNUITY
                            || date.isAfter(last.plus(frequency).minusDays(TOLERANCE_DAYS)))) {
                double repaid = switch (type) {
                    case FIXED_AMOUNT -> value;
                    case OF_INITIAL -> value * notionals[0];
                    case OF_PREVIOUS -> value * before;
                    case ANNUITY -> value - before * interest.applyAsDouble(i - 1);
                    case LINEAR -> value * waited;
                };
                notionals[i] = before - (mayUnderflow ? repaid : Math.min(repaid, Math.max(before, 0)));
                last = date;
                waited = 0;
            } else if (last != null) {
                notionals[i] = before;
            }
        }
    }

    /** The first notional within the block, shared among the dates that are left. */
    private static double linearStep(double[] notionals, List<LocalDate> dates, LocalDate from) {
        return IntStream.range(0, notionals.length)
                .filter(i -> !dates.get(i).isBefore(from))
                .mapToDouble(i -> notionals[i] / (dates.size() - i))
                .findFirst()
                .orElse(0);
    }
}
