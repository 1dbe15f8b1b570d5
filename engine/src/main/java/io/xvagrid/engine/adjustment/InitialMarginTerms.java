package io.xvagrid.engine.adjustment;

import java.util.OptionalDouble;

/**
 * Segregated margin that both parties post. Amounts are in the reporting currency at today's exchange rate.
 *
 * @param deviations how many standard deviations of the value's change over the horizon it covers
 * @param today what today's margin, before the threshold, is scaled to; empty for the model's own
 */
public record InitialMarginTerms(double deviations, int horizonDays, double threshold, OptionalDouble today) {}
