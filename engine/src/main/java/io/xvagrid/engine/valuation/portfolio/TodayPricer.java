package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.ModelParameters;
import io.xvagrid.engine.noise.PathSampling;
import io.xvagrid.engine.noise.PathSettings;
import io.xvagrid.engine.simulation.GaussianSimulator;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.valuation.FlowPricer;
import io.xvagrid.engine.valuation.contingent.AssetCovariance;
import io.xvagrid.engine.valuation.contingent.Formula;
import io.xvagrid.engine.valuation.contingent.MarketView;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Prices trades on the valuation date in closed form, in the reporting currency. Not thread-safe. */
public final class TodayPricer {
    private final Simulator simulator;
    private final Workspace workspace = new Workspace(Kernels.scalar(), 1);
    private final Map<Integer, Bonds> bonds = new HashMap<>();

    public TodayPricer(ModelParameters parameters) {
        this(Simulator.of(parameters, new PathSettings(0, PathSampling.SOBOL, List.of())));
    }

    public TodayPricer(Simulator simulator) {
        this.simulator = simulator;
    }

    public PlannedTrade plan(CompiledTrade trade, ValuationSettings.Method method) {
        return new PlannedTrade(trade, method, this::today);
    }

    /**
     * The value of a whole trade.
     *
     * @throws IllegalArgumentException if the model has no closed form for it
     */
    public double npv(CompiledTrade trade) {
        PlannedTrade planned = plan(trade, ValuationSettings.Method.AUTO);
        if (planned.isRegressed()) {
            throw new IllegalArgumentException("trade " + trade.id() + " has no closed form in this model");
        }
        return closedFormPart(planned);
    }

    /** The value of all that is not regressed. */
    public double closedFormPart(PlannedTrade trade) {
        double npv = 0;
        double[] value = workspace.take();
        for (Holding holding : trade.closedFlows()) {
            Bonds today = today(holding.currency());
            value[0] = 0;
            MarketView view = new MarketView(today, new Currencies(holding.currency()), null);
            Flow.Visitor unfixed = FlowPricer.addingUnfixed(today, value);
            for (Flow flow : holding.flows()) {
                ContingentFlow contingent = flow.asContingent().orElse(null);
                if (contingent == null) {
                    flow.accept(unfixed);
                } else {
                    Formula.of(contingent).add(view, value);
                }
            }
            npv += value[0] * simulator.spot(holding.currency());
        }
        for (PlannedTrade.European european : trade.europeans()) {
            int currency = european.claim().currency();
            value[0] = 0;
            if (!european.claim().settlesToday()) {
                european.formula().add((GaussianBonds) today(currency), value);
            }
            npv += european.claim().position() * value[0] * simulator.spot(currency);
        }
        workspace.give(value);
        return npv;
    }

    private Bonds today(int currency) {
        return bonds.computeIfAbsent(currency, key -> simulator.today(key, workspace));
    }

    /** Today's other currencies, as a flow in one of them sees them. */
    private final class Currencies implements MarketView.Joint {
        private final int own;

        Currencies(int own) {
            this.own = own;
        }

        @Override
        public AssetCovariance covariance() {
            return new AssetCovariance(((GaussianSimulator) simulator).model());
        }

        @Override
        public int currency() {
            return own;
        }

        @Override
        public GaussianBonds bonds(int currency) {
            return (GaussianBonds) today(currency);
        }

        @Override
        public double[] logExchangeRate(int currency) {
            return workspace.filled(StrictMath.log(simulator.spot(currency)));
        }
    }
}
