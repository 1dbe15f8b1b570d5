package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.CreditAdjustment;
import io.xvagrid.engine.adjustment.ExpectedPositiveExposure;
import io.xvagrid.engine.adjustment.FundingAdjustment;
import io.xvagrid.engine.adjustment.Quadrature;
import io.xvagrid.engine.adjustment.WrongWay;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.PathBlocks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one netting set's figures from the tally of all paths. Series run over every date, the valuation date first. */
public final class SetFigures {
    /** A regression's mean squared error on a date, and that over the variance of the reference if it has any. */
    public record FitError(int date, double mse, OptionalDouble rse) {}

    /** One path on one date, before collateral. The numeraire is 1 today. */
    public record PathPoint(double value, double collateral, double numeraire, double initialMargin) {}

    /** A variance below this share of the mean square is rounding. */
    private static final double NO_VARIANCE = 1e-12;

    private final ExposureSpec spec;
    private final Tally tally;
    private final PricedSet set;
    private final int owner;
    private final Mean npv;
    private final Mean openingCollateral;
    private final Mean exposureToday;
    private final Mean todayAtDefault;
    private final List<Mean> discountedEe;
    private final List<Mean> discountedEne;
    private final Profile profile;

    /** Each is read for the set's row, its counterparty's and their totals. */
    private final Map<String, Mean> adjustments = new HashMap<>();

    private SetFigures(ExposureSpec spec, Tally tally, PricedSet set, int owner) {
        this.spec = spec;
        this.tally = tally;
        this.set = set;
        this.owner = owner;
        npv = set.npv();
        openingCollateral = openingCollateral(set);
        exposureToday = today(set, 1);
        todayAtDefault = todayAtDefault(set);
        discountedEe = series(Series.DISCOUNTED_EE, 0, exposureToday);
        discountedEne = series(Series.DISCOUNTED_ENE, 0, today(set, -1));
        profile = profileUnder(0);
    }

    /** The figures of each counterparty's sets, given as they were to {@link BlockSweep}. */
    public static List<SetFigures> of(ExposureSpec spec, Tally tally, List<PricedSet> sets, int firstOwner) {
        return IntStream.range(0, sets.size())
                .mapToObj(i -> new SetFigures(spec, tally, sets.get(i), firstOwner + i))
                .toList();
    }

    /** The total CVA of a group's sets from a tally of only this many paths. */
    public static Mean runningCva(ExposureSpec spec, Tally tally, List<PricedSet> sets, int paths) {
        Mean sum = Mean.ZERO;
        for (int owner = 0; owner < sets.size(); owner++) {
            double[] weights = CreditAdjustment.weights(sets.get(owner).credit(), spec.days(), spec.quadrature());
            sum = sum.plus(weights[0], todayAtDefault(sets.get(owner)));
            Series exposure = sets.get(owner).requests().wrongWay() == null ? Series.DISCOUNTED_EE : Series.AT_DEFAULT;
            for (int date = 1; date <= sets.get(owner).lastDate(); date++) {
                sum = sum.plus(
                        weights[date], sets.get(owner).withTrainingNoise(tally.mean(exposure, owner, 0, date, paths)));
            }
        }
        return sum;
    }

    public PricedSet set() {
        return set;
    }

    public Profile profile() {
        return profile;
    }

    public Profile profileUnder(int measure) {
        return new Profile(
                series(Series.EE, measure, exposureToday),
                series(Series.ENE, measure, today(set, -1)),
                quantiles(Series.TAIL, owner, measure, exposureToday));
    }

    public List<Mean> discountedEe() {
        return discountedEe;
    }

    public List<Mean> discountedEne() {
        return discountedEne;
    }

    public List<Mean> collateral() {
        return series(Series.COLLATERAL, 0, openingCollateral);
    }

    public List<Mean> uncollateralizedEe() {
        return series(Series.UNCOLLATERALIZED_EE, 0, npv.positivePart());
    }

    public Mean npv() {
        return npv;
    }

    public Mean cva() {
        return adjustments.computeIfAbsent("cva", name -> cva(set.credit()));
    }

    /** The CVA against another credit curve. Under a copula, it must be one of those that were requested. */
    public Mean cva(CreditCurve credit) {
        return CreditAdjustment.of(atDefault(credit), credit, spec.days(), spec.quadrature());
    }

    /** Under wrong-way risk, the CVA without it. */
    public Optional<Mean> cvaIndependent() {
        return wrongWay().map(any -> CreditAdjustment.of(discountedEe, set.credit(), spec.days(), spec.quadrature()));
    }

    /** Under wrong-way risk, the exposure given a default in the interval up to each date, under its forward measure. */
    public Optional<List<Mean>> eeGivenDefault() {
        return wrongWay().map(any -> {
            List<Mean> discounted = atDefault(set.credit());
            GaussianRates rates = spec.gaussian().rates(0);
            return IntStream.range(0, discounted.size())
                    .mapToObj(date -> discounted
                            .get(date)
                            .times(StrictMath.exp(-rates.logDiscount(spec.days().get(date)))))
                    .toList();
        });
    }

    public CostFigures costs() {
        return new CostFigures(spec, this);
    }

    /** One of the paths that were requested. */
    public PathPoint pathPoint(int path, int date) {
        if (date == 0) {
            return new PathPoint(
                    npv.value(),
                    openingCollateral.value(),
                    1,
                    set.openingMargin().value());
        }
        double[] numbers = tally.numbers(Series.LISTED_PATHS, owner, path / PathBlocks.SIZE, date);
        int count = numbers.length / 4;
        int place = path % PathBlocks.SIZE;
        return new PathPoint(
                numbers[place], numbers[count + place], numbers[2 * count + place], numbers[3 * count + place]);
    }

    public Mean dva() {
        return adjustments.computeIfAbsent(
                "dva", name -> CreditAdjustment.of(discountedEne, spec.own().credit(), spec.days(), spec.quadrature()));
    }

    public Mean cvaFirstToDefault() {
        return CreditAdjustment.firstToDefault(
                atDefault(set.credit()), set.credit(), spec.own().credit(), spec.days(), spec.quadrature());
    }

    public Mean dvaFirstToDefault() {
        return CreditAdjustment.firstToDefault(
                discountedEne, spec.own().credit(), set.credit(), spec.days(), spec.quadrature());
    }

    /** The costs less the benefits. */
    public Mean totalXva() {
        CostFigures costs = costs();
        return Stream.of(costs.mva(), costs.colva(), costs.kva())
                .flatMap(Optional::stream)
                .reduce(cva().plus(-1, dva()).plus(fca()).plus(-1, fba()), Mean::plus);
    }

    public Mean fca() {
        return adjustments.computeIfAbsent("fca", name -> funding(1, set.credit()));
    }

    public Mean fba() {
        return adjustments.computeIfAbsent("fba", name -> funding(-1, set.credit()));
    }

    /** FCA, or with the side -1 FBA, against any credit curve of the counterparty. */
    public Mean funding(int side, CreditCurve credit) {
        return FundingAdjustment.of(
                side > 0 ? funded(discountedEe, Series.FUNDED_EE, 1) : funded(discountedEne, Series.FUNDED_ENE, -1),
                side > 0 ? spec.own().borrowingSpread() : spec.own().lendingSpread(),
                credit,
                spec.own().credit(),
                spec.days(),
                spec.quadrature());
    }

    public Mean epe() {
        return firstYearAverage(profile.ee(), spec.quadrature());
    }

    /** Basel prescribes the end-point sum for this, whatever the grid. */
    public Mean effectiveEpe() {
        return firstYearAverage(profile.effectiveEe(), Quadrature.END_POINT);
    }

    public Mean eadImm() {
        return ExpectedPositiveExposure.ead(effectiveEpe());
    }

    /** The IMM EAD that the set would have without its collateral. */
    public Mean uncollateralizedEad() {
        List<Mean> ee = set.terms().collateral() == null ? profile.ee() : uncollateralizedEe();
        return ExpectedPositiveExposure.ead(
                firstYearAverage(ExpectedPositiveExposure.effectiveEe(ee), Quadrature.END_POINT));
    }

    public Mean exerciseProbability(int trade, int exercise) {
        return mean(Series.EXERCISED, trade, exercise);
    }

    /** Empty for a trade without a regression and a reference. */
    public List<FitError> fitErrors(int trade) {
        List<FitError> errors = new ArrayList<>();
        for (int date = 1; tally.has(Series.SQUARED_ERROR, owner, trade, date); date++) {
            double mse = mean(Series.SQUARED_ERROR, trade, date).value();
            double mean = mean(Series.REFERENCE, trade, date).value();
            double square = mean(Series.SQUARED_REFERENCE, trade, date).value();
            double variance = square - mean * mean;
            errors.add(new FitError(
                    date,
                    mse,
                    variance > NO_VARIANCE * square ? OptionalDouble.of(mse / variance) : OptionalDouble.empty()));
        }
        return errors;
    }

    public Mean standaloneCva(int trade) {
        return mean(Series.STANDALONE_CVA, trade, 0)
                .plus(lossWeightToday(), set.npvsAtDefault().get(trade).positivePart());
    }

    public Mean allocatedCva(int trade) {
        return mean(Series.ALLOCATED_CVA, trade, 0).plus(lossWeightToday(), shareToday(trade, true));
    }

    /** A trade's share of ee, from the valuation date for as long as it has one. */
    public List<Mean> allocatedEe(int trade) {
        List<Mean> shares = new ArrayList<>(List.of(shareToday(trade, false)));
        while (tally.has(Series.ALLOCATED_EE, owner, trade, shares.size())) {
            shares.add(mean(Series.ALLOCATED_EE, trade, shares.size()));
        }
        return shares;
    }

    /** The paths tally the losses of the later dates only. */
    private double lossWeightToday() {
        List<Integer> firstInterval =
                spec.days().subList(0, Math.min(2, spec.days().size()));
        return CreditAdjustment.weights(set.credit(), firstInterval, spec.quadrature())[0];
    }

    private Optional<WrongWay> wrongWay() {
        return Optional.ofNullable(set.requests().wrongWay());
    }

    /** The discounted exposure given a default on each date. */
    private List<Mean> atDefault(CreditCurve credit) {
        if (wrongWay().isEmpty()) {
            return discountedEe;
        }
        boolean own = wrongWay().orElseThrow().copula() == null || credit.equals(set.credit());
        int bumped = set.requests().bumpedCredits().indexOf(credit);
        if (!own && bumped < 0) {
            throw new IllegalArgumentException("the paths were not weighed for this credit curve");
        }
        return series(Series.AT_DEFAULT, own ? 0 : 1 + bumped, todayAtDefault(set));
    }

    /** Segregated margin funds nothing, so funding is of the exposure before it. */
    private List<Mean> funded(List<Mean> exposure, Series beforeMargin, int sign) {
        return set.terms().initialMargin() == null
                ? exposure
                : series(
                        beforeMargin,
                        0,
                        npv.plus(-1, openingCollateral).times(sign).positivePart());
    }

    Mean funding(List<Mean> discountedExposure, double spread) {
        return FundingAdjustment.of(
                discountedExposure, spread, set.credit(), spec.own().credit(), spec.days(), spec.quadrature());
    }

    /** Over one year, or over the set's life if that is shorter. */
    private Mean firstYearAverage(List<Mean> ee, Quadrature rule) {
        return ExpectedPositiveExposure.average(
                ee, spec.days(), Math.min(spec.oneYearDay(), set.terms().lastPayDay()), rule);
    }

    /** The rule of {@link Allocation} on the valuation date. */
    private Mean shareToday(int trade, boolean atDefault) {
        Mean value = (atDefault ? set.npvsAtDefault() : set.npvs()).get(trade);
        CollateralTerms terms = set.terms().collateral();
        if (!set.terms().netting()) {
            return value.positivePart();
        }
        if ((atDefault ? todayAtDefault : exposureToday).value() == 0
                || set.terms().trades().get(trade).lastPayDay() == 0) {
            return Mean.ZERO;
        }
        if (terms == null) {
            return value;
        }
        double due = terms.call(npv.value());
        long alive = set.terms().trades().stream()
                .filter(other -> other.lastPayDay() > 0)
                .count();
        Mean own = set.npvs().get(trade);
        Mean uncovered = own.times(due == 0 ? 1 : 1 - due / npv.value())
                .plus(Mean.exact((due - openingCollateral.value()) / (double) alive));
        if (atDefault && set.requests().wrongWay() != null) {
            uncovered = value.plus(-set.collateralAtDefault(), own.plus(-1, uncovered));
        }
        return uncovered.plus(-1.0 / (double) alive, set.openingMargin());
    }

    /** Today's positive exposure, or with the sign -1 the negative one. */
    private static Mean today(PricedSet set, int sign) {
        return today(set, sign, set.npvs(), 1);
    }

    private static Mean todayAtDefault(PricedSet set) {
        return today(set, 1, set.npvsAtDefault(), set.collateralAtDefault());
    }

    private static Mean today(PricedSet set, int sign, List<Mean> npvs, double collateralFactor) {
        List<Mean> parts = set.terms().netting()
                ? List.of(npvs.stream().reduce(Mean.ZERO, Mean::plus).plus(-collateralFactor, openingCollateral(set)))
                : npvs;
        return parts.stream()
                .map(part -> part.times(sign).plus(-1, set.openingMargin()).positivePart())
                .reduce(Mean.ZERO, Mean::plus);
    }

    static Mean openingCollateral(PricedSet set) {
        CollateralTerms terms = set.terms().collateral();
        return terms == null || set.terms().lastPayDay() == 0
                ? Mean.ZERO
                : Mean.exact(terms.openingBalance(set.npv().value()) + terms.independentAmount());
    }

    private Mean mean(Series series, int item, int date) {
        return set.withTrainingNoise(tally.mean(series, owner, item, date, spec.paths()));
    }

    List<Mean> series(Series series, int item, Mean today) {
        return IntStream.range(0, spec.days().size())
                .mapToObj(date -> date == 0 ? today : mean(series, item, date))
                .toList();
    }

    List<List<Mean>> quantiles(Series series, int tailOwner, int item, Mean today) {
        return IntStream.range(0, spec.days().size())
                .mapToObj(date -> date == 0
                        ? Collections.nCopies(spec.pfeLevels().size(), today)
                        : tally.quantiles(series, tailOwner, item, date))
                .toList();
    }
}
