package io.xvagrid.engine.calibration;

/** An option with its market price, for a model to be fitted to. */
public record QuotedOption(OptionStrip strip, double price) {
    /** How far a model's price is off, as a normal volatility at the money. */
    double error(double modelPrice) {
        return (modelPrice - price) / strip.vega();
    }
}
