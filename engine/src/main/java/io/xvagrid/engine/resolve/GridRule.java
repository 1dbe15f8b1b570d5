package io.xvagrid.engine.resolve;

import io.xvagrid.engine.adjustment.Quadrature;
import io.xvagrid.engine.exposure.CollateralTerms;
import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.model.Currencies;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.v1.Grid;
import io.xvagrid.v1.GridStep;
import io.xvagrid.v1.TradeDates;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a job's exposure days follow from its book.
 *
 * @param anchorDays the listed days, or the steps continued to the horizon; they do not depend on the trades
 * @param stepped whether the grid stops at the first of them on or after the last payment plus its margin period
 * @param largestFlows how many of each netting set's own days join the grid
 */
record GridRule(List<Integer> anchorDays, boolean stepped, int largestFlows) {
    private static final int DEFAULT_LARGEST_FLOWS = 10;
    private static final int MOST_LARGEST_FLOWS = 1000;

    static GridRule resolve(FieldPath place, Grid grid, TimeAxis timeAxis) {
        if (Stream.of(!grid.getStep().isEmpty(), grid.getDatesCount() > 0, grid.getStepsCount() > 0)
                        .filter(given -> given)
                        .count()
                > 1) {
            place.error("has several of step, dates and steps; expected one");
        }
        TradeDates own = grid.getTradeDates();
        int largest = place.at("tradeDates")
                .at("largestFlows")
                .within(own.hasLargestFlows() ? own.getLargestFlows() : DEFAULT_LARGEST_FLOWS, 1, MOST_LARGEST_FLOWS);
        List<Integer> days = new ArrayList<>();
        if (grid.getDatesCount() > 0) {
            for (int i = 0; i < grid.getDatesCount(); i++) {
                days.add(timeAxis.rising(place.at("dates", i), grid.getDates(i), i == 0 ? 0 : days.get(i - 1)));
                timeAxis.withinHorizon(place.at("dates", i), timeAxis.date(days.get(i)));
            }
        } else if (grid.getStepsCount() > 0) {
            addStretches(place, grid.getStepsList(), timeAxis, days);
        } else if (grid.getStep().isEmpty()) {
            days.addAll(defaultDays(timeAxis));
        } else {
            addSteps(timeAxis.positiveTenor(place.at("step"), grid.getStep()), timeAxis.horizonDay(), timeAxis, days);
        }
        return new GridRule(List.copyOf(days), grid.getDatesCount() == 0, grid.hasTradeDates() ? largest : 0);
    }

    Quadrature quadrature() {
        return largestFlows > 0 ? Quadrature.TRAPEZOID : Quadrature.END_POINT;
    }

    /** The exposure days of a book, rising and without day 0. */
    List<Integer> days(List<CompiledSet> sets, Currencies currencies) {
        int closeOutDay = sets.stream().mapToInt(CompiledSet::closeOutDay).max().orElse(0);
        NavigableSet<Integer> days = new TreeSet<>();
        for (int day : anchorDays) {
            days.add(day);
            if (stepped && day >= closeOutDay) {
                break;
            }
        }
        if (largestFlows > 0 && !days.isEmpty()) {
            days.addAll(tradeDays(sets, currencies, days.last()));
        }
        return List.copyOf(days.tailSet(1));
    }

    /** The grid's last day, or the one before if the last only closes a margin period and so has no exposure. */
    int lastDayNeeded(List<Integer> days, List<CompiledSet> sets) {
        int last = days.isEmpty() ? 0 : days.get(days.size() - 1);
        int before = days.size() < 2 ? 0 : days.get(days.size() - 2);
        boolean idle =
                stepped && sets.stream().allMatch(set -> set.lastPayDay() <= before && set.closeOutDay() <= last);
        return idle ? before : last;
    }

    /** The days on which the sets' profiles jump, each with the day before it. */
    private NavigableSet<Integer> tradeDays(List<CompiledSet> sets, Currencies currencies, int lastDay) {
        Set<Integer> flowDays = new HashSet<>();
        for (CompiledSet set : sets) {
            netFlows(set, currencies).headMap(lastDay, true).entrySet().stream()
                    .sorted(Comparator.comparingDouble(flow -> -Math.abs(flow.getValue())))
                    .limit(largestFlows)
                    .forEach(flow -> flowDays.add(flow.getKey()));
        }
        NavigableSet<Integer> jumps = new TreeSet<>(flowDays);
        for (CompiledSet set : sets) {
            CollateralTerms csa = set.collateral();
            if (csa != null) {
                // Exposure builds up over the first margin period, and a spike after a flow lasts for one.
                jumps.add(csa.marginPeriodDays());
                netFlows(set, currencies).keySet().stream()
                        .filter(flowDays::contains)
                        .forEach(day -> jumps.add(day + csa.marginPeriodDays()));
            }
        }
        NavigableSet<Integer> days = new TreeSet<>();
        jumps.headSet(lastDay, true).forEach(day -> days.addAll(List.of(day - 1, day)));
        return days;
    }

    /** A set's expected net flow on each day, in the reporting currency. */
    private static NavigableMap<Integer, Double> netFlows(CompiledSet set, Currencies currencies) {
        NavigableMap<Integer, Double> net = new TreeMap<>();
        for (CompiledTrade trade : set.trades()) {
            for (Holding holding : trade.holdings()) {
                String currency = currencies.codes().get(holding.currency());
                Curve discount = currencies.market().curves().discount(currency);
                double spot = currencies.market().spot(currency);
                holding.flows()
                        .forEach(flow -> net.merge(flow.payDay(), spot * flow.forwardAmount(discount), Double::sum));
                ExerciseRight right = holding.right();
                if (right != null && right.settlement() == ExerciseRight.Settlement.PHYSICAL) {
                    // Whether the swap will be entered is not known, so half of each of its flows counts.
                    right.underlying()
                            .forEach(coupon -> net.merge(
                                    coupon.flow().payDay(),
                                    right.position() * forwardAmount(coupon, holding, currencies) / 2,
                                    Double::sum));
                } else if (right != null) {
                    right.exercises()
                            .forEach(exercise -> net.merge(
                                    exercise.payDay(),
                                    right.position()
                                            * Math.abs(forwardValue(right, exercise.day(), holding, currencies)),
                                    Double::sum));
                }
            }
        }
        return net;
    }

    /** In the reporting currency. */
    private static double forwardAmount(ExerciseRight.Coupon coupon, Holding holding, Currencies currencies) {
        String currency = currencyOf(coupon, holding, currencies);
        return currencies.market().spot(currency)
                * coupon.flow().forwardAmount(currencies.market().curves().discount(currency));
    }

    /** Of what an exercise on a day enters, in the reporting currency. */
    private static double forwardValue(ExerciseRight right, int day, Holding holding, Currencies currencies) {
        return right.underlying().stream()
                .filter(coupon -> coupon.startDay() >= day)
                .mapToDouble(coupon -> forwardAmount(coupon, holding, currencies)
                        * currencies
                                .market()
                                .curves()
                                .discount(currencyOf(coupon, holding, currencies))
                                .discount(coupon.flow().payDay()))
                .sum();
    }

    private static String currencyOf(ExerciseRight.Coupon coupon, Holding holding, Currencies currencies) {
        return currencies
                .codes()
                .get(coupon.currency() == ExerciseRight.Coupon.OWN ? holding.currency() : coupon.currency());
    }

    /** Quarterly, and denser at first so that short trades are seen: weekly to three months, monthly to a year. */
    private static List<Integer> defaultDays(TimeAxis timeAxis) {
        NavigableSet<Integer> days = new TreeSet<>();
        LocalDate today = timeAxis.today();
        for (int day = 7; day < timeAxis.day(today.plusMonths(3)); day += 7) {
            days.add(day);
        }
        for (int months = 1; months <= 12 * TimeAxis.HORIZON_YEARS; months += months < 12 ? 1 : 3) {
            days.add(timeAxis.day(today.plusMonths(months)));
        }
        return List.copyOf(days);
    }

    private static void addStretches(FieldPath grid, List<GridStep> steps, TimeAxis timeAxis, List<Integer> days) {
        int until = 0;
        for (int i = 0; i < steps.size(); i++) {
            FieldPath place = grid.at("steps", i);
            Period step = timeAxis.positiveTenor(place.at("step"), steps.get(i).getStep());
            if (i == steps.size() - 1) {
                if (!steps.get(i).getUntil().isEmpty()) {
                    place.at("until")
                            .error("is given on the last stretch, which runs to the last payment; expected none");
                }
                addSteps(step, timeAxis.horizonDay(), timeAxis, days);
            } else {
                until = timeAxis.rising(place.at("until"), steps.get(i).getUntil(), until);
                if (timeAxis.withinHorizon(place.at("until"), timeAxis.date(until)) && step != null) {
                    addSteps(step, until, timeAxis, days);
                    days.set(days.size() - 1, until);
                }
            }
        }
    }

    /** Multiples of a step from the last day so far, up to the first on or after a day. */
    private static void addSteps(@Nullable Period step, int untilDay, TimeAxis timeAxis, List<Integer> days) {
        int day = days.isEmpty() ? 0 : days.get(days.size() - 1);
        LocalDate from = timeAxis.date(day);
        for (int count = 1; step != null && day < untilDay; count++) {
            day = timeAxis.day(from.plus(step.multipliedBy(count)));
            days.add(day);
        }
    }
}
