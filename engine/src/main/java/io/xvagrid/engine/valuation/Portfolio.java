package io.xvagrid.engine.valuation;

import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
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
        Valuer start(Claim claim, TrainedClaim trained, Scene scene);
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
        return start(timeline, listener, (claim, trained, scene) -> trained.start(claim, scene));
    }

    /** Values regressed claims by inner simulations, which call the checkpoint often. */
    public Valuer startNested(Timeline timeline, ExerciseListener listener, int innerPaths, Runnable checkpoint) {
        return start(
                timeline,
                listener,
                (claim, trained, scene) -> new NestedValuer(scene, claim, trained, innerPaths, checkpoint));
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
                Scene scene = timeline.scene(claim.currency());
                Scene later = ahead.scene(claim.currency());
                double[] total =
                        new Outcomes(later, claim, 0, trade.claims().get(i).start(claim, later)).deflatedSum();
                Valuer fitted = trade.claims().get(i).start(claim, scene);
                Outcomes outcomes = new Outcomes(scene, claim, 0, fitted);
                sum.add(claim.currency(), claim.position(), toCome(scene, total, outcomes.deflatedSum()));
                sum.add(claim.currency(), -claim.position(), whileAlive(scene, claim, outcomes, fitted));
            }
        }
        return sum;
    }

    private Valuer start(Timeline timeline, ExerciseListener listener, Continuation continuation) {
        CurrencySum sum = new CurrencySum(timeline);
        books.forEach((currency, book) -> sum.add(currency, 1, book.start(timeline.scene(currency))));
        for (int place = 0; place < trades.size(); place++) {
            TrainedTrade trade = trades.get(place);
            int reported = place;
            Outcomes.Listener report = (event, happened, payoff) -> listener.onExercise(reported, event, happened);
            for (PlannedTrade.European european : trade.planned().europeans()) {
                Scene scene = timeline.scene(european.claim().currency());
                Valuer formula = european.formula().start(scene);
                addRight(sum, scene, european.claim(), formula, formula, report);
            }
            for (int i = 0; i < trade.claims().size(); i++) {
                Claim claim = trade.planned().claims().get(i);
                Scene scene = timeline.scene(claim.currency());
                Valuer later = continuation.start(claim, trade.claims().get(i), scene);
                if (claim instanceof RightClaim right) {
                    addRight(sum, scene, right, trade.claims().get(i).start(claim, scene), later, report);
                } else {
                    sum.add(claim.currency(), 1, ((FlowClaim) claim).startKnown(scene));
                    sum.add(claim.currency(), 1, out -> {
                        if (scene.day() < claim.lastEventDay()) {
                            later.addValue(out);
                        }
                    });
                }
            }
        }
        return sum;
    }

    private static void addRight(
            CurrencySum sum, Scene scene, RightClaim claim, Valuer rule, Valuer option, Outcomes.Listener report) {
        Outcomes outcomes = new Outcomes(scene, claim, 0, rule);
        Settlements settlements = new Settlements(scene, claim);
        outcomes.listen(settlements);
        outcomes.listen(report);
        sum.add(claim.currency(), claim.position(), settlements);
        sum.add(claim.currency(), claim.position(), whileAlive(scene, claim, outcomes, option));
    }

    private static Valuer whileAlive(Scene scene, Claim claim, Outcomes outcomes, Valuer later) {
        return out -> {
            if (scene.day() < claim.lastEventDay()) {
                double[] value = scene.workspace().filled(0);
                later.addValue(value);
                scene.workspace().addProduct(value, outcomes.alive(), out);
                scene.workspace().give(value);
            }
        };
    }

    private static Valuer toCome(Scene scene, double[] total, double[] soFar) {
        return out -> {
            Workspace workspace = scene.workspace();
            double[] deflator = workspace.take();
            double[] rest = workspace.take();
            scene.deflator(deflator);
            workspace.addScaled(-1, soFar, total, rest);
            workspace.divide(rest, deflator, rest);
            workspace.add(1, rest, out);
            workspace.give(deflator, rest);
        };
    }
}
