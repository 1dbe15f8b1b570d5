package io.xvagrid.engine.valuation;

/** Values something on a block of paths, on its timeline's current day. */
@FunctionalInterface
public interface Valuer {
    void addValue(double[] out);
}
