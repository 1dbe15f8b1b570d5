package io.xvagrid.engine.resolve;

import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.PathSampling;
import io.xvagrid.engine.regression.BasisFamily;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.model.Measures;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import io.xvagrid.engine.valuation.training.ValuationSettings.Method;
import io.xvagrid.v1.Basis;
import io.xvagrid.v1.G2;
import io.xvagrid.v1.Model;
import io.xvagrid.v1.Precision;
import io.xvagrid.v1.RealWorldTraining;
import io.xvagrid.v1.Simulation;
import io.xvagrid.v1.Valuation;
import io.xvagrid.v1.ValuationMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The settings of a simulation that need neither the market nor the book. */
record RunSettings(
        int paths,
        PathSampling sampling,
        ValuationSettings valuation,
        List<Double> pfeLevels,
        OptionalDouble targetRelativeError) {
    private static final int DEFAULT_PATHS = 8192;
    private static final int DEFAULT_TRAINING_PATHS = 8192;
    private static final int DEFAULT_INNER_PATHS = 1024;
    private static final int LEAST_PATHS = 32;
    private static final int MOST_PATHS = 1 << 27;
    private static final int MOST_TRAINING_PATHS = 1 << 22;
    private static final int MOST_DEGREE = 10;
    private static final int MOST_BUNDLES = 1024;
    private static final List<Double> DEFAULT_PFE_LEVELS = List.of(0.95, 0.99);

    static RunSettings resolve(FieldPath place, Simulation simulation, List<Model> models, Measures measures) {
        Precision precision = simulation.getPrecision();
        return new RunSettings(
                simulation.hasPaths()
                        ? place.at("paths").within(simulation.getPaths(), LEAST_PATHS, MOST_PATHS)
                        : DEFAULT_PATHS,
                switch (simulation.getSampling()) {
                    case SAMPLING_PSEUDO_RANDOM -> PathSampling.PSEUDO_RANDOM;
                    case SAMPLING_ANTITHETIC -> PathSampling.ANTITHETIC;
                    default -> PathSampling.SOBOL;
                },
                valuation(place.at("valuation"), simulation.getValuation(), models, measures),
                pfeLevels(place, simulation.getPfeLevelsList()),
                simulation.hasPrecision()
                        ? OptionalDouble.of(Range.LEVEL.require(
                                place.at("precision").at("cvaRelativeStdErr"),
                                precision.hasCvaRelativeStdErr(),
                                precision.getCvaRelativeStdErr()))
                        : OptionalDouble.empty());
    }

    /** More factors mean more coefficients, and a market model has weaker control variates too. */
    private static int trainingEffort(Model model) {
        return switch (model.getKindCase()) {
            case LMM -> 4;
            case G2 -> 2;
            default -> 1;
        };
    }

    private static List<Double> pfeLevels(FieldPath place, List<Double> levels) {
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < levels.size(); i++) {
            Range.LEVEL.check(place.at("pfeLevels", i), levels.get(i));
            place.at("pfeLevels", i).unique(Range.show(levels.get(i)), "a level", seen);
        }
        if (!levels.isEmpty() && levels.get(0) < 0.5) {
            place.at("pfeLevels", 0)
                    .warn("peakPfe is taken at this first level, " + Range.show(levels.get(0))
                            + ", which most paths exceed; for the upper tail, put a level such as 0.95 first");
        }
        return levels.isEmpty() ? DEFAULT_PFE_LEVELS : List.copyOf(levels);
    }

    private static ValuationSettings valuation(
            FieldPath place, Valuation given, List<Model> models, Measures measures) {
        Method method = switch (given.getMethod()) {
            case VALUATION_METHOD_LSM -> Method.LSM;
            case VALUATION_METHOD_SGBM -> Method.SGBM;
            case VALUATION_METHOD_NESTED -> Method.NESTED;
            default -> Method.AUTO;
        };
        if (method == Method.SGBM && models.stream().anyMatch(Model::hasLmm)) {
            place.at("method")
                    .error(
                            "sgbm needs the conditional moments of a Gaussian model, which an LMM lacks; expected auto, lsm or nested");
        }
        if (given.hasInnerPaths() && method != Method.NESTED) {
            place.at("innerPaths").error("has no meaning for this method; expected it only with `method: nested`");
        }
        if (given.hasBundles()
                && (Integer.bitCount(given.getBundles()) != 1
                        || given.getBundles() < 1
                        || given.getBundles() > MOST_BUNDLES)) {
            place.at("bundles")
                    .error(given.getBundles() + " is out of range; expected a power of two from 1 to " + MOST_BUNDLES);
        }
        warnOfUnused(place, given, measures);
        return new ValuationSettings(
                method,
                given.hasTrainingPaths()
                        ? place.at("trainingPaths").within(given.getTrainingPaths(), LEAST_PATHS, MOST_TRAINING_PATHS)
                        : DEFAULT_TRAINING_PATHS
                                * models.stream()
                                        .mapToInt(RunSettings::trainingEffort)
                                        .max()
                                        .orElse(1),
                1,
                switch (given.getBasis()) {
                    case BASIS_POWER -> BasisFamily.POWER;
                    case BASIS_LAGUERRE -> BasisFamily.LAGUERRE;
                    case BASIS_HERMITE -> BasisFamily.HERMITE;
                    case BASIS_LEGENDRE -> BasisFamily.LEGENDRE;
                    default -> BasisFamily.LOCAL;
                },
                given.hasDegree()
                        ? OptionalInt.of(place.at("degree").within(given.getDegree(), 1, MOST_DEGREE))
                        : OptionalInt.empty(),
                given.hasBundles() ? OptionalInt.of(given.getBundles()) : OptionalInt.empty(),
                measures.training(),
                given.getRealWorldTraining() == RealWorldTraining.REAL_WORLD_TRAINING_WEIGHTED,
                given.getSignOnly(),
                given.hasInnerPaths()
                        ? place.at("innerPaths").within(given.getInnerPaths(), LEAST_PATHS, MOST_TRAINING_PATHS)
                        : DEFAULT_INNER_PATHS);
    }

    private static void warnOfUnused(FieldPath place, Valuation given, Measures measures) {
        boolean global = given.getBasis() != Basis.BASIS_UNSPECIFIED && given.getBasis() != Basis.BASIS_LOCAL;
        if (global && given.getMethod() == ValuationMethod.VALUATION_METHOD_SGBM) {
            place.at("basis").warn("has no effect with `method: sgbm`, which fits powers within bundles");
        } else if (global && given.hasBundles()) {
            place.at("bundles").warn("has no effect with a global `basis`, which fits one polynomial to all paths");
        }
        if (given.getRealWorldTraining() != RealWorldTraining.REAL_WORLD_TRAINING_UNSPECIFIED
                && measures.all().stream().noneMatch(each -> each.measure() instanceof PathMeasure.RealWorld)) {
            place.at("realWorldTraining").warn("has no effect, since no measure of the job has `type: realWorld`");
        }
    }
}
