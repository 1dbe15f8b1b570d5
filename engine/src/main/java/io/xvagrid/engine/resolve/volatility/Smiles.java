package io.xvagrid.engine.resolve.volatility;

import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.Volatilities;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Volatility quotes by expiry, tenor and distance from the money. Linear in each between them, and flat outside. */
final class Smiles {
    private final QuoteGrid<NavigableMap<Double, Volatilities.Quote<Double>>> grid = new QuoteGrid<>();

    void add(double expiry, double tenor, double moneyness, Volatilities.Quote<Double> quote) {
        grid.node(expiry, tenor, TreeMap::new).put(moneyness, quote);
    }

    boolean isEmpty() {
        return grid.isEmpty();
    }

    boolean covers(double expiry, double tenor) {
        return grid.covers(expiry, tenor);
    }

    double at(double expiry, double tenor, double moneyness) {
        return grid.at(
                expiry,
                tenor,
                smile -> LinearFunction.of(smile, Volatilities.Quote::value).at(moneyness));
    }

    /** The quote that a point mostly rests on, and so the one to name if it cannot be fitted. */
    FieldPath nearest(double expiry, double tenor, double moneyness) {
        return QuoteGrid.nearest(grid.nearest(expiry, tenor), moneyness).place();
    }
}
