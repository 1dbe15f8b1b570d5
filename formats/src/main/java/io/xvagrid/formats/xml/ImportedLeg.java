package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.DayCount;
import io.xvagrid.v1.Cashflow;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.NotionalExchange;
import io.xvagrid.v1.PeriodRate;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A source's leg, which takes its amounts period by period. It becomes one leg of a job where some terms give its
 * dates, and otherwise several.
 */
public final class ImportedLeg {
    /** A number that may change from period to period, by its field in a leg. */
    public enum Amount {
        NOTIONAL,
        FIXED_RATE,
        SPREAD,
        GEARING,
        CAP,
        FLOOR
    }

    /**
     * When notionals change hands.
     *
     * @param lag business days after the end of a period
     * @param date the day of an exchange, from the adjusted start or end of a period
     */
    public record Exchanges(boolean atStart, boolean inBetween, boolean atEnd, int lag, UnaryOperator<LocalDate> date) {
        public static final Exchanges NONE = new Exchanges(false, false, false, 0, UnaryOperator.identity());
    }

    private final Element source;
    private final SourceSchedule schedule;
    private final Leg.Builder terms = Leg.newBuilder();
    private final Map<Amount, double[]> amounts = new EnumMap<>(Amount.class);
    private final NavigableMap<Integer, PeriodRate> agreedRates = new TreeMap<>();
    private Exchanges exchanges = Exchanges.NONE;

    /** Each period's length in the source's day count, over that in the leg's. */
    private double[] scales;

    public ImportedLeg(Element source, SourceSchedule schedule) {
        this.source = source;
        this.schedule = schedule;
        scales = constant(1);
    }

    /** For the fields that do not change from period to period. */
    public Leg.Builder terms() {
        return terms;
    }

    public SourceSchedule schedule() {
        return schedule;
    }

    /** The adjusted start of each payment's periods. */
    public List<LocalDate> starts() {
        return schedule.paymentBounds().subList(0, schedule.payment().ends().size());
    }

    /** Takes a value for each period, or for each payment. */
    public void set(Amount amount, double[] values) {
        double[] byPeriod = values;
        if (values.length < schedule.periods()) {
            byPeriod = new double[schedule.periods()];
            List<Integer> ends = schedule.payment().ends();
            for (int i = 0; i < ends.size(); i++) {
                Arrays.fill(byPeriod, i == 0 ? 0 : ends.get(i - 1), ends.get(i), values[i]);
            }
        }
        amounts.put(amount, byPeriod);
    }

    public double[] constant(double value) {
        double[] values = new double[schedule.periods()];
        Arrays.fill(values, value);
        return values;
    }

    /** Replaces the index in one period. */
    public void agree(int period, PeriodRate rate) {
        agreedRates.put(period, rate);
    }

    public void exchange(Exchanges given) {
        exchanges = given;
    }

    /** A day count that a job lacks is stated as a near one, with each period's rate scaled to pay the same amount. */
    public void dayCount(DayCount near, IntToDoubleFunction yearsOfPeriod) {
        terms.setDayCount(Conventions.dayCount(near).orElseThrow());
        scales = IntStream.range(0, schedule.periods())
                .mapToDouble(i -> {
                    double years = near.yearFraction(
                            schedule.adjusted().get(i), schedule.adjusted().get(i + 1));
                    double scale = years == 0 ? 1 : yearsOfPeriod.applyAsDouble(i) / years;
                    return Math.abs(scale - 1) < 1e-12 ? 1 : scale;
                })
                .toArray();
    }

    /** The legs of a job. Exchanges of notional on days that a leg cannot state go to the payments instead. */
    List<Leg> legs(Consumer<Cashflow> payments) {
        boolean compounds = schedule.isGrouped() || terms.getAnnualCompounding() || terms.getCompoundedSpread();
        if (compounds && Arrays.stream(scales).anyMatch(scale -> scale != 1)) {
            throw source.asksFor("compounding in a day count that a job lacks");
        }
        var cuts = new TreeSet<>(List.of(0, schedule.periods()));
        cuts.addAll(agreedRates.headMap(schedule.periods() - 1, false).keySet());
        var fits = new TreeMap<Integer, ScheduleFit>();
        for (int from : cuts.headSet(schedule.periods())) {
            int to = Objects.requireNonNull(cuts.higher(from));
            ScheduleFit.of(schedule.slice(from, to))
                    .ifPresentOrElse(
                            fit -> fits.put(from, fit),
                            () -> IntStream.range(from, to)
                                    .forEach(i -> fits.put(
                                            i,
                                            ScheduleFit.of(schedule.slice(i, i + 1))
                                                    .orElseThrow())));
        }
        if (fits.size() > 1 && (schedule.isGrouped() || terms.hasFxReset() || terms.getInAdvance())) {
            throw source.asksFor("irregular periods, or agreed rates, on a leg whose periods depend on each other");
        }
        boolean byLeg = exchangesFit(fits.keySet());
        if (!byLeg) {
            payExchanges(payments);
        }
        var legs = new ArrayList<Leg>();
        fits.forEach((from, fit) -> legs.add(leg(from, fit, byLeg ? exchanges : Exchanges.NONE)));
        return legs;
    }

    private Leg leg(int from, ScheduleFit fit, Exchanges stated) {
        int to = from + fit.schedule().periods();
        Leg.Builder leg = terms.clone();
        fit.describe(source, leg);
        // A single period keeps its frequency for a par yield, and for a rate that is taken from the period before.
        LocalDate regularEnd = schedule.unadjusted().get(0).plus(schedule.frequency());
        LocalDate end = schedule.unadjusted().get(schedule.periods());
        if (regularEnd.equals(end) || (leg.getInAdvance() && regularEnd.isAfter(end))) {
            leg.setFrequency(Conventions.tenor(schedule.frequency()));
        }
        if (!fit.schedule().isGrouped()) {
            leg.clearCompounding();
        }
        for (Amount amount : Amount.values()) {
            double[] values = amount == Amount.GEARING && !leg.getIndex().isEmpty()
                    ? amounts.getOrDefault(amount, constant(1))
                    : amounts.get(amount);
            if (values != null) {
                describe(
                        amount,
                        IntStream.range(from, to)
                                .mapToDouble(i -> values[i] * (amount == Amount.NOTIONAL ? 1 : scales[i]))
                                .toArray(),
                        fit.stepDates(),
                        leg);
            }
        }
        Optional.ofNullable(agreedRates.get(from)).ifPresent(leg::setFirstPeriod);
        if (to - from > 1) {
            Optional.ofNullable(agreedRates.get(to - 1)).ifPresent(leg::setLastPeriod);
        }
        // Where one leg ends and the next starts, their exchanges net to the change in the notional.
        if (from == 0 ? stated.atStart() : stated.inBetween()) {
            leg.addNotionalExchanges(NotionalExchange.NOTIONAL_EXCHANGE_INITIAL);
        }
        if (stated.inBetween()) {
            leg.addNotionalExchanges(NotionalExchange.NOTIONAL_EXCHANGE_INTERMEDIATE);
        }
        if (to == schedule.periods() ? stated.atEnd() : stated.inBetween()) {
            leg.addNotionalExchanges(NotionalExchange.NOTIONAL_EXCHANGE_FINAL);
        }
        if (leg.getNotionalExchangesCount() > 0 && stated.lag() != (leg.hasFxReset() ? 0 : leg.getPaymentLag())) {
            leg.setNotionalPaymentLag(stated.lag());
        }
        return leg.build();
    }

    /** A job's leg exchanges its notional on the day it starts, and after that on its payment calendar. */
    private boolean exchangesFit(Set<Integer> legStarts) {
        for (int i = 0; i <= schedule.periods(); i++) {
            LocalDate bound = schedule.adjusted().get(i);
            LocalDate theirs = exchanges.date().apply(bound);
            boolean opens = legStarts.contains(i);
            if (isExchanged(i)
                    && ((opens && !bound.equals(theirs))
                            || (i > 0
                                    && !schedule.payment()
                                            .after(bound, exchanges.lag())
                                            .equals(theirs)))) {
                return false;
            }
        }
        return true;
    }

    private boolean isExchanged(int bound) {
        return bound == 0
                ? exchanges.atStart()
                : bound == schedule.periods() ? exchanges.atEnd() : exchanges.inBetween();
    }

    private void payExchanges(Consumer<Cashflow> payments) {
        double[] notionals = amounts.get(Amount.NOTIONAL);
        if (notionals == null || terms.hasFxReset()) {
            throw source.asksFor("a resetting notional that is exchanged on other days than its periods start and end");
        }
        for (int i = 0; i <= notionals.length; i++) {
            double returned = (i == 0 ? 0 : notionals[i - 1]) - (i == notionals.length ? 0 : notionals[i]);
            if (isExchanged(i) && returned != 0) {
                payments.accept(ImportedTrade.payment(
                        exchanges.date().apply(schedule.adjusted().get(i)),
                        terms.getCurrency(),
                        terms.getSide() == Side.SIDE_PAY ? -returned : returned));
            }
        }
    }

    /** As one number, as a step list in the field's plural, or not at all where it is the default. */
    private static void describe(Amount amount, double[] values, List<LocalDate> stepDates, Leg.Builder leg) {
        String name = amount.name().toLowerCase(Locale.ROOT);
        var steps = new ArrayList<Step>();
        for (int i = 1; i < values.length; i++) {
            if (values[i] != values[i - 1]) {
                steps.add(Step.newBuilder()
                        .setUntil(stepDates.get(i).toString())
                        .setValue(values[i - 1])
                        .build());
            }
        }
        double last = values[values.length - 1];
        // Only a step list may hold a notional that has run down to nothing.
        if (!steps.isEmpty() || (amount == Amount.NOTIONAL && last == 0)) {
            steps.add(Step.newBuilder().setValue(last).build());
            leg.setField(Leg.getDescriptor().findFieldByName(name + "s"), steps);
        } else if (!(amount == Amount.SPREAD && last == 0) && !(amount == Amount.GEARING && last == 1)) {
            leg.setField(Leg.getDescriptor().findFieldByName(name), last);
        }
    }

    public Element source() {
        return source;
    }

    public boolean has(Amount amount) {
        return amounts.containsKey(amount);
    }
}
