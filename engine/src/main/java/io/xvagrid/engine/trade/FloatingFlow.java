package io.xvagrid.engine.trade;

/**
 * Pays {@code weight G + constant}: a term or compounded coupon with its spread. An averaged overnight coupon is one
 * such flow for each day's fixing.
 */
public record FloatingFlow(int payDay, Growth growth, double weight, double constant) implements RateFlow {}
