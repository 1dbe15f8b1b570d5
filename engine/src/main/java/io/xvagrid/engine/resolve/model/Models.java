package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.calibration.FxVolatilityFit;
import io.xvagrid.engine.calibration.PrincipalComponents;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.GaussianParameters.ExchangeRate;
import io.xvagrid.engine.model.GaussianParameters.Factor;
import io.xvagrid.engine.model.GaussianParameters.Rates;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.v1.Correlation;
import io.xvagrid.v1.FxModel;
import io.xvagrid.v1.G2;
import io.xvagrid.v1.HullWhite;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Lmm;
import io.xvagrid.v1.Model;
import io.xvagrid.v1.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/** The job's models, calibrated where they ask for it, and joined into one. Immutable once built. */
public final class Models {
    private final MarketData market;
    private final Map<String, Rates> rates = new HashMap<>();
    private final Map<String, StepFunction> fxVolatilities = new HashMap<>();
    private final Currencies currencies;
    private final List<List<Double>> correlation;
    private @Nullable LmmStructure lmm;
    private @Nullable AllickAdjustment adjustment;
    /** By currency, for each that has two factors. */
    private final Map<String, Double> rhos = new HashMap<>();

    private boolean failed;

    public Models(FieldPath root, Job job, MarketData market, FitLog log) {
        this.market = market;
        Map<String, FieldPath> modelled = new TreeMap<>();
        for (int i = 0; i < job.getModelsCount(); i++) {
            FieldPath place = root.at("models", i);
            Model model = job.getModels(i);
            if (Conventions.currency(place.at("currency"), model.getCurrency())
                    && place.at("currency").unique(model.getCurrency(), "a currency", modelled)) {
                read(place, model, job.getModelsCount() > 1, log);
            }
        }
        FxCalibrator fxCalibrator =
                new FxCalibrator(root.at("market"), job.getMarket().getFxVolsList(), market);
        Map<String, FieldPath> toCalibrate = readFxModels(root, job, modelled.keySet(), fxCalibrator);
        List<String> codes = new ArrayList<>(List.of(market.currency()));
        modelled.keySet().stream()
                .filter(code -> !code.equals(market.currency()))
                .forEach(codes::add);
        List<Integer> factors = codes.stream()
                .map(code -> lmm != null ? lmm.factors() : rhos.containsKey(code) ? 2 : 1)
                .toList();
        currencies = new Currencies(market, List.copyOf(codes), factors, Set.copyOf(fxVolatilities.keySet()));
        if (!modelled.containsKey(market.currency())) {
            root.at("models")
                    .error("has no model for the job's currency " + market.currency()
                            + "; expected one for each currency");
        }
        for (String code : codes) {
            List<String> lacking = currencies.lacking(code);
            if (!lacking.isEmpty()) {
                modelled.getOrDefault(code, root.at("currency"))
                        .error(code + " cannot be simulated without " + String.join(", ", lacking));
            }
        }
        correlation = correlations(root, job);
        // The fit reads both rate models and the correlations, so all of them must be sound.
        if (root.errorCount() == 0 && !failed) {
            toCalibrate.forEach((foreign, place) -> calibrateFx(place, foreign, fxCalibrator, log));
        }
    }

    private void calibrateFx(FieldPath place, String foreign, FxCalibrator calibrator, FitLog log) {
        FxModel.Builder model = log.job().getFxModelsBuilder(place.index());
        List<Step> steps = calibrator.fit(
                foreign,
                new FxVolatilityFit(gaussian(), currencies.codes().indexOf(foreign)),
                log.about("model", model.getPair()));
        if (!steps.isEmpty()) {
            model.clearCalibration().addAllVolatility(steps);
            fxVolatilities.put(
                    foreign, market.timeAxis().steps(place, "volatility", steps, Range.LOGNORMAL_VOLATILITY));
        }
    }

    public Currencies currencies() {
        return currencies;
    }

    public @Nullable LmmStructure lmm() {
        return lmm;
    }

    /** Present under an LMM with Allick's adjustment. */
    public @Nullable AllickAdjustment adjustment() {
        return adjustment;
    }

    /** Whether a model could not be built, so that its drivers are not known. */
    boolean failed() {
        return failed;
    }

    /** Whether the whole job is one Hull-White model. */
    boolean isHullWhite() {
        return currencies.drivers() == 1 && rates.containsKey(market.currency());
    }

    /** The model of a valid job that has no LMM. */
    public GaussianParameters gaussian() {
        List<String> codes = currencies.codes();
        List<ExchangeRate> exchangeRates = codes.stream()
                .skip(1)
                .map(code -> new ExchangeRate(market.spot(code), Objects.requireNonNull(fxVolatilities.get(code))))
                .toList();
        return new GaussianParameters(codes.stream().map(rates::get).toList(), exchangeRates, correlation);
    }

    private void read(FieldPath place, Model given, boolean severalCurrencies, FitLog log) {
        String currency = given.getCurrency();
        Curve discount = market.curves().discount(currency);
        if (severalCurrencies && given.hasLmm()) {
            place.at("lmm")
                    .error(
                            "an LMM cannot be simulated beside a second currency; expected hullWhite or g2 for each currency");
            return;
        }
        if (given.hasG2()) {
            // Its two drivers can be named even if its fit fails.
            rhos.put(currency, 0.0);
        }
        if (given.getLmm().hasAdjustment()) {
            adjustment = AllickAdjustment.of(
                    place.at("lmm").at("adjustment"), given.getLmm().getAdjustment(), currency, market);
        }
        Model model = calibrated(place, given, log);
        if (model == null) {
            failed = true;
            return;
        }
        // The fitted job holds this very message, so that it resolves to the same bits.
        log.job().setModels(place.index(), model);
        switch (model.getKindCase()) {
            case HULL_WHITE ->
                rates.put(
                        currency, new Rates(discount, List.of(hullWhite(place.at("hullWhite"), model.getHullWhite()))));
            case G2 -> rates.put(currency, new Rates(discount, g2(place.at("g2"), currency, model.getG2())));
            case LMM -> {
                lmm = LmmResolver.resolve(place.at("lmm"), model.getLmm(), currency, market);
                failed = lmm == null;
            }
            case KIND_NOT_SET -> place.error("has no model; expected one of hullWhite, g2 and lmm");
        }
    }

    /** The model with explicit parameters; null if they cannot be found, for a cause that has been reported. */
    private @Nullable Model calibrated(FieldPath place, Model given, FitLog log) {
        String currency = given.getCurrency();
        if (given.getHullWhite().hasCalibration()) {
            HullWhite fitted = new GaussianCalibrator(market, currency, log)
                    .hullWhite(place.at("hullWhite"), given.getHullWhite());
            return fitted == null
                    ? null
                    : given.toBuilder().setHullWhite(fitted).build();
        }
        if (given.getG2().hasCalibration()) {
            G2 fitted = new GaussianCalibrator(market, currency, log).g2(place.at("g2"), given.getG2());
            return fitted == null ? null : given.toBuilder().setG2(fitted).build();
        }
        if (given.hasLmm()) {
            Lmm fitted = new LmmCalibrator(market, currency, log).fit(place.at("lmm"), given.getLmm());
            return fitted == null ? null : given.toBuilder().setLmm(fitted).build();
        }
        return given;
    }

    private Factor hullWhite(FieldPath place, HullWhite model) {
        return new Factor(
                Range.MEAN_REVERSION.require(
                        place.at("meanReversion"), model.hasMeanReversion(), model.getMeanReversion()),
                market.timeAxis().steps(place, "volatility", model.getVolatilityList(), Range.FACTOR_VOLATILITY));
    }

    private List<Factor> g2(FieldPath place, String currency, G2 model) {
        rhos.put(currency, Range.CORRELATION.require(place.at("rho"), model.hasRho(), model.getRho()));
        return List.of(
                new Factor(
                        Range.MEAN_REVERSION.require(place.at("a"), model.hasA(), model.getA()),
                        market.timeAxis().steps(place, "sigma", model.getSigmaList(), Range.FACTOR_VOLATILITY)),
                new Factor(
                        Range.MEAN_REVERSION.require(place.at("b"), model.hasB(), model.getB()),
                        market.timeAxis().steps(place, "eta", model.getEtaList(), Range.FACTOR_VOLATILITY)));
    }

    /** Returns the places of those that ask for a calibration, by foreign currency. */
    private Map<String, FieldPath> readFxModels(
            FieldPath root, Job job, Set<String> modelled, FxCalibrator calibrator) {
        Map<String, FieldPath> toCalibrate = new TreeMap<>();
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < job.getFxModelsCount(); i++) {
            FieldPath place = root.at("fxModels", i);
            Conventions.Pair pair =
                    Conventions.pair(place.at("pair"), job.getFxModels(i).getPair(), market.currency());
            boolean calibrated = job.getFxModels(i).hasCalibration();
            place.refuse(
                    "volatility",
                    calibrated && job.getFxModels(i).getVolatilityCount() > 0,
                    "is given beside `calibration`, which finds it; expected one or the other");
            StepFunction volatility = calibrated
                    ? StepFunction.constant(0)
                    : market.timeAxis()
                            .steps(
                                    place,
                                    "volatility",
                                    job.getFxModels(i).getVolatilityList(),
                                    Range.LOGNORMAL_VOLATILITY);
            String foreign = pair == null ? null : Conventions.foreign(pair, market.currency());
            if (foreign != null && place.at("pair").unique(foreign, "a pair", seen)) {
                fxVolatilities.put(foreign, volatility);
                if (calibrated) {
                    calibrator.require(
                            place.at("calibration"), job.getFxModels(i).getPair(), foreign);
                    toCalibrate.put(foreign, place);
                }
                if (!modelled.contains(foreign)) {
                    place.at("pair").error(foreign + " has no interest-rate model; expected an entry for it in models");
                }
            }
        }
        return toCalibrate;
    }

    private List<List<Double>> correlations(FieldPath root, Job job) {
        if (currencies.codes().size() == 1) {
            if (job.getCorrelationsCount() > 0) {
                root.at("correlations")
                        .error(
                                "is given for a single currency; the factors of g2 are correlated by its `rho`, and those of an lmm are independent");
            }
            double rho = rhos.getOrDefault(market.currency(), 0.0);
            return currencies.drivers() == 2 ? List.of(List.of(1.0, rho), List.of(rho, 1.0)) : List.of(List.of(1.0));
        }
        double[][] matrix =
                MatrixUtils.createRealIdentityMatrix(currencies.drivers()).getData();
        Set<Integer> firstOfTwo = new HashSet<>();
        rhos.forEach((currency, rho) -> {
            int first = currencies.layout().factorsOf(currencies.codes().indexOf(currency))[0];
            matrix[first][first + 1] = rho;
            matrix[first + 1][first] = rho;
            firstOfTwo.add(first);
        });
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < job.getCorrelationsCount(); i++) {
            FieldPath place = root.at("correlations", i);
            Correlation given = job.getCorrelations(i);
            Currencies.SignedDriver first = currencies.driver(place.at("first"), given.getFirst());
            Currencies.SignedDriver second = currencies.driver(place.at("second"), given.getSecond());
            double value = Range.CORRELATION.check(place.at("value"), given.getValue());
            if (first == null || second == null) {
                continue;
            }
            int row = Math.min(first.number(), second.number());
            int column = Math.max(first.number(), second.number());
            if (row == column) {
                place.at("second")
                        .error("'" + given.getSecond() + "' is the same driver as '" + given.getFirst()
                                + "'; expected two different ones");
            } else if (column == row + 1 && firstOfTwo.contains(row)) {
                place.error("is between the two factors of one g2 model; expected it as that model's `rho`");
            } else if (place.unique(
                    currencies.driverName(row) + " with " + currencies.driverName(column), "two drivers", seen)) {
                matrix[row][column] = first.sign() * second.sign() * value;
                matrix[column][row] = matrix[row][column];
            }
        }
        requirePositiveSemiDefinite(root.at("correlations"), new PrincipalComponents(matrix), currencies::driverName);
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }

    static void requirePositiveSemiDefinite(
            FieldPath place, PrincipalComponents components, IntFunction<String> names) {
        if (!components.isPositiveSemiDefinite()) {
            place.error("the correlation matrix is not positive semi-definite (it has an eigenvalue of "
                    + Range.show(components.leastEigenvalue()) + "); the correlations among "
                    + components.weakestVariables().mapToObj(names).collect(Collectors.joining(", "))
                    + " contradict each other");
        }
    }
}
