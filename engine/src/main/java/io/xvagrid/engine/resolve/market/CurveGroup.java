package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.calibration.CalibrationException;
import io.xvagrid.engine.calibration.CurveBootstrap;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.InterpolatedCurve;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.v1.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Curves of quotes that each depend on all the others, and are solved together; most often a single one. */
record CurveGroup(List<QuotedCurve> curves) {
    /** Takes the curves by number, in a fixed order. Each group comes after those that it depends on. */
    static List<List<QuotedCurve>> inOrder(Map<Integer, QuotedCurve> quoted) {
        // Curves of one group reach the same curves, and more of them than any other group that they reach.
        Map<Set<Integer>, List<QuotedCurve>> byReach = new LinkedHashMap<>();
        quoted.forEach((number, curve) -> {
            Set<Integer> reached = new HashSet<>(Set.of(number));
            Deque<QuotedCurve> open = new ArrayDeque<>(List.of(curve));
            while (!open.isEmpty()) {
                open.pop().curvesRead().stream()
                        .filter(next -> quoted.containsKey(next) && reached.add(next))
                        .map(quoted::get)
                        .forEach(open::push);
            }
            PlanningMeter.charge(64L * reached.size());
            byReach.computeIfAbsent(reached, key -> new ArrayList<>()).add(curve);
        });
        return byReach.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> group.getKey().size()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The numbers of the curves outside the group that it reads. */
    Stream<Integer> otherCurves() {
        return curves.stream()
                .flatMap(curve -> curve.curvesRead().stream())
                .filter(number ->
                        curves.stream().noneMatch(curve -> curve.place().index() == number));
    }

    /** The discount factors that reprice every quote; none after reporting one that cannot be fitted. */
    Map<QuotedCurve, List<Point>> solve(IntFunction<Curve> known, FitLog log) {
        List<CurveBootstrap.Unknown> unknowns =
                curves.stream().map(QuotedCurve::unknown).toList();
        long points = unknowns.stream()
                .mapToLong(unknown -> unknown.instruments().size())
                .sum();
        // Newton's method takes a Jacobian, which is copied twice.
        PlanningMeter.charge(curves.size() > 1 || unknowns.get(0).cubic() ? 3L * Double.BYTES * points * points : 0);
        try {
            return report(unknowns, new CurveBootstrap(unknowns, known).solve(), known, log);
        } catch (CalibrationException unfit) {
            curves.stream()
                    .flatMap(curve -> curve.instruments().stream())
                    .toList()
                    .get(unfit.instrument())
                    .refuse(unfit.tooLow());
        } catch (CurveBootstrap.UnsettledException unsettled) {
            curves.get(0)
                    .place()
                    .at("quotes")
                    .error(
                            "the curves "
                                    + curves.stream().map(QuotedCurve::name).collect(Collectors.joining(", "))
                                    + " are quoted against each other, and nothing settles their level; expected an outright quote, such as a swap, at each maturity");
        }
        return Map.of();
    }

    private Map<QuotedCurve, List<Point>> report(
            List<CurveBootstrap.Unknown> unknowns, List<double[]> discounts, IntFunction<Curve> known, FitLog log) {
        Map<Integer, Curve> solved = new HashMap<>();
        for (int c = 0; c < curves.size(); c++) {
            if (!curves.get(c).admits(discounts.get(c))) {
                return Map.of();
            }
            CurveBootstrap.Unknown unknown = unknowns.get(c);
            solved.put(
                    unknown.number(), InterpolatedCurve.ofDiscounts(unknown.days(), discounts.get(c), unknown.cubic()));
        }
        IntFunction<Curve> all = number -> Objects.requireNonNullElseGet(solved.get(number), () -> known.apply(number));
        Map<QuotedCurve, List<Point>> factors = new LinkedHashMap<>();
        for (int c = 0; c < curves.size(); c++) {
            FitLog.Subject subject = log.about("curve", curves.get(c).name());
            curves.get(c).report(all, subject);
            factors.put(
                    curves.get(c),
                    subject.points("discountFactor", unknowns.get(c).days(), discounts.get(c)));
        }
        return factors;
    }
}
