package io.xvagrid.engine.analytics;

import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.CreditChange;
import io.xvagrid.v1.Curve;
import io.xvagrid.v1.FxChange;
import io.xvagrid.v1.FxModel;
import io.xvagrid.v1.FxRate;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Model;
import io.xvagrid.v1.RateShift;
import io.xvagrid.v1.StressScenario;
import io.xvagrid.v1.Violation;
import io.xvagrid.v1.VolatilityChange;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a job's stress scenarios, and applies each to its fitted market and models. */
public final class StressedMarkets {
    private static final int MOST_SCENARIOS = 256;

    private final Job frame;
    private final FrameEdits edits;

    private StressedMarkets(Job frame) {
        this.frame = frame;
        edits = new FrameEdits(frame);
    }

    /**
     * By name and in the job's order, the fitted job under each scenario.
     *
     * @throws InvalidJobException if a scenario is wrong, or leaves a market that is
     */
    public static Map<String, Job> of(Job frame, List<Integer> gridDays) {
        List<StressScenario> scenarios = frame.getAnalytics().getScenariosList();
        if (scenarios.size() > MOST_SCENARIOS) {
            throw InvalidJobException.of(
                    "analytics.scenarios",
                    "has " + scenarios.size() + " scenarios; expected at most " + MOST_SCENARIOS);
        }
        Problems problems = new Problems(frame.getHighRatesList());
        Map<String, FieldPath> names = new HashMap<>();
        Map<String, Job> stressed = new LinkedHashMap<>();
        Job plain = frame.toBuilder().clearAnalytics().build();
        for (int i = 0; i < scenarios.size(); i++) {
            FieldPath place = problems.root().at("analytics").at("scenarios", i);
            int errors = place.errorCount();
            place.at("name").unique(scenarios.get(i).getName(), "the scenario's name", names);
            Job moved = new StressedMarkets(plain).apply(place, scenarios.get(i));
            if (place.errorCount() == errors) {
                requireValid(place, moved, gridDays);
            }
            stressed.put(scenarios.get(i).getName(), moved);
        }
        problems.throwIfAny();
        return stressed;
    }

    private static void requireValid(FieldPath place, Job moved, List<Integer> gridDays) {
        try {
            PlanningMeter.transiently(() -> JobResolver.of(moved).resolve(gridDays, set -> false));
        } catch (InvalidJobException invalid) {
            Violation first = invalid.violations().get(0);
            place.error(
                    "leaves a market that cannot be simulated: " + first.getField() + ": " + first.getDescription());
        }
    }

    private Job apply(FieldPath place, StressScenario scenario) {
        if (scenario.getRatesCount() + scenario.getFxCount() + scenario.getVolatilityCount() + scenario.getCreditCount()
                == 0) {
            place.error("moves nothing; expected `rates`, `fx`, `volatility` or `credit`");
        }
        IntStream.range(0, scenario.getRatesCount()).forEach(i -> rates(place.at("rates", i), scenario.getRates(i)));
        IntStream.range(0, scenario.getFxCount()).forEach(i -> fx(place.at("fx", i), scenario.getFx(i)));
        IntStream.range(0, scenario.getVolatilityCount())
                .forEach(i -> volatility(place.at("volatility", i), scenario.getVolatility(i)));
        IntStream.range(0, scenario.getCreditCount())
                .forEach(i -> credit(place.at("credit", i), scenario.getCredit(i)));
        return edits.frame();
    }

    private void rates(FieldPath place, RateShift given) {
        int errors = place.errorCount();
        List<Curve> curves = frame.getMarket().getCurvesList();
        Predicate<String> currencies = choice(
                place.at("currency"),
                given.getCurrency(),
                "the currency of a curve",
                curves.stream().map(Curve::getCurrency));
        Predicate<String> names = choice(
                place.at("curve"),
                given.getCurve(),
                given.getCurrency().isEmpty() ? "a curve" : "a curve in " + given.getCurrency(),
                curves.stream()
                        .filter(curve -> currencies.test(curve.getCurrency()))
                        .map(Curve::getName));
        if (given.getShiftCount() == 0) {
            place.at("shift").missing("a point list such as [{at: 1Y, value: 0.01}]");
        }
        new TimeAxis(LocalDate.parse(frame.getValuationDate()))
                .points(place, "shift", given.getShiftList(), Range.SPREAD, -1);
        if (place.errorCount() == errors) {
            edits.shiftRates(
                    curve -> currencies.test(curve.getCurrency()) && names.test(curve.getName()), given.getShiftList());
        }
    }

    /** A pair that the market does not quote, but crosses, moves by its foreign currency against all others. */
    private void fx(FieldPath place, FxChange given) {
        double factor = 1 + Range.PRICE_CHANGE.require(place.at("change"), given.hasChange(), given.getChange());
        String pair = given.getPair();
        List<String> quoted =
                frame.getMarket().getFxRatesList().stream().map(FxRate::getPair).toList();
        Optional<String> foreign = foreignOf(pair);
        if (quoted.isEmpty()) {
            place.error("has nothing to move, since the job has no exchange rate");
        } else if (pair.isEmpty() || quoted.contains(pair) || quoted.contains(inverse(pair))) {
            edits.scaleFxRates(
                    each -> pair.isEmpty() || each.equals(pair) ? factor : each.equals(inverse(pair)) ? 1 / factor : 1);
        } else if (foreign.isPresent()) {
            edits.scaleWorth(foreign.get(), pair.startsWith(foreign.get()) ? factor : 1 / factor);
        } else {
            place.at("pair").unknown(pair, "an exchange rate of the job", quoted);
        }
    }

    private void volatility(FieldPath place, VolatilityChange given) {
        double factor = 1 + Range.RELATIVE_CHANGE.require(place.at("change"), given.hasChange(), given.getChange());
        if (given.getPair().isEmpty() || !given.getCurrency().isEmpty()) {
            edits.scaleRateVolatilities(
                    choice(
                            place.at("currency"),
                            given.getCurrency(),
                            "the currency of a model",
                            frame.getModelsList().stream().map(Model::getCurrency)),
                    factor);
        }
        if (given.getCurrency().isEmpty() || !given.getPair().isEmpty()) {
            List<String> pairs =
                    frame.getFxModelsList().stream().map(FxModel::getPair).toList();
            String pair = pairs.contains(inverse(given.getPair())) ? inverse(given.getPair()) : given.getPair();
            edits.scaleFxVolatilities(
                    choice(place.at("pair"), pair, "the pair of an FX model", pairs.stream()), factor);
        }
    }

    private void credit(FieldPath place, CreditChange given) {
        double factor = 1 + Range.RELATIVE_CHANGE.require(place.at("change"), given.hasChange(), given.getChange());
        if (given.getOwn()) {
            place.refuse(
                    "counterparty",
                    !given.getCounterparty().isEmpty(),
                    "is given beside `own`; expected an entry for each");
            place.refuse(
                    "own",
                    !frame.getOwn().hasRecovery(),
                    "has nothing to move, since the job has no credit curve of our own");
            edits.scaleOwnHazardRates(factor);
        } else {
            edits.scaleHazardRates(
                    choice(
                            place.at("counterparty"),
                            given.getCounterparty(),
                            "a counterparty",
                            frame.getCounterpartiesList().stream().map(Counterparty::getId)),
                    factor);
        }
    }

    /** The modelled currency that a pair sets against the job's. */
    private Optional<String> foreignOf(String pair) {
        return frame.getModelsList().stream()
                .map(Model::getCurrency)
                .filter(code -> !code.equals(frame.getCurrency()))
                .filter(code -> List.of(pair, inverse(pair)).contains(code + "/" + frame.getCurrency()))
                .findFirst();
    }

    /** Picks one of some names, or all if none is given. */
    private static Predicate<String> choice(FieldPath place, String name, String what, Stream<String> known) {
        Set<String> names = known.collect(Collectors.toSet());
        if (!name.isEmpty() && !names.contains(name)) {
            place.unknown(name, what, names);
        }
        return each -> name.isEmpty() || each.equals(name);
    }

    private static String inverse(String pair) {
        return pair.replaceFirst("^(.*)/(.*)$", "$2/$1");
    }
}
