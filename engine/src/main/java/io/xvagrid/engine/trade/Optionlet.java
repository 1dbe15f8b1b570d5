package io.xvagrid.engine.trade;

/**
 * A caplet, paying {@code weight max(G - strike, 0)}, or a floorlet, paying {@code weight max(strike - G, 0)}.
 *
 * @param weight negative when sold
 * @param strike in units of G, so near 1
 */
public record Optionlet(int payDay, Growth growth, double weight, double strike, boolean call) implements RateFlow {}
