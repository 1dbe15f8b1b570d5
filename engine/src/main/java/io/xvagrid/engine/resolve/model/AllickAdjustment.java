package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.volatility.SwaptionSurface;
import io.xvagrid.v1.SwaptionAdjustment;
import org.jspecify.annotations.Nullable;

/**
 * An LMM's request to scale European swaptions to their values at market volatilities.
 *
 * @param threshold the share of its value at the money below which a swaption is left unscaled
 */
public record AllickAdjustment(SwaptionSurface surface, Curve discount, double threshold) {
    private static final double DEFAULT_THRESHOLD = 0.05;

    /** Null if something that it needs is wrong, which has been reported. */
    static @Nullable AllickAdjustment of(
            FieldPath place, SwaptionAdjustment asked, String currency, MarketData market) {
        double threshold = asked.hasThreshold()
                ? Range.FRACTION.check(place.at("threshold"), asked.getThreshold())
                : DEFAULT_THRESHOLD;
        SwaptionSurface surface = SwaptionSurface.of(place, currency, market);
        return surface == null
                ? null
                : new AllickAdjustment(surface, market.curves().discount(currency), threshold);
    }
}
