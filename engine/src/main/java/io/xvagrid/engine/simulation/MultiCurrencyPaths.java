package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.Bridge;
import io.xvagrid.engine.noise.ForeignNoise;
import io.xvagrid.engine.noise.ForeignRules;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Paths of several currencies. The reporting currency's rates and the numeraire are those of its own paths, bit for bit, so
 * a further currency moves no netting set that does not hold it.
 */
final class MultiCurrencyPaths implements Paths {
    private final GaussianSimulator simulator;
    private final GaussianModel model;
    private final PathMeasure measure;
    private final PathBlock block;
    private final Workspace workspace;
    private final GaussianPaths own;
    private final ForeignNoise noise;

    /** The positions in the whole state of the foreign components, and those components with the measure's mean. */
    private final int[] positions;

    private final double[][] foreign;

    private final BitSet current = new BitSet();
    private final @Nullable Bonds[] bonds;

    MultiCurrencyPaths(GaussianSimulator simulator, ForeignRules rules, PathMeasure measure, PathBlock block) {
        this.simulator = simulator;
        this.measure = measure;
        this.block = block;
        model = simulator.model();
        workspace = block.workspace();
        Bridge bridge = rules.own().bridge(block, false);
        own = new GaussianPaths(simulator.alone(0), model.ofOwnCurrency(measure), block, bridge);
        noise = new ForeignNoise(rules, bridge, block);
        positions = model.layout().foreign();
        foreign = workspace.take(positions.length);
        bonds = new Bonds[model.currencies()];
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }

    @Override
    public int day() {
        return own.day();
    }

    @Override
    public void moveTo(int day) {
        if (day != day()) {
            own.moveTo(day);
            current.clear();
            Arrays.fill(bonds, null);
        }
    }

    @Override
    public Bonds bonds(int currency) {
        Bonds current = bonds[currency];
        if (current == null) {
            current = currency == 0
                    ? own.bonds(0)
                    : new GaussianBonds(
                            model.rates(currency).curveOn(day()),
                            factors(currency),
                            model.factorMeans(currency, measure, day()),
                            workspace);
            bonds[currency] = current;
        }
        return current;
    }

    @Override
    public void bankAccount(int currency, double[] out) {
        if (currency == 0) {
            own.bankAccount(0, out);
        } else {
            workspace.exp(
                    1,
                    component(model.layout().integralOf(currency)),
                    model.rates(currency).logBankDrift(day()),
                    out);
        }
    }

    /** {@code S = S(0) bank / foreign bank exp(Z - Var(Z) / 2)}. */
    @Override
    public void exchangeRate(int currency, double[] out) {
        int driver = model.layout().positionOf(new Driver.Fx(currency));
        double drift = StrictMath.log(model.spot(currency))
                + model.rates(0).logBankDrift(day())
                - model.rates(currency).logBankDrift(day())
                - model.process().covarianceOn(day())[driver][driver] / 2;
        workspace.affine(-1, component(model.layout().integralOf(currency)), drift, out);
        workspace.add(1, component(driver), out);
        workspace.add(1, own.integral(), out);
        workspace.exp(out, out);
    }

    @Override
    public Optional<GaussianModel> jointModel() {
        return Optional.of(model);
    }

    @Override
    public void deflator(double[] out) {
        own.deflator(out);
    }

    @Override
    public Paths branch(int path, int currency, Workspace inner) {
        return simulator
                .alone(currency)
                .branch(block.branch(path, day(), inner), day(), ((GaussianBonds) bonds(currency)).factors(), path);
    }

    private double[][] factors(int currency) {
        return IntStream.of(model.layout().factorsOf(currency))
                .mapToObj(this::component)
                .toArray(double[][]::new);
    }

    /** Drawn when it is first read on a day: a fixing needs neither exchange rates nor integrals. */
    private double[] component(int position) {
        int wanted = Arrays.binarySearch(positions, position);
        if (!current.get(wanted)) {
            noise.componentOn(day(), wanted, model.mean(measure, day(), position), foreign[wanted]);
            current.set(wanted);
        }
        return foreign[wanted];
    }
}
