package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.kernels.Workspace;
import java.util.Optional;

/**
 * A block of simulated markets under one measure, seen one day at a time. Days only move forward, and what a day hands
 * out is valid until the next move. A move costs nothing until something is read. Not thread-safe.
 */
public interface Paths {
    Workspace workspace();

    int day();

    void moveTo(int day);

    Bonds bonds(int currency);

    /** The currency's bank account, which is 1 on day 0. */
    void bankAccount(int currency, double[] out);

    /** The price of one unit of a foreign currency in the reporting currency. */
    void exchangeRate(int currency, double[] out);

    /** The model of all the currencies, if these paths have several. */
    default Optional<GaussianModel> jointModel() {
        return Optional.empty();
    }

    /** {@code N(0) / N(t)} for the measure's numeraire, which for the real world is the bank account. */
    void deflator(double[] out);

    /**
     * Fresh paths that carry on from where one of these now is. They are of one currency alone, which is their currency
     * 0, and under its money-market measure. Their deflator is right up to a constant factor on each path.
     */
    Paths branch(int path, int currency, Workspace inner);
}
