package io.xvagrid.engine.trade;

/** A FRA's settlement: pays {@code (weight G + constant) / (divisorWeight G + divisorConstant)}. */
public record DiscountedFlow(
        int payDay, Growth growth, double weight, double constant, double divisorWeight, double divisorConstant)
        implements RateFlow {}
