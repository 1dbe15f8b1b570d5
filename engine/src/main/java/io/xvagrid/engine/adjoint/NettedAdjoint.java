package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.Readings;
import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.adjoint.paths.Replay;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.trade.RateFlow;
import io.xvagrid.engine.valuation.FlowBook;
import io.xvagrid.engine.valuation.Interpolants;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.portfolio.Portfolio;
import io.xvagrid.engine.valuation.portfolio.TrainedTrade;
import io.xvagrid.engine.valuation.training.ContinuationValue;
import io.xvagrid.engine.valuation.training.RightClaim;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Trades that are netted with each other: a netting set, or one trade of a set without netting. */
final class NettedAdjoint {
    /** One currency's optionlets and FRAs before they fix, and the same by the day on which their weights stop waiting. */
    private record Options(FlowBook unfixed, NavigableMap<Integer, BookAdjoint> byPayoffDay, int lastFixingDay) {}

    /** A known amount that bumps move all the same, with its change under each. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record MovingAmount(int currency, int payDay, double[] changes) {}

    private final List<TrainedTrade> trades;
    private final Losses.Schedule schedule;
    private final double npv;
    private final GaussianModel model;
    private final Portfolio portfolio;
    private final Map<Integer, List<Flow>> flows = new TreeMap<>();
    private final Map<Integer, BookAdjoint> books = new TreeMap<>();
    private final Map<Integer, Options> options = new TreeMap<>();
    private final List<RightAdjoint> rights = new ArrayList<>();
    private final Map<List<Integer>, MovingAmount> movingAmounts = new LinkedHashMap<>();

    /** By bump, the change in today's value of all that has a closed form. */
    private final double[] npvChanges;

    NettedAdjoint(List<TrainedTrade> trades, double npv, Losses.Schedule schedule, GaussianModel model, int bumps) {
        this.trades = trades;
        this.npv = npv;
        this.schedule = schedule;
        this.model = model;
        npvChanges = new double[bumps];
        portfolio = new Portfolio(trades);
        Map<Integer, Double> notionals = new HashMap<>();
        for (TrainedTrade trade : trades) {
            for (Holding holding : trade.planned().trade().holdings()) {
                flows.computeIfAbsent(holding.currency(), key -> new ArrayList<>())
                        .addAll(holding.flows());
                notionals.merge(holding.currency(), holding.notional(), Double::sum);
            }
            trade.planned()
                    .europeans()
                    .forEach(european -> rights.add(new RightAdjoint(
                            european.claim(),
                            european.formula()::start,
                            false,
                            model.rates(european.claim().currency()))));
            for (int i = 0; i < trade.claims().size(); i++) {
                RightClaim claim = (RightClaim) trade.planned().claims().get(i);
                ContinuationValue fitted = trade.claims().get(i).byPass().get(0);
                rights.add(new RightAdjoint(
                        claim, market -> fitted.start(claim, market), true, model.rates(claim.currency())));
            }
        }
        flows.forEach((currency, own) -> {
            books.put(currency, new BookAdjoint(currency, model.rates(currency), own, false));
            options.put(
                    currency, options(currency, new SortedFlows(own).nonlinear, notionals.getOrDefault(currency, 0.0)));
        });
    }

    /** A payoff is read on the first valued day from its fixing, if there is one before it is paid. That spares a day. */
    private Options options(int currency, List<RateFlow> nonlinear, double notional) {
        Map<Integer, List<RateFlow>> byDay = new TreeMap<>();
        for (RateFlow flow : nonlinear) {
            if (flow.fixingDay() > 0) {
                int day = IntStream.of(schedule.days())
                        .filter(valued -> valued >= flow.fixingDay() && valued < flow.payDay())
                        .findFirst()
                        .orElse(flow.fixingDay());
                byDay.computeIfAbsent(day, key -> new ArrayList<>()).add(flow);
            }
        }
        NavigableMap<Integer, BookAdjoint> payoffs = new TreeMap<>();
        byDay.forEach((day, due) -> payoffs.put(day, new BookAdjoint(currency, model.rates(currency), due, true)));
        return new Options(
                new FlowBook(nonlinear, notional),
                payoffs,
                nonlinear.stream().mapToInt(Flow::fixingDay).max().orElse(0));
    }

    Set<Integer> currencies() {
        return flows.keySet();
    }

    double[] npvChanges() {
        return npvChanges;
    }

    void addReadings(Readings readings) {
        flows.forEach((currency, own) -> {
            IntStream.of(schedule.days()).forEach(day -> readings.addValuation(currency, day));
            SortedFlows sorted = new SortedFlows(own);
            sorted.floating.forEach(flow -> readings.addFixing(currency, flow, false));
            sorted.nonlinear.forEach(flow -> readings.addFixing(currency, flow, true));
        });
        options.forEach(
                (currency, own) -> own.byPayoffDay().keySet().forEach(day -> readings.addValuation(currency, day)));
        rights.forEach(right -> right.addReadings(readings));
    }

    /** Works out what one bump does today. Takes the trades that it compiles to other known amounts, by id. */
    void prepare(int bump, MarketShift shift, TodayChanges today, Map<String, CompiledTrade> recompiled) {
        double change = 0;
        for (Map.Entry<Integer, BookAdjoint> book : books.entrySet()) {
            for (BookAdjoint.Unfixed term : book.getValue().terms()) {
                change += model.spot(book.getKey()) * term.value() * shift.change(term.term());
            }
        }
        for (TrainedTrade trade : trades) {
            change += today.ofOptions(trade.planned());
            CompiledTrade other = recompiled.get(trade.planned().trade().id());
            for (int i = 0; other != null && i < other.holdings().size(); i++) {
                change += noteAmounts(
                        bump,
                        shift,
                        trade.planned().trade().holdings().get(i),
                        other.holdings().get(i));
            }
        }
        npvChanges[bump] = change;
    }

    /** Returns what the changed amounts add to today's value. */
    private double noteAmounts(int bump, MarketShift shift, Holding holding, Holding bumped) {
        List<FixedFlow> before = new SortedFlows(holding.flows()).fixed;
        List<FixedFlow> after = new SortedFlows(bumped.flows()).fixed;
        double value = 0;
        for (int i = 0; i < before.size(); i++) {
            Term bond = Term.bond(holding.currency(), before.get(i).payDay());
            double change = (after.get(i).amount() - before.get(i).amount()) * (1 + shift.change(bond));
            if (change != 0) {
                movingAmounts.computeIfAbsent(
                                List.of(bond.currency(), bond.pay()),
                                key -> new MovingAmount(bond.currency(), bond.pay(), new double[npvChanges.length]))
                        .changes()[bump] += change;
                value += change * model.spot(bond.currency()) * bond.discount(model.rates(bond.currency()));
            }
        }
        return value;
    }

    /**
     * Sweeps one block. What goes through the market is left in the derivatives, and the rest is added to the changes.
     *
     * @param weightChanges by bump, where it moves the dates' weights through the credit curves
     */
    void sweep(Derivatives out, Interpolants interpolants, Map<Integer, double[][]> weightChanges, double[][] changes) {
        Losses losses = new Losses(schedule, values(out.paths(), interpolants), out.paths());
        NavigableMap<Integer, PathWeights> weights = losses.backward(out);
        NavigableMap<Integer, PathWeights> later = weights.tailMap(0, false);
        boolean collateralised = schedule.terms() != null;
        books.forEach((currency, book) -> {
            book.add(later, out);
            OptionWeights waiting = new OptionWeights(currency, weights, collateralised, out, interpolants);
            Options own = Objects.requireNonNull(options.get(currency));
            own.byPayoffDay()
                    .forEach((day, payoffs) -> payoffs.add(new TreeMap<>(Map.of(day, waiting.before(day))), out));
            later.headMap(own.lastFixingDay()).keySet().forEach(waiting.follow(own.unfixed()::startUnfixed, 1)::stay);
            rights.stream()
                    .filter(right -> right.currency() == currency)
                    .forEach(right -> right.add(weights, waiting, losses, out, interpolants));
            waiting.finish();
        });
        double[] today = Objects.requireNonNull(weights.get(0)).sums();
        for (int bump = 0; bump < changes.length; bump++) {
            PathWeights.addSums(npvChanges[bump], today, changes[bump]);
        }
        movingAmounts.values().forEach(amount -> addMovingAmount(amount, later, out.paths(), changes));
        addCreditChanges(losses, weightChanges, changes);
        weights.values().forEach(PathWeights::release);
        losses.release();
    }

    private double[][] values(RecordedPaths paths, Interpolants interpolants) {
        Timeline timeline = new Timeline(new Replay(paths), interpolants, schedule.days());
        Valuer valuer = portfolio.start(timeline, Portfolio.ExerciseListener.NONE, Portfolio.Method.regressed(0));
        double[][] values = new double[schedule.days().length][];
        values[0] = paths.workspace().filled(npv);
        for (int slot = 1; slot < values.length; slot++) {
            timeline.advanceTo(schedule.days()[slot]);
            values[slot] = paths.workspace().filled(0);
            valuer.addValue(values[slot]);
        }
        return values;
    }

    private static void addMovingAmount(
            MovingAmount amount, NavigableMap<Integer, PathWeights> weights, RecordedPaths paths, double[][] changes) {
        double[] unit = paths.workspace().take();
        weights.headMap(amount.payDay()).forEach((day, weight) -> {
            paths.bonds(amount.currency(), day).bond(amount.payDay(), unit);
            paths.workspace().multiply(unit, paths.deflator(amount.currency(), day), unit);
            double[] sums = weight.sums(unit);
            for (int bump = 0; bump < changes.length; bump++) {
                PathWeights.addSums(amount.changes()[bump], sums, changes[bump]);
            }
        });
        paths.workspace().give(unit);
    }

    private void addCreditChanges(Losses losses, Map<Integer, double[][]> weightChanges, double[][] changes) {
        for (int date = 0; date < schedule.dateSlots().length && !weightChanges.isEmpty(); date++) {
            double[] exposures = losses.exposures(date);
            for (int bump = 0; bump < changes.length; bump++) {
                double[][] moved = weightChanges.get(bump);
                for (int i = 0; moved != null && i < PathWeights.SUMS; i++) {
                    changes[bump][i] += moved[i / Replicates.GROUPS][date] * exposures[i];
                }
            }
        }
    }
}
