package io.xvagrid.bench;

import static io.xvagrid.bench.ForwardSweeps.FORWARDS;
import static io.xvagrid.bench.ForwardSweeps.TILE;

import io.xvagrid.bench.Stopwatch.Timed;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.noise.PathSampling;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.simulation.Paths;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.List;
import java.util.function.Supplier;
import net.finmath.functions.AnalyticFormulas;
import net.finmath.montecarlo.RandomVariableFromDoubleArray;
import net.finmath.stochastic.RandomVariable;

/** W3: the paths of a LIBOR market model, checked by the last bond and the last caplet. */
final class LmmWorkload {
    private static final int LAST_FIXING = ForwardSweeps.tenorDays()[FORWARDS - 1];
    private static final int END = ForwardSweeps.tenorDays()[FORWARDS];
    private static final double LAST_ACCRUAL = FlatMarket.years(END - LAST_FIXING);
    private static final double STRIKE = 0.03;

    private LmmWorkload() {}

    /** By path: one over the numeraire at the end, and the last fixing. */
    record Ending(RandomVariable deflator, RandomVariable fixing) {
        Ending(double[] deflators, double[] fixings) {
            this(new RandomVariableFromDoubleArray(0, deflators), new RandomVariableFromDoubleArray(0, fixings));
        }

        Sampled bond() {
            return Sampled.of(deflator);
        }

        Sampled caplet() {
            return Sampled.of(fixing.sub(STRIKE).floor(0).mult(LAST_ACCRUAL).mult(deflator));
        }
    }

    static List<Figure> run(int paths, Stopwatch watch) {
        ForwardSweeps sweeps = new ForwardSweeps();
        ResolvedJob job = ForwardSweeps.resolved();
        Supplier<Ending> theirs = () -> FinmathLmm.run(paths);
        Supplier<Ending> euler = () -> byKernel(sweeps, paths, false);
        Supplier<Ending> corrected = () -> byKernel(sweeps, paths, true);
        Supplier<Ending> engine = () -> byEngine(job, paths);
        double[] seconds = watch.cpuByTurns(theirs, euler, corrected, engine);
        Timed<Ending> finmath = new Timed<>(seconds[0], theirs.get());
        return List.of(
                compare("w3", new Timed<>(seconds[1], euler.get()), finmath),
                compare("w3-corrector", new Timed<>(seconds[2], corrected.get()), finmath),
                compare("w3-engine", new Timed<>(seconds[3], engine.get()), finmath));
    }

    private static Ending byKernel(ForwardSweeps sweeps, int paths, boolean corrector) {
        double[] deflators = new double[paths];
        double[] lastFixings = new double[paths];
        Workspace workspace = new Workspace(Kernels.fastest(), TILE);
        double[] growth = workspace.take();
        for (int first = 0; first < paths; first += TILE) {
            sweeps.draw(first);
            double[][] fixings = sweeps.evolve(corrector);
            double[] deflator = workspace.filled(1);
            for (int j = 0; j < FORWARDS; j++) {
                workspace.affine(sweeps.accrual(j), fixings[j], 1, growth);
                workspace.divide(deflator, growth, deflator);
            }
            int count = Math.min(TILE, paths - first);
            System.arraycopy(deflator, 0, deflators, first, count);
            System.arraycopy(fixings[FORWARDS - 1], 0, lastFixings, first, count);
            workspace.give(deflator);
        }
        return new Ending(deflators, lastFixings);
    }

    /** As a job draws them: in its blocks, through the Brownian bridge, and with the corrector. */
    private static Ending byEngine(ResolvedJob job, int paths) {
        double[] deflators = new double[paths];
        double[] lastFixings = new double[paths];
        Simulator simulator = Simulator.of(job.model(), job.pathSettings());
        for (int first = 0; first < paths; first += PathBlocks.SIZE) {
            Workspace workspace = new Workspace(Kernels.fastest(), Math.min(PathBlocks.SIZE, paths - first));
            Paths block = simulator.paths(
                    PathMeasure.MONEY_MARKET,
                    new PathBlock(PathBlock.EXPOSURE, PathSampling.PSEUDO_RANDOM, first, END - 1, workspace));
            double[] deflator = workspace.take();
            double[] bond = workspace.take();
            block.moveTo(LAST_FIXING);
            block.deflator(deflator);
            block.bonds(0).bond(END, bond);
            for (int i = 0; i < workspace.size(); i++) {
                deflators[first + i] = deflator[i] * bond[i];
                lastFixings[first + i] = (1 / bond[i] - 1) / LAST_ACCRUAL;
            }
        }
        return new Ending(deflators, lastFixings);
    }

    private static Figure compare(String id, Timed<Ending> ours, Timed<Ending> finmath) {
        double bond = FlatMarket.discount(END);
        double caplet = AnalyticFormulas.blackModelCapletValue(
                Math.expm1(FlatMarket.RATE * LAST_ACCRUAL) / LAST_ACCRUAL,
                ForwardSweeps.VOLATILITY,
                FlatMarket.years(LAST_FIXING),
                STRIKE,
                LAST_ACCRUAL,
                bond);
        for (Ending ending : List.of(ours.result(), finmath.result())) {
            ending.bond().requireNear(new Sampled(bond, 0), id + ": the 20-year bond");
            ending.caplet().requireNear(new Sampled(caplet, 0), id + ": the last caplet");
        }
        return new Figure(
                id,
                ours.seconds(),
                finmath.seconds(),
                Figure.text(
                        "20-year bond %s against %s, exactly %.4f. Last caplet %s against %s, by Black %.6f.",
                        ours.result().bond().show("%.4f"),
                        finmath.result().bond().show("%.4f"),
                        bond,
                        ours.result().caplet().show("%.6f"),
                        finmath.result().caplet().show("%.6f"),
                        caplet));
    }
}
