package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.CreditAdjustment;
import io.xvagrid.engine.adjustment.ExpectedPositiveExposure;
import io.xvagrid.engine.adjustment.FundingAdjustment;
import io.xvagrid.engine.adjustment.Quadrature;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.statistics.Mean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads one netting set's figures from the tally of all paths. Series run over every date, the valuation date first. */
public final class SetFigures {
    /** A regression's mean squared error on a date, and that over the variance of the reference if it has any. */
    public record FitError(int date, double mse, OptionalDouble rse) {}

    /** A variance below this share of the mean square is rounding. */
    private static final double NO_VARIANCE = 1e-12;

    private final ExposureSpec spec;
    private final Tally tally;
    private final PricedSet set;
    private final int owner;
    private final Mean npv;
    private final Mean openingCollateral;
    private final Mean exposureToday;
    private final List<Mean> discountedEe;
    private final List<Mean> discountedEne;
    private final Profile profile;

    private SetFigures(ExposureSpec spec, Tally tally, PricedSet set, int owner) {
        this.spec = spec;
        this.tally = tally;
        this.set = set;
        this.owner = owner;
        npv = set.npv();
        openingCollateral = openingCollateral(set);
        exposureToday = today(set, 1);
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
            sum = sum.plus(weights[0], today(sets.get(owner), 1));
            for (int date = 1; date <= sets.get(owner).lastDate(); date++) {
                sum = sum.plus(
                        weights[date],
                        sets.get(owner).withTrainingNoise(tally.mean(Series.DISCOUNTED_EE, owner, 0, date, paths)));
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
        return cva(set.credit());
    }

    /** The CVA against any credit curve, which needs no new simulation. */
    public Mean cva(CreditCurve credit) {
        return CreditAdjustment.of(discountedEe, credit, spec.days(), spec.quadrature());
    }

    public Mean dva() {
        return CreditAdjustment.of(discountedEne, spec.own().credit(), spec.days(), spec.quadrature());
    }

    public Mean cvaFirstToDefault() {
        return CreditAdjustment.firstToDefault(
                discountedEe, set.credit(), spec.own().credit(), spec.days(), spec.quadrature());
    }

    public Mean dvaFirstToDefault() {
        return CreditAdjustment.firstToDefault(
                discountedEne, spec.own().credit(), set.credit(), spec.days(), spec.quadrature());
    }

    /** The costs less the benefits. */
    public Mean totalXva() {
        return cva().plus(-1, dva()).plus(fca()).plus(-1, fba());
    }

    public Mean fca() {
        return funding(discountedEe, spec.own().borrowingSpread());
    }

    public Mean fba() {
        return funding(discountedEne, spec.own().lendingSpread());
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
                .plus(lossWeightToday(), set.npvs().get(trade).positivePart());
    }

    public Mean allocatedCva(int trade) {
        return mean(Series.ALLOCATED_CVA, trade, 0).plus(lossWeightToday(), shareToday(trade));
    }

    /** A trade's share of ee, from the valuation date for as long as it has one. */
    public List<Mean> allocatedEe(int trade) {
        List<Mean> shares = new ArrayList<>(List.of(shareToday(trade)));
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

    private Mean funding(List<Mean> discountedExposure, double spread) {
        return FundingAdjustment.of(
                discountedExposure, spread, set.credit(), spec.own().credit(), spec.days(), spec.quadrature());
    }

    /** Over one year, or over the set's life if that is shorter. */
    private Mean firstYearAverage(List<Mean> ee, Quadrature rule) {
        return ExpectedPositiveExposure.average(
                ee, spec.days(), Math.min(spec.oneYearDay(), set.terms().lastPayDay()), rule);
    }

    /** The rule of {@link Allocation} on the valuation date. */
    private Mean shareToday(int trade) {
        Mean value = set.npvs().get(trade);
        CollateralTerms terms = set.terms().collateral();
        if (!set.terms().netting()) {
            return value.positivePart();
        }
        if (exposureToday.value() == 0 || set.terms().trades().get(trade).lastPayDay() == 0) {
            return Mean.ZERO;
        }
        if (terms == null) {
            return value;
        }
        double due = terms.call(npv.value());
        long alive = set.terms().trades().stream()
                .filter(other -> other.lastPayDay() > 0)
                .count();
        return value.times(due == 0 ? 1 : 1 - due / npv.value())
                .plus(Mean.exact((due - openingCollateral.value()) / (double) alive));
    }

    /** Today's positive exposure, or with the sign -1 the negative one. */
    private static Mean today(PricedSet set, int sign) {
        List<Mean> parts = set.terms().netting() ? List.of(set.npv().plus(-1, openingCollateral(set))) : set.npvs();
        return parts.stream().map(part -> part.times(sign).positivePart()).reduce(Mean.ZERO, Mean::plus);
    }

    private static Mean openingCollateral(PricedSet set) {
        CollateralTerms terms = set.terms().collateral();
        return terms == null || set.terms().lastPayDay() == 0
                ? Mean.ZERO
                : Mean.exact(terms.openingBalance(set.npv().value()) + terms.independentAmount());
    }

    private Mean mean(Series series, int item, int date) {
        return set.withTrainingNoise(tally.mean(series, owner, item, date, spec.paths()));
    }

    private List<Mean> series(Series series, int item, Mean today) {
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
