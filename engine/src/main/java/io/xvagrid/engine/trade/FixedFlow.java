package io.xvagrid.engine.trade;

/** Pays a known amount. */
public record FixedFlow(int payDay, double amount) implements Flow {}
