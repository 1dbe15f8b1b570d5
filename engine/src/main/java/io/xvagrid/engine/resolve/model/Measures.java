package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.GaussianProcess;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Curves;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.v1.DriverPriceOfRisk;
import io.xvagrid.v1.Measure;
import io.xvagrid.v1.MeasureType;
import io.xvagrid.v1.Simulation;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Valuation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;

/** The job's measure, then those to compare with it. Immutable once built. */
public final class Measures {
    /** Beyond this deviation, the mean of a lognormal is no longer reached with a job's usual paths. */
    private static final double WIDEST_LOG_BANK = 2.5;

    private final MarketData market;
    private final TimeAxis timeAxis;
    private final Models models;
    private final List<NamedMeasure> measures = new ArrayList<>();
    private final Optional<PathMeasure> training;

    public Measures(FieldPath root, Simulation simulation, MarketData market, Models models, FitLog log) {
        this.market = market;
        this.timeAxis = market.timeAxis();
        this.models = models;
        Map<String, FieldPath> names = new HashMap<>();
        for (int i = 0; i <= simulation.getCompareMeasuresCount(); i++) {
            FieldPath place = place(root, i);
            Measure measure = i == 0 ? simulation.getMeasure() : simulation.getCompareMeasures(i - 1);
            String name = measure.getName().isEmpty() ? defaultName(measure) : measure.getName();
            place.at("name").unique(name, "a name", names);
            Measure explicit = estimated(place, measure, log.about("measure", name));
            if (!explicit.equals(measure) && i == 0) {
                log.job().getSimulationBuilder().setMeasure(explicit);
            } else if (!explicit.equals(measure)) {
                log.job().getSimulationBuilder().setCompareMeasures(i - 1, explicit);
            }
            measures.add(new NamedMeasure(name, resolve(place, explicit)));
        }
        training = training(root.at("simulation").at("valuation").at("trainingMeasure"), simulation.getValuation());
    }

    /** The measure that regressions are trained under, if the job chooses one. */
    public Optional<PathMeasure> training() {
        return training;
    }

    public List<NamedMeasure> all() {
        return List.copyOf(measures);
    }

    /** Reports numeraire bonds that mature before the grid ends, and returns the last day that the measures need. */
    public int requireReach(FieldPath root, int lastGridDay) {
        int last = training.orElse(null) instanceof PathMeasure.Forward bond
                ? Math.max(lastGridDay, bond.maturityDay())
                : lastGridDay;
        for (int i = 0; i < measures.size(); i++) {
            if (measures.get(i).measure() instanceof PathMeasure.Forward forward) {
                last = Math.max(last, forward.maturityDay());
                if (forward.maturityDay() < lastGridDay) {
                    place(root, i)
                            .at("maturity")
                            .error("the numeraire bond matures on " + timeAxis.date(forward.maturityDay())
                                    + ", before the grid ends; expected " + timeAxis.date(lastGridDay) + " or later");
                }
            }
        }
        return last;
    }

    /** Warns if the bank account spreads so far by the grid's end that a few paths decide every discounted exposure. */
    public void warnOfWideDiscounting(FieldPath root, GaussianParameters model, int lastGridDay) {
        GaussianProcess own = new GaussianModel(model).rates(0).process();
        double deviation = Math.sqrt(own.covarianceOn(lastGridDay)[own.drivers()][own.drivers()]);
        if (deviation > WIDEST_LOG_BANK
                && !PathMeasure.hasBondNumeraire(measures.get(0).measure())) {
            place(root, 0)
                    .warn(
                            "by " + timeAxis.date(lastGridDay)
                                    + " the logarithm of the bank account has a standard deviation of "
                                    + Range.show(Math.rint(10 * deviation) / 10)
                                    + ", so late discounted exposures and CVA rest on a few paths of low rates, and are mostly too low with too small an error; for a book that gains as rates fall, use `type: forward` with a maturity at the grid's end");
        }
    }

    private Optional<PathMeasure> training(FieldPath place, Valuation valuation) {
        Measure measure = valuation.getTrainingMeasure();
        if (measure.getType() == MeasureType.MEASURE_TYPE_REAL_WORLD) {
            place.at("type")
                    .error(
                            "realWorld gives no prices; expected moneyMarket, forward or lgm, and see `realWorldTraining`");
            return Optional.empty();
        }
        if (!measure.getName().isEmpty()) {
            place.at("name").warn("has no effect, since no result is listed under the training measure");
        }
        return valuation.hasTrainingMeasure() ? Optional.of(resolve(place, measure)) : Optional.empty();
    }

    private static FieldPath place(FieldPath root, int number) {
        return number == 0
                ? root.at("simulation").at("measure")
                : root.at("simulation").at("compareMeasures", number - 1);
    }

    private static String defaultName(Measure measure) {
        return switch (measure.getType()) {
            case MEASURE_TYPE_FORWARD -> "forward " + measure.getMaturity();
            case MEASURE_TYPE_LGM -> measure.getShift() == 0 ? "lgm" : "lgm " + Range.show(measure.getShift());
            case MEASURE_TYPE_REAL_WORLD -> "realWorld";
            default -> "moneyMarket";
        };
    }

    /** The measure with its estimate replaced by the result, where one can be made. */
    private Measure estimated(FieldPath place, Measure measure, FitLog.Subject log) {
        if (!measure.hasEstimate()
                || measure.getType() != MeasureType.MEASURE_TYPE_REAL_WORLD
                || measure.getMarketPriceOfRiskCount() > 0) {
            return measure;
        }
        FieldPath estimate = place.at("estimate");
        if (models.lmm() != null && models.currencies().drivers() == 1) {
            estimate.error("is for the short rate of a Hull-White model; expected marketPriceOfRisk under an LMM");
        }
        NavigableMap<Integer, Double> history =
                models.isHullWhite() ? market.histories().shortRates(estimate, market.currency()) : null;
        List<Step> steps = history == null || !Curves.sound(market.curves().discount(market.currency()))
                ? List.of()
                : new PriceOfRiskEstimator(timeAxis, models.gaussian(), history, log)
                        .estimate(estimate, measure.getEstimate());
        return steps.isEmpty()
                ? measure
                : measure.toBuilder()
                        .clearEstimate()
                        .addAllMarketPriceOfRisk(steps)
                        .build();
    }

    private PathMeasure resolve(FieldPath place, Measure measure) {
        MeasureType type = measure.getType();
        boolean realWorld = type == MeasureType.MEASURE_TYPE_REAL_WORLD;
        onlyFor(
                place.at("maturity"),
                !measure.getMaturity().isEmpty() && type != MeasureType.MEASURE_TYPE_FORWARD,
                "forward");
        onlyFor(place.at("shift"), measure.hasShift() && type != MeasureType.MEASURE_TYPE_LGM, "lgm");
        onlyFor(place.at("marketPriceOfRisk"), measure.getMarketPriceOfRiskCount() > 0 && !realWorld, "realWorld");
        onlyFor(place.at("driverPricesOfRisk"), measure.getDriverPricesOfRiskCount() > 0 && !realWorld, "realWorld");
        onlyFor(place.at("estimate"), measure.hasEstimate() && !realWorld, "realWorld");
        return switch (type) {
            case MEASURE_TYPE_FORWARD -> {
                LocalDate maturity = timeAxis.future(place.at("maturity"), measure.getMaturity());
                yield maturity == null ? PathMeasure.MONEY_MARKET : new PathMeasure.Forward(timeAxis.day(maturity));
            }
            case MEASURE_TYPE_LGM -> {
                if (models.lmm() != null || models.currencies().factors().get(0) > 1) {
                    place.at("type")
                            .error(
                                    "lgm is a measure of the Hull-White model; expected moneyMarket, forward or realWorld under g2 and lmm");
                }
                yield new PathMeasure.Lgm(Range.COEFFICIENT.check(place.at("shift"), measure.getShift()));
            }
            case MEASURE_TYPE_REAL_WORLD -> realWorld(place, measure);
            default -> PathMeasure.MONEY_MARKET;
        };
    }

    private static void onlyFor(FieldPath place, boolean misplaced, String type) {
        if (misplaced) {
            place.error("has no meaning for this measure; expected it only with `type: " + type + "`");
        }
    }

    private PathMeasure realWorld(FieldPath place, Measure measure) {
        Currencies currencies = models.currencies();
        StepFunction[] prices = new StepFunction[currencies.drivers()];
        Arrays.fill(prices, StepFunction.constant(0));
        long sources = Stream.of(
                        measure.getMarketPriceOfRiskCount() > 0,
                        measure.getDriverPricesOfRiskCount() > 0,
                        measure.hasEstimate())
                .filter(given -> given)
                .count();
        if (sources != 1) {
            place.error("has " + (sources == 0 ? "none" : "several")
                    + " of marketPriceOfRisk, driverPricesOfRisk and estimate; expected exactly one");
        } else if (measure.getDriverPricesOfRiskCount() == 0 && prices.length > 1) {
            place.at(measure.hasEstimate() ? "estimate" : "marketPriceOfRisk")
                    .error("is for a model with one driver, and this has " + prices.length
                            + "; expected driverPricesOfRisk, naming each driver such as " + currencies.driverName(0));
        } else if (measure.getMarketPriceOfRiskCount() > 0) {
            prices[0] =
                    timeAxis.steps(place, "marketPriceOfRisk", measure.getMarketPriceOfRiskList(), Range.PRICE_OF_RISK);
        }
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < measure.getDriverPricesOfRiskCount() && !models.failed(); i++) {
            FieldPath at = place.at("driverPricesOfRisk", i);
            DriverPriceOfRisk given = measure.getDriverPricesOfRisk(i);
            Currencies.SignedDriver driver = currencies.driver(at.at("driver"), given.getDriver());
            StepFunction price =
                    timeAxis.steps(at, "marketPriceOfRisk", given.getMarketPriceOfRiskList(), Range.PRICE_OF_RISK);
            if (driver != null && at.at("driver").unique(currencies.driverName(driver.number()), "a driver", seen)) {
                prices[driver.number()] = price.times(driver.sign());
            }
        }
        return new PathMeasure.RealWorld(List.of(prices));
    }
}
