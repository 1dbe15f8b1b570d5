package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.StateLayout;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.MarketData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The modelled currencies and their Brownian drivers, numbered as the model numbers them.
 *
 * @param codes the reporting currency, then the others in alphabetical order
 * @param factors the number of drivers of each one's rates
 * @param withFxModel the currencies that have one
 */
public record Currencies(MarketData market, List<String> codes, List<Integer> factors, Set<String> withFxModel) {
    /** The sign is -1 for a pair that is written as the inverse of the price that the model moves. */
    record SignedDriver(int number, int sign) {}

    /** A currency's number, after reporting one that cannot be simulated. */
    public int number(FieldPath place, String currency) {
        int number = codes.indexOf(currency);
        if (number < 0) {
            place.errorOnce(currency + " cannot be simulated without " + String.join(", ", lacking(currency)));
        }
        return Math.max(number, 0);
    }

    /** What the job must still give for a currency. */
    List<String> lacking(String currency) {
        List<String> lacking = new ArrayList<>();
        boolean foreign = !currency.equals(market.currency());
        if (!market.curves().hasDiscount(currency)) {
            lacking.add("a curve with `discount: true` in market.curves");
        }
        if (!codes.contains(currency)) {
            lacking.add("an entry in models");
        }
        if (foreign && !market.spots().containsKey(currency)) {
            lacking.add("a rate for " + market.currency() + "/" + currency + " in market.fxRates");
        }
        if (foreign && !withFxModel.contains(currency)) {
            lacking.add("an entry for " + market.currency() + "/" + currency + " in fxModels");
        }
        return lacking;
    }

    int drivers() {
        return layout().drivers().size();
    }

    String driverName(int number) {
        StateLayout layout = layout();
        return layout.nameOf(layout.drivers().get(number), codes);
    }

    /** The driver that a name such as EUR, EUR:2 or EUR/USD stands for; null after reporting that there is none. */
    @Nullable
    SignedDriver driver(FieldPath place, String name) {
        StateLayout layout = layout();
        Map<String, SignedDriver> known = new HashMap<>();
        for (Driver each : layout.drivers()) {
            known.put(layout.nameOf(each, codes), new SignedDriver(layout.positionOf(each), 1));
            if (each instanceof Driver.Fx fx) {
                known.put(codes.get(0) + "/" + codes.get(fx.currency()), new SignedDriver(layout.positionOf(each), -1));
            }
        }
        SignedDriver driver =
                known.getOrDefault(name, name.endsWith(":1") ? known.get(name.substring(0, name.length() - 2)) : null);
        if (driver == null && place.require(name, "a currency or a pair")) {
            place.unknown(name, "a driver of the job's models", known.keySet());
        }
        return driver;
    }

    StateLayout layout() {
        return new StateLayout(factors);
    }
}
