package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.trade.FxObservation;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Observable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sum of logs of bonds, exchange rates and fixings in the Gaussian model, gathered as weights on a few vectors. Used once. */
final class Exponent {
    /** Three currencies of two factors, two exchange rates and two fixings. */
    private static final int MOST_VECTORS = 10;

    private final MarketView market;
    private final double[][] vectors = new double[MOST_VECTORS][];
    private final double[] weights = new double[MOST_VECTORS];
    private final List<double[]> borrowed = new ArrayList<>(0);
    private int count;
    private double constant;

    Exponent(MarketView market) {
        this.market = market;
    }

    Exponent plus(double number) {
        constant += number;
        return this;
    }

    /** Adds the log of a forward value. */
    Exponent plusLogOf(Observable.Lognormal rate) {
        if (market.isPast(rate)) {
            double[] fixed = market.workspace().take();
            market.read(rate, fixed);
            market.workspace().log(fixed, fixed);
            borrowed.add(fixed);
            add(1, fixed);
        } else if (rate instanceof Growth growth) {
            plusLogBond(1, market.gaussian(), growth.startDay());
            plusLogBond(-1, market.gaussian(), growth.endDay());
        } else {
            FxObservation fx = (FxObservation) rate;
            addLogPrice(1, fx.base(), fx.deliveryDay());
            addLogPrice(-1, fx.counter(), fx.deliveryDay());
        }
        return this;
    }

    Exponent plusLogBond(int sign, GaussianBonds bonds, int maturity) {
        constant += sign * bonds.curve().constant(maturity);
        for (int k = 0; k < bonds.factors().length; k++) {
            add(sign * bonds.curve().slope(k, maturity, maturity, maturity), bonds.factors()[k]);
        }
        return this;
    }

    void evaluate(double[] out) {
        market.workspace().combine(constant, Arrays.copyOf(weights, count), vectors, out);
        borrowed.forEach(market.workspace()::give);
    }

    /** Of a currency's bond, in the reporting currency. */
    private void addLogPrice(int sign, int currency, int maturity) {
        plusLogBond(sign, market.currencies().bonds(currency), maturity);
        if (currency != 0) {
            add(sign, market.currencies().logExchangeRate(currency));
        }
    }

    private void add(double weight, double[] vector) {
        int place = 0;
        while (place < count && vectors[place] != vector) {
            place++;
        }
        vectors[place] = vector;
        weights[place] += weight;
        count = Math.max(count, place + 1);
    }
}
