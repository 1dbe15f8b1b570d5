package io.xvagrid.engine.exposure;

import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.valuation.training.TrainedClaim;
import java.util.ArrayList;
import java.util.List;

/**
 * Allick's adjustment of one European swaption: its flows are multiplied by its market value over its simulated one.
 * Whether it is exercised does not depend on its size, so nothing is trained again.
 *
 * @param applied false when it is too far out of the money, and then the factor is 1
 */
public record SwaptionScaling(String trade, double marketValue, double modelValue, boolean applied) {
    /** Takes the trade's trained claims, of which its right is the last. */
    static SwaptionScaling of(String trade, CompiledTrade.MarketValue market, List<TrainedClaim> claims) {
        double model = claims.get(claims.size() - 1).price().value();
        return new SwaptionScaling(trade, market.value(), model, market.binding() && model > 0);
    }

    public double factor() {
        return applied ? marketValue / modelValue : 1;
    }

    /** The trade with its right scaled, and its premium as it was. */
    CompiledTrade scale(CompiledTrade unscaled) {
        List<Holding> holdings = unscaled.holdings().stream()
                .map(holding -> holding.right() == null
                        ? holding
                        : new Holding(
                                holding.currency(),
                                holding.notional(),
                                holding.flows(),
                                holding.right().times(factor())))
                .toList();
        return new CompiledTrade(unscaled.id(), holdings, unscaled.supervisory(), null);
    }

    List<TrainedClaim> scale(List<TrainedClaim> unscaled) {
        List<TrainedClaim> claims = new ArrayList<>(unscaled);
        if (applied) {
            claims.add(claims.remove(claims.size() - 1).scaledTo(marketValue));
        }
        return claims;
    }
}
