package io.xvagrid.formats.xml;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Swap;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** A leg whose schedule is settled, and which takes its amounts period by period. */
final class ImportedLeg {
    /** When notionals change hands. */
    record Exchanges(boolean atStart, boolean inBetween, boolean atEnd) {
        static final Exchanges NONE = new Exchanges(false, false, false);
    }

    private final Element source;
    private final Leg.Builder leg = Leg.newBuilder();
    private final SourceSchedule schedule;
    private final List<LocalDate> stepDates;
    private boolean exchangesNotional;

    ImportedLeg(Element source, SourceSchedule schedule) {
        this.source = source;
        this.schedule = schedule;
        this.stepDates = schedule.fit(source, leg);
    }

    /** For the fields that do not change from period to period. */
    Leg.Builder terms() {
        return leg;
    }

    /** The adjusted start of each period. */
    List<LocalDate> starts() {
        return schedule.adjusted().subList(0, schedule.payments().size());
    }

    /** The value that holds for each period, of values that each hold from a date. */
    double[] byUnadjustedStart(NavigableMap<LocalDate, Double> fromDate) {
        return schedule.unadjusted().stream()
                .limit(schedule.payments().size())
                .mapToDouble(start -> fromDate.headMap(start, true).lastEntry().getValue())
                .toArray();
    }

    void notionals(double[] amounts, Exchanges exchanges) {
        set(amounts, leg::setNotional, leg::addAllNotionals);
        exchangesNotional = exchanges.atEnd();
        if (exchanges.atStart() != exchanges.atEnd()
                || (leg.getNotionalsCount() > 0 && exchanges.inBetween() != exchanges.atEnd())) {
            throw source.asksFor("only some of the exchanges of notional at the start, on amortising and at the end");
        }
    }

    void fixedRates(double[] rates) {
        set(rates, leg::setFixedRate, leg::addAllFixedRates);
    }

    void floating(String index, double[] spreads, double[] gearings) {
        leg.setIndex(index);
        if (Arrays.stream(spreads).anyMatch(spread -> spread != 0)) {
            set(spreads, leg::setSpread, leg::addAllSpreads);
        }
        if (Arrays.stream(gearings).distinct().count() > 1) {
            throw source.asksFor("a gearing that changes");
        }
        if (gearings[0] != 1) {
            leg.setGearing(gearings[0]);
        }
    }

    /** The options on this leg's coupons. Their strikes apply to the index plus the spread; either may be empty. */
    CapFloor.Builder capFloor(double[] caps, double[] floors) {
        if (leg.getIndex().isEmpty() || leg.hasGearing() || leg.getSpreadsCount() > 0 || exchangesNotional) {
            throw source.asksFor("a cap or floor on anything but an index plus a constant spread");
        }
        CapFloor.Builder option = CapFloor.newBuilder();
        // A cap names its schedule fields as a leg does.
        leg.getAllFields().forEach((field, value) -> {
            FieldDescriptor same = CapFloor.getDescriptor().findFieldByName(field.getName());
            if (same != null) {
                option.setField(same, value);
            } else if (!List.of("side", "currency", "spread").contains(field.getName())) {
                throw source.asksFor("a cap or floor with its own " + field.getJsonName());
            }
        });
        if (caps.length > 0) {
            set(Arrays.stream(caps).map(cap -> cap - leg.getSpread()).toArray(), option::setCap, option::addAllCaps);
        }
        if (floors.length > 0) {
            set(
                    Arrays.stream(floors).map(floor -> floor - leg.getSpread()).toArray(),
                    option::setFloor,
                    option::addAllFloors);
        }
        return option;
    }

    static Swap.Builder swap(Element source, List<ImportedLeg> legs) {
        if (legs.isEmpty()) {
            throw Refusal.malformed(source, "has no legs");
        }
        ImportedLeg first = legs.get(0);
        Swap.Builder swap = Swap.newBuilder()
                .setStart(first.leg.getStart())
                .setEnd(first.leg.getEnd())
                .setExchangeNotional(first.exchangesNotional);
        for (ImportedLeg each : legs) {
            if (each.exchangesNotional != first.exchangesNotional) {
                throw each.source.asksFor("an exchange of notional on only some legs");
            }
            Leg.Builder leg = each.leg.clone();
            if (leg.getStart().equals(swap.getStart()) && leg.getEnd().equals(swap.getEnd())) {
                leg.clearStart().clearEnd();
            }
            swap.addLegs(leg);
        }
        return swap;
    }

    /**
     * A decision's date as a job gives it. There a decision enters every period that starts on or after it, so none may
     * start before the decision takes effect.
     */
    static String decision(Element source, LocalDate decided, LocalDate effective, List<ImportedLeg> legs) {
        for (ImportedLeg leg : legs) {
            for (LocalDate start : leg.starts()) {
                if (!start.isBefore(decided) && start.isBefore(effective)) {
                    throw source.asksFor("a notice that passes over the period starting on " + start);
                }
            }
        }
        return decided.toString();
    }

    private void set(double[] byPeriod, DoubleConsumer constant, Consumer<List<Step>> changing) {
        var steps = new ArrayList<Step>();
        for (int i = 1; i < byPeriod.length; i++) {
            if (byPeriod[i] != byPeriod[i - 1]) {
                steps.add(Step.newBuilder()
                        .setUntil(stepDates.get(i).toString())
                        .setValue(byPeriod[i - 1])
                        .build());
            }
        }
        double last = byPeriod[byPeriod.length - 1];
        if (steps.isEmpty()) {
            constant.accept(last);
        } else {
            steps.add(Step.newBuilder().setValue(last).build());
            changing.accept(steps);
        }
    }
}
