package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Observable;
import io.xvagrid.engine.valuation.contingent.AssetCovariance;
import io.xvagrid.engine.valuation.contingent.MarketView;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What contingent flows read of one currency's market: the other currencies, and the swap and exchange rates that were fixed. */
final class Observations implements MarketView.Joint, MarketView.Past {
    private static final class Kept {
        int untilDay;
        double @Nullable [] value;
    }

    private final SimulatedMarket market;
    private final int currency;
    private final Map<Observable, Kept> kept = new HashMap<>();
    private double @Nullable [] logExchangeRate;
    private @Nullable Observations outer;
    private int outerPath;
    private @Nullable AssetCovariance covariance;

    Observations(SimulatedMarket market, int currency) {
        this.market = market;
        this.currency = currency;
    }

    MarketView view() {
        return new MarketView(market.bonds(), this, this);
    }

    /** Takes over what one path of an outer market has fixed so far. */
    void inherit(Observations from, int path) {
        outer = from;
        outerPath = path;
    }

    /** Asks, before the timeline starts, that something be fixed and kept up to a day. */
    void keep(Observable observable, int untilDay) {
        if (observable instanceof Growth growth) {
            market.fixing(growth, untilDay);
            return;
        }
        Kept entry = kept.computeIfAbsent(observable, key -> schedule(key));
        entry.untilDay = Math.max(entry.untilDay, untilDay);
    }

    private Kept schedule(Observable observable) {
        Kept entry = new Kept();
        Timeline timeline = market.timeline();
        if (outer != null && observable.fixingDay() <= market.day()) {
            double[] fixed = Objects.requireNonNull(outer.kept.get(observable)).value;
            entry.value = fixed == null ? null : market.workspace().filled(fixed[outerPath]);
            return entry;
        }
        timeline.onFixing(observable.fixingDay(), () -> {
            if (timeline.isValuedBetween(observable.fixingDay(), entry.untilDay)) {
                double[] value = fix(observable);
                entry.value = value;
                timeline.onFixing(entry.untilDay + 1, () -> {
                    market.workspace().give(value);
                    entry.value = null;
                });
            }
        });
        return entry;
    }

    /** A swap rate takes many bonds, and is smooth in the factors. */
    private double[] fix(Observable observable) {
        double[] value = market.workspace().filled(0);
        if (observable instanceof CmsFlow.Rate rate) {
            market.interpolator()
                    .add(
                            (bonds, sum) -> MarketView.of(bonds).addSwapRates(rate, sum),
                            Interpolator.FEWEST_NODES,
                            1,
                            value);
        } else {
            view().read(observable, value);
        }
        return value;
    }

    @Override
    public void read(Observable observable, double[] out) {
        if (observable instanceof Growth growth) {
            Arrays.fill(out, 1);
            market.fixing(growth, market.day()).multiplyByGrowth(out);
        } else {
            market.workspace().copy(Objects.requireNonNull(Objects.requireNonNull(kept.get(observable)).value), out);
        }
    }

    @Override
    public boolean holdsToday() {
        return market.timeline().isMoved();
    }

    @Override
    public AssetCovariance covariance() {
        if (covariance == null) {
            covariance =
                    new AssetCovariance(market.timeline().paths().jointModel().orElseThrow());
        }
        return covariance;
    }

    @Override
    public int currency() {
        return currency;
    }

    @Override
    public GaussianBonds bonds(int other) {
        return (GaussianBonds) market.timeline().paths().bonds(other);
    }

    @Override
    public double[] logExchangeRate(int other) {
        if (other != currency) {
            return market.timeline().market(other).observations().logExchangeRate(other);
        }
        if (logExchangeRate == null) {
            logExchangeRate = market.workspace().filled(1);
            market.convert(logExchangeRate);
            market.workspace().log(logExchangeRate, logExchangeRate);
        }
        return logExchangeRate;
    }

    void endDay() {
        if (logExchangeRate != null) {
            market.workspace().give(logExchangeRate);
            logExchangeRate = null;
        }
    }
}
