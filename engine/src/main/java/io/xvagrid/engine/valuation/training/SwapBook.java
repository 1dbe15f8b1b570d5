package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.valuation.FlowBook;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The flows that an exercise enters, in one currency or several, valued in that of their right. Immutable. */
public final class SwapBook {
    private final Map<Integer, FlowBook> byCurrency = new TreeMap<>();

    /** The notional, in the right's currency, scales the bound on interpolation errors. */
    SwapBook(List<ExerciseRight.Coupon> coupons, double notional) {
        coupons.stream()
                .collect(Collectors.groupingBy(
                        ExerciseRight.Coupon::currency,
                        Collectors.mapping(ExerciseRight.Coupon::flow, Collectors.toList())))
                .forEach((currency, flows) -> byCurrency.put(currency, new FlowBook(flows, notional)));
    }

    /** For a swap that is a sum of one currency's bonds: adds what is known or still to fix. */
    public void addUnfixedLinear(Bonds bonds, double[] out) {
        Objects.requireNonNull(byCurrency.get(ExerciseRight.Coupon.OWN)).addUnfixedLinear(bonds, out);
    }

    public Valuer start(SimulatedMarket market) {
        return start(market, Integer.MAX_VALUE);
    }

    /** For values up to a day only. */
    Valuer start(SimulatedMarket market, int lastValuedDay) {
        List<Valuer> parts = new ArrayList<>();
        byCurrency.forEach(
                (currency, book) -> parts.add(inCurrency(market, currency, own -> book.start(own, lastValuedDay))));
        return out -> parts.forEach(part -> part.addValue(out));
    }

    /** Starts a valuer on the market of a coupon's currency, and converts its values to that of the right. */
    static Valuer inCurrency(SimulatedMarket market, int currency, Function<SimulatedMarket, Valuer> start) {
        if (currency == ExerciseRight.Coupon.OWN) {
            return start.apply(market);
        }
        SimulatedMarket own = market.timeline().market(currency);
        Valuer valuer = start.apply(own);
        return out -> {
            double[] value = market.workspace().filled(0);
            valuer.addValue(value);
            own.convert(value);
            market.workspace().add(1, value, out);
            market.workspace().give(value);
        };
    }
}
