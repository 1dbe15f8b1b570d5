package io.xvagrid.engine.model;

/** Factors are normal with the mean {@code decay[k] x[k] + shift[k]} and this covariance, given their earlier values x. */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
public record FactorLaw(double[] decay, double[] shift, double[][] covariance) {}
