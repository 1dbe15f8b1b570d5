package io.xvagrid.engine.trade;

/** A payment that depends on one rate. It is paid no sooner than the rate is known. */
public sealed interface RateFlow extends Flow permits FloatingFlow, Optionlet, DiscountedFlow {
    @Override
    Growth growth();

    @Override
    default int fixingDay() {
        return growth().fixingDay();
    }

    @Override
    default int lastDay() {
        return Math.max(payDay(), growth().endDay());
    }
}
