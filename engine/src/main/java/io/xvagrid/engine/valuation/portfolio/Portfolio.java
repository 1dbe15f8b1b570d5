package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.valuation.FlowBook;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.training.Claim;
import io.xvagrid.engine.valuation.training.ClaimTracker;
import io.xvagrid.engine.valuation.training.FlowClaim;
import io.xvagrid.engine.valuation.training.NestedValuer;
import io.xvagrid.engine.valuation.training.RightClaim;
import io.xvagrid.engine.valuation.training.TrainedClaim;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Trades that are valued as one sum in the reporting currency, with their closed-form flows netted by currency. Immutable. */
public final class Portfolio {
    /** Hears of each exercise decision. */
    @FunctionalInterface
    public interface ExerciseListener {
        ExerciseListener NONE = (trade, exercise, exercised) -> {};

        /** Takes the trade's place in the portfolio, the exercise's in the trade, and 1 on the paths that exercised. */
        void onExercise(int trade, int exercise, double[] exercised);
    }

    /**
     * How a pass over the paths values the later events of regressed claims.
     *
     * @param pass the position of the pass, and so of its regressions
     * @param innerPaths 0 for the regressed value, or the paths of an inner simulation under the regressed exercise rule
     * @param checkpoint called often by an inner simulation
     */
    public record Method(int pass, int innerPaths, Runnable checkpoint) {
        public static Method regressed(int pass) {
            return new Method(pass, 0, () -> {});
        }

        private Valuer exerciseRule(Claim claim, TrainedClaim trained, SimulatedMarket market) {
            return trained.byPass().get(pass).start(claim, market);
        }

        private Valuer laterEvents(Claim claim, TrainedClaim trained, SimulatedMarket market) {
            return innerPaths == 0
                    ? exerciseRule(claim, trained, market)
                    : new NestedValuer(market, claim, trained.byPass().get(pass), innerPaths, checkpoint);
        }
    }

    private final List<TrainedTrade> trades;
    private final Map<Integer, FlowBook> books = new TreeMap<>();

    public Portfolio(List<TrainedTrade> trades) {
        this.trades = trades;
        Map<Integer, List<Flow>> flows = new TreeMap<>();
        Map<Integer, Double> notionals = new HashMap<>();
        for (TrainedTrade trade : trades) {
            for (Holding holding : trade.planned().closedFlows()) {
                flows.computeIfAbsent(holding.currency(), currency -> new ArrayList<>())
                        .addAll(holding.flows());
                notionals.merge(holding.currency(), holding.notional(), Double::sum);
            }
        }
        flows.forEach((currency, all) -> books.put(currency, new FlowBook(all, notionals.getOrDefault(currency, 0.0))));
    }

    /**
     * Values the difference that the sign-only estimator (Joshi and Kwon) adds: what each path will go on to realise from
     * the regressed claims, less the value that the method gives them.
     *
     * @param ahead the same paths again, to be finished before the first value is read
     */
    public Valuer startForesight(Timeline timeline, Timeline ahead, Method method) {
        CurrencySum sum = new CurrencySum(timeline);
        for (TrainedTrade trade : trades) {
            for (int i = 0; i < trade.claims().size(); i++) {
                Claim claim = trade.planned().claims().get(i);
                SimulatedMarket market = timeline.market(claim.currency());
                SimulatedMarket later = ahead.market(claim.currency());
                TrainedClaim trained = trade.claims().get(i);
                double[] total =
                        new ClaimTracker(later, claim, 0, method.exerciseRule(claim, trained, later)).deflatedSum();
                ClaimTracker tracker = new ClaimTracker(market, claim, 0, method.exerciseRule(claim, trained, market));
                Valuer realised = toCome(market, total, tracker.deflatedSum());
                Valuer valued = whileAlive(market, claim, tracker, method.laterEvents(claim, trained, market));
                sum.add(claim.currency(), claim.position(), trained.scaled(realised, market.workspace()));
                sum.add(claim.currency(), -claim.position(), trained.scaled(valued, market.workspace()));
            }
        }
        return sum;
    }

    /** Call it before the timeline starts. */
    public CurrencySum start(Timeline timeline, ExerciseListener listener, Method method) {
        CurrencySum sum = new CurrencySum(timeline);
        books.forEach((currency, book) -> sum.add(
                new CurrencySum.Reach(currency, book.currenciesRead(), false),
                1,
                book.start(timeline.market(currency))));
        for (int place = 0; place < trades.size(); place++) {
            TrainedTrade trade = trades.get(place);
            int reported = place;
            ClaimTracker.Listener report = (event, happened, payoff) -> listener.onExercise(reported, event, happened);
            for (PlannedTrade.European european : trade.planned().europeans()) {
                SimulatedMarket market = timeline.market(european.claim().currency());
                Valuer formula = european.formula().start(market);
                sum.add(
                        european.claim().currency(),
                        european.claim().position(),
                        right(market, european.claim(), formula, formula, report));
            }
            for (int i = 0; i < trade.claims().size(); i++) {
                Claim claim = trade.planned().claims().get(i);
                SimulatedMarket market = timeline.market(claim.currency());
                TrainedClaim trained = trade.claims().get(i);
                Valuer later = method.laterEvents(claim, trained, market);
                CurrencySum.Reach reach = new CurrencySum.Reach(claim.currency(), claim.currencies(), true);
                if (claim instanceof RightClaim right) {
                    Valuer value = right(market, right, method.exerciseRule(claim, trained, market), later, report);
                    sum.add(reach, claim.position(), trained.scaled(value, market.workspace()));
                } else {
                    sum.add(claim.currency(), 1, ((FlowClaim) claim).startKnown(market));
                    sum.add(reach, 1, out -> {
                        if (market.day() < claim.lastEventDay()) {
                            later.addValue(out);
                        }
                    });
                }
            }
        }
        return sum;
    }

    /** The holder's value of a right: what exercised paths hold, and the option on the others. */
    private static Valuer right(
            SimulatedMarket market, RightClaim claim, Valuer rule, Valuer option, ClaimTracker.Listener report) {
        ClaimTracker tracker = new ClaimTracker(market, claim, 0, rule);
        Settlements settlements = new Settlements(market, claim);
        tracker.listen(settlements);
        tracker.listen(report);
        Valuer unexercised = whileAlive(market, claim, tracker, option);
        return out -> {
            settlements.addValue(out);
            unexercised.addValue(out);
        };
    }

    private static Valuer whileAlive(SimulatedMarket market, Claim claim, ClaimTracker tracker, Valuer later) {
        return out -> {
            if (market.day() < claim.lastEventDay()) {
                double[] value = market.workspace().filled(0);
                later.addValue(value);
                market.workspace().addProduct(value, tracker.alive(), out);
                market.workspace().give(value);
            }
        };
    }

    private static Valuer toCome(SimulatedMarket market, double[] total, double[] soFar) {
        return out -> {
            Workspace workspace = market.workspace();
            double[] deflator = workspace.take();
            double[] rest = workspace.take();
            market.deflator(deflator);
            workspace.addScaled(-1, soFar, total, rest);
            workspace.divide(rest, deflator, rest);
            workspace.add(1, rest, out);
            workspace.give(deflator, rest);
        };
    }
}
