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

    /** Makes the valuer of a claim's later events, on paths that have not exercised. */
    private interface Continuation {
        Valuer start(Claim claim, TrainedClaim trained, SimulatedMarket market);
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

    /** Values regressed claims by their fits. Call it before the timeline starts. */
    public Valuer start(Timeline timeline, ExerciseListener listener) {
        return start(timeline, listener, (claim, trained, market) -> trained.start(claim, market));
    }

    /** Values regressed claims by inner simulations, which call the checkpoint often. */
    public Valuer startNested(Timeline timeline, ExerciseListener listener, int innerPaths, Runnable checkpoint) {
        return start(
                timeline,
                listener,
                (claim, trained, market) -> new NestedValuer(market, claim, trained, innerPaths, checkpoint));
    }

    /**
     * Values the difference that the sign-only estimator (Joshi and Kwon) adds: what each path will go on to realise from
     * the regressed claims, less their regressed value.
     *
     * @param ahead the same paths again, to be finished before the first value is read
     */
    public Valuer startForesight(Timeline timeline, Timeline ahead) {
        CurrencySum sum = new CurrencySum(timeline);
        for (TrainedTrade trade : trades) {
            for (int i = 0; i < trade.claims().size(); i++) {
                Claim claim = trade.planned().claims().get(i);
                SimulatedMarket market = timeline.market(claim.currency());
                SimulatedMarket later = ahead.market(claim.currency());
                double[] total =
                        new ClaimTracker(later, claim, 0, trade.claims().get(i).start(claim, later)).deflatedSum();
                Valuer fitted = trade.claims().get(i).start(claim, market);
                ClaimTracker tracker = new ClaimTracker(market, claim, 0, fitted);
                sum.add(claim.currency(), claim.position(), toCome(market, total, tracker.deflatedSum()));
                sum.add(claim.currency(), -claim.position(), whileAlive(market, claim, tracker, fitted));
            }
        }
        return sum;
    }

    private Valuer start(Timeline timeline, ExerciseListener listener, Continuation continuation) {
        CurrencySum sum = new CurrencySum(timeline);
        books.forEach((currency, book) -> sum.add(currency, 1, book.start(timeline.market(currency))));
        for (int place = 0; place < trades.size(); place++) {
            TrainedTrade trade = trades.get(place);
            int reported = place;
            ClaimTracker.Listener report = (event, happened, payoff) -> listener.onExercise(reported, event, happened);
            for (PlannedTrade.European european : trade.planned().europeans()) {
                SimulatedMarket market = timeline.market(european.claim().currency());
                Valuer formula = european.formula().start(market);
                addRight(sum, market, european.claim(), formula, formula, report);
            }
            for (int i = 0; i < trade.claims().size(); i++) {
                Claim claim = trade.planned().claims().get(i);
                SimulatedMarket market = timeline.market(claim.currency());
                Valuer later = continuation.start(claim, trade.claims().get(i), market);
                if (claim instanceof RightClaim right) {
                    addRight(sum, market, right, trade.claims().get(i).start(claim, market), later, report);
                } else {
                    sum.add(claim.currency(), 1, ((FlowClaim) claim).startKnown(market));
                    sum.add(claim.currency(), 1, out -> {
                        if (market.day() < claim.lastEventDay()) {
                            later.addValue(out);
                        }
                    });
                }
            }
        }
        return sum;
    }

    private static void addRight(
            CurrencySum sum,
            SimulatedMarket market,
            RightClaim claim,
            Valuer rule,
            Valuer option,
            ClaimTracker.Listener report) {
        ClaimTracker tracker = new ClaimTracker(market, claim, 0, rule);
        Settlements settlements = new Settlements(market, claim);
        tracker.listen(settlements);
        tracker.listen(report);
        sum.add(claim.currency(), claim.position(), settlements);
        sum.add(claim.currency(), claim.position(), whileAlive(market, claim, tracker, option));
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
