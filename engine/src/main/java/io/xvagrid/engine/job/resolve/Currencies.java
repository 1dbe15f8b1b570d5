package io.xvagrid.engine.job.resolve;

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
 * @param factors the drivers of each currency's rates; above 1 only where there is a single currency
 * @param withFxModel the currencies that have one
 */
record Currencies(MarketData market, List<String> codes, int factors, Set<String> withFxModel) {
    /** The sign is -1 for a pair that is written as the inverse of the price that the model moves. */
    record Driver(int number, int sign) {}

    /** A currency's number, after reporting one that cannot be simulated. */
    int number(Place place, String currency) {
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
        return codes.size() * factors + codes.size() - 1;
    }

    String driverName(int number) {
        if (factors > 1) {
            return codes.get(0) + ":" + (number + 1);
        }
        return number < codes.size() ? codes.get(number) : codes.get(number - codes.size() + 1) + "/" + codes.get(0);
    }

    /** The driver that a name such as EUR, EUR:2 or EUR/USD stands for; null after reporting that there is none. */
    @Nullable
    Driver driver(Place place, String name) {
        Map<String, Driver> known = new HashMap<>();
        for (int number = 0; number < drivers(); number++) {
            known.put(driverName(number), new Driver(number, 1));
        }
        for (int i = 1; i < codes.size(); i++) {
            known.put(codes.get(0) + "/" + codes.get(i), new Driver(codes.size() + i - 1, -1));
        }
        Driver driver = known.get(factors == 1 && name.endsWith(":1") ? name.substring(0, name.length() - 2) : name);
        if (driver == null && place.require(name, "a currency or a pair")) {
            place.unknown(name, "a driver of the job's models", known.keySet());
        }
        return driver;
    }
}
