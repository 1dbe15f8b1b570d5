package io.xvagrid.engine.results;

import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.exposure.PricedSet;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.valuation.portfolio.PlannedTrade;
import io.xvagrid.v1.AdjustmentFactor;
import io.xvagrid.v1.AllocatedExposure;
import io.xvagrid.v1.ExerciseProbability;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RegressionFit;
import io.xvagrid.v1.TradeValue;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Writes the tables that have rows for single trades, for one netting set. */
public record TradeRows(ResolvedJob job, ExposureSpec spec, SetFigures figures, JobResult.Builder rows) {
    public void add() {
        PricedSet set = figures.set();
        for (int place = 0; place < set.trades().size(); place++) {
            PlannedTrade trade = set.trades().get(place).planned();
            Mean npv = set.npvs().get(place);
            TradeValue.Builder row = TradeValue.newBuilder()
                    .setTrade(trade.trade().id())
                    .setNettingSet(set.terms().id())
                    .setNpv(npv.value())
                    .setNpvStdErr(npv.stdErr())
                    .setMethod(trade.methodName());
            addExercises(place, trade);
            if (trade.isRegressed()) {
                addFit(place, row);
            }
            if (spec.allocation()) {
                addAllocation(place, row);
            }
            rows.addTrades(row);
        }
        set.scalings()
                .forEach(scaling -> rows.addAdjustmentFactors(AdjustmentFactor.newBuilder()
                        .setTrade(scaling.trade())
                        .setMarketValue(scaling.marketValue())
                        .setModelValue(scaling.modelValue())
                        .setFactor(scaling.factor())
                        .setApplied(scaling.applied())));
    }

    private void addExercises(int place, PlannedTrade trade) {
        List<Integer> days = trade.exerciseDays();
        for (int exercise = 0; exercise < days.size(); exercise++) {
            Mean probability = figures.exerciseProbability(place, exercise);
            rows.addExerciseProbabilities(ExerciseProbability.newBuilder()
                    .setTrade(trade.trade().id())
                    .setDate(date(days.get(exercise)))
                    .setProbability(probability.value())
                    .setProbabilityStdErr(probability.stdErr()));
        }
    }

    private void addFit(int place, TradeValue.Builder trade) {
        List<SetFigures.FitError> errors = figures.fitErrors(place);
        for (SetFigures.FitError error : errors) {
            RegressionFit.Builder row = RegressionFit.newBuilder()
                    .setTrade(trade.getTrade())
                    .setDate(date(spec.days().get(error.date())))
                    .setMse(error.mse());
            error.rse().ifPresent(row::setRse);
            rows.addRegressionFit(row);
        }
        average(errors.stream().mapToDouble(SetFigures.FitError::mse)).ifPresent(trade::setAverageMse);
        average(errors.stream().flatMapToDouble(error -> error.rse().stream())).ifPresent(trade::setAverageRse);
    }

    private void addAllocation(int place, TradeValue.Builder trade) {
        trade.setStandaloneCva(figures.standaloneCva(place).value())
                .setStandaloneCvaStdErr(figures.standaloneCva(place).stdErr())
                .setAllocatedCva(figures.allocatedCva(place).value())
                .setAllocatedCvaStdErr(figures.allocatedCva(place).stdErr());
        List<Mean> shares = figures.allocatedEe(place);
        for (int date = 0; date < shares.size(); date++) {
            rows.addAllocatedExposure(AllocatedExposure.newBuilder()
                    .setTrade(trade.getTrade())
                    .setNettingSet(trade.getNettingSet())
                    .setDate(date(spec.days().get(date)))
                    .setAllocatedEe(shares.get(date).value())
                    .setAllocatedEeStdErr(shares.get(date).stdErr()));
        }
    }

    /** A stream's own average compensates its sum in ways that differ between JDKs. */
    private static OptionalDouble average(DoubleStream values) {
        double[] all = values.toArray();
        return DoubleStream.of(all).reduce(Double::sum).stream()
                .map(sum -> sum / all.length)
                .findFirst();
    }

    private String date(int day) {
        return job.valuationDate().plusDays(day).toString();
    }
}
