package io.xvagrid.engine.analytics;

import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.v1.Abcd;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Curve;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Model;
import io.xvagrid.v1.Own;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Moves the market and models of a fitted job. They hold no quotes, so nothing is calibrated again. */
final class FrameEdits {
    private final Job.Builder frame;
    private final LocalDate today;

    FrameEdits(Job fitted) {
        PlanningMeter.charge(4L * fitted.getSerializedSize());
        frame = fitted.toBuilder();
        today = LocalDate.parse(fitted.getValuationDate());
    }

    Job frame() {
        return frame.build();
    }

    /** Adds to the zero rates of some curves, on top of any shift that they have. */
    FrameEdits shiftRates(Predicate<Curve.Builder> chosen, List<Point> shift) {
        for (Curve.Builder curve : frame.getMarketBuilder().getCurvesBuilderList()) {
            if (chosen.test(curve)) {
                List<SortedMap<Integer, Double>> both = Stream.of(curve.getShiftList(), shift)
                        .filter(points -> !points.isEmpty())
                        .map(this::byDay)
                        .toList();
                List<LinearFunction> terms =
                        both.stream().map(LinearFunction::ofDays).toList();
                curve.clearShift();
                both.stream()
                        .flatMap(points -> points.keySet().stream())
                        .distinct()
                        .sorted()
                        .forEach(day -> curve.addShiftBuilder()
                                .setAt(today.plusDays(day).toString())
                                .setValue(terms.stream()
                                        .mapToDouble(term -> term.at(day))
                                        .reduce(0, Double::sum)));
            }
        }
        return this;
    }

    /** Multiplies each rate of the market, as it is written there, by a factor for its pair. */
    FrameEdits scaleFxRates(ToDoubleFunction<String> factor) {
        frame.getMarketBuilder()
                .getFxRatesBuilderList()
                .forEach(rate -> rate.setValue(rate.getValue() * factor.applyAsDouble(rate.getPair())));
        return this;
    }

    /** Multiplies one currency's price in every other. */
    FrameEdits scaleWorth(String currency, double factor) {
        return scaleFxRates(pair -> pair.startsWith(currency) ? factor : pair.endsWith(currency) ? 1 / factor : 1);
    }

    FrameEdits scaleRateVolatilities(Predicate<String> currencies, double factor) {
        for (Model.Builder model : frame.getModelsBuilderList()) {
            if (!currencies.test(model.getCurrency())) {
                continue;
            }
            if (model.hasHullWhite()) {
                scale(model.getHullWhiteBuilder().getVolatilityBuilderList(), factor);
            } else if (model.hasG2()) {
                scale(model.getG2Builder().getSigmaBuilderList(), factor);
                scale(model.getG2Builder().getEtaBuilderList(), factor);
            } else if (model.getLmm().hasAbcd()) {
                Abcd.Builder abcd = model.getLmmBuilder().getAbcdBuilder();
                abcd.setA(factor * abcd.getA()).setB(factor * abcd.getB()).setD(factor * abcd.getD());
            } else {
                model.getLmmBuilder()
                        .getVolatilityBuilderList()
                        .forEach(point -> point.setValue(factor * point.getValue()));
            }
        }
        return this;
    }

    FrameEdits scaleFxVolatilities(Predicate<String> pairs, double factor) {
        frame.getFxModelsBuilderList().stream()
                .filter(model -> pairs.test(model.getPair()))
                .forEach(model -> scale(model.getVolatilityBuilderList(), factor));
        return this;
    }

    void scaleHazardRates(Predicate<String> counterparties, double factor) {
        for (Counterparty.Builder party : frame.getCounterpartiesBuilderList()) {
            if (counterparties.test(party.getId())) {
                scaleHazardRates(
                        party.getHazardRatesBuilderList(), party.getSurvivalProbabilitiesBuilderList(), factor);
            }
        }
    }

    void scaleOwnHazardRates(double factor) {
        Own.Builder own = frame.getOwnBuilder();
        scaleHazardRates(own.getHazardRatesBuilderList(), own.getSurvivalProbabilitiesBuilderList(), factor);
    }

    private static void scaleHazardRates(List<Step.Builder> rates, List<Point.Builder> survivals, double factor) {
        scale(rates, factor);
        survivals.forEach(point -> point.setValue(StrictMath.pow(point.getValue(), factor)));
    }

    private static void scale(List<Step.Builder> steps, double factor) {
        steps.forEach(step -> step.setValue(factor * step.getValue()));
    }

    private SortedMap<Integer, Double> byDay(List<Point> points) {
        SortedMap<Integer, Double> byDay = new TreeMap<>();
        points.forEach(point -> byDay.put(PointsInTime.day(today, point.getAt()), point.getValue()));
        return byDay;
    }
}
