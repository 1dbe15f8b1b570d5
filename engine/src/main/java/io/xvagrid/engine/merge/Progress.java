package io.xvagrid.engine.merge;

/**
 * How far an execution has come.
 *
 * @param stage "training", "simulating" or "finished"
 * @param fraction of the estimated work that is merged, from 0 to 1
 * @param cva the total over the counterparties and paths merged so far
 */
public record Progress(String stage, double fraction, double cva, double cvaStdErr) {}
