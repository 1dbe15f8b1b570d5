package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.StepFunction;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The n-factor Gaussian model: Hull-White, G2++, and several currencies joined by lognormal FX rates. {@link StateLayout}
 * orders the drivers.
 *
 * @param currencies the reporting currency, then the other modelled ones in alphabetical order
 * @param exchangeRates one for each currency after the first
 * @param correlation of the drivers, by rows; positive semi-definite
 */
public record GaussianParameters(
        List<Rates> currencies, List<ExchangeRate> exchangeRates, List<List<Double>> correlation)
        implements ModelParameters {
    /** {@code dx = -meanReversion x dt + volatility(t) dW}. */
    public record Factor(double meanReversion, StepFunction volatility) {}

    /** One currency's short rate: the sum of one or two factors, plus what fits the curve. */
    public record Rates(Curve discount, List<Factor> factors) {}

    /**
     * The price of one foreign unit in the reporting currency. Its driver moves this price, so a pair quoted the other
     * way round has its correlations and its price of risk negated.
     */
    public record ExchangeRate(double spot, StepFunction volatility) {}

    public static GaussianParameters hullWhite(Curve discount, double meanReversion, StepFunction volatility) {
        Rates rates = new Rates(discount, List.of(new Factor(meanReversion, volatility)));
        return new GaussianParameters(List.of(rates), List.of(), List.of(List.of(1.0)));
    }

    public static GaussianParameters g2(Curve discount, Factor x, Factor y, double rho) {
        List<List<Double>> correlation = List.of(List.of(1.0, rho), List.of(rho, 1.0));
        return new GaussianParameters(List.of(new Rates(discount, List.of(x, y))), List.of(), correlation);
    }

    /** Whether both move alike, and have the same price and curve for one currency up to a day. */
    public boolean agreesWith(GaussianParameters other, int currency, int lastDay) {
        Curve curve = currencies.get(currency).discount();
        Curve otherCurve = other.currencies.get(currency).discount();
        return dynamics().equals(other.dynamics())
                && (currency == 0 || exchangeRate(currency).equals(other.exchangeRate(currency)))
                && IntStream.rangeClosed(0, lastDay)
                        .allMatch(day -> curve.logDiscount(day) == otherCurve.logDiscount(day));
    }

    /** All but today's curves and exchange rates. */
    List<List<?>> dynamics() {
        return List.of(
                currencies.stream().map(Rates::factors).toList(),
                exchangeRates.stream().map(ExchangeRate::volatility).toList(),
                correlation);
    }

    @Override
    public int drivers() {
        return correlation.size();
    }

    @Override
    public Curve discount(int currency) {
        return currencies.get(currency).discount();
    }

    public StateLayout layout() {
        return new StateLayout(
                currencies.stream().map(rates -> rates.factors().size()).toList());
    }

    /** Of a foreign currency. */
    public ExchangeRate exchangeRate(int currency) {
        return exchangeRates.get(currency - 1);
    }
}
