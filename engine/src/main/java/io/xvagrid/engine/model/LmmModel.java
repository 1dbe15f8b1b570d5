package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.LmmParameters.Forward;
import io.xvagrid.engine.trade.Growth;
import java.util.Arrays;
import java.util.Optional;

/** The shifted market model's tenor structure and closed forms. Its state is each forward plus the shift. Thread-safe. */
public final class LmmModel {
    private final LmmParameters parameters;
    private final int[] startDays;
    private final DayTable discount;

    public LmmModel(LmmParameters parameters) {
        this.parameters = parameters;
        startDays = parameters.forwards().stream().mapToInt(Forward::startDay).toArray();
        discount = new DayTable(parameters.discount()::discount);
    }

    public int drivers() {
        return parameters.drivers();
    }

    public int forwards() {
        return startDays.length;
    }

    public Forward forward(int period) {
        return parameters.forwards().get(period);
    }

    /** The period that a day starts or lies in; the last period for any later day. */
    public int periodOf(int day) {
        int found = Arrays.binarySearch(startDays, day);
        return found >= 0 ? found : -found - 2;
    }

    public double discount(int day) {
        return discount.on(day);
    }

    /** Today's forward plus the shift. */
    public double initialState(int period) {
        return forward(period).rate() + parameters.shift();
    }

    /** {@code 1 + accrual L} is the accrual times the state, plus this. */
    public double offset(int period) {
        return 1 - forward(period).accrual() * parameters.shift();
    }

    /** Today's {@code 1 + accrual L}. */
    public double initialGrowth(int period) {
        return 1 + forward(period).accrual() * forward(period).rate();
    }

    /** The share of a period that lies after a day. */
    public double shareAfter(int period, int day) {
        Forward forward = forward(period);
        return (forward.endDay() - day) / (double) (forward.endDay() - forward.startDay());
    }

    /** A forward's volatility by driver during its own period or an earlier one. */
    public double[] loadings(int forward, int period) {
        double[] loadings = new double[drivers()];
        Arrays.setAll(loadings, driver -> forward(forward).loadings().of(period, driver));
        return loadings;
    }

    /** A term rate has a law in closed form when it is one of the model's own forwards. */
    public Optional<Bonds.GrowthLaw> lawOf(int day, Growth growth) {
        int own = periodOf(growth.startDay());
        Forward forward = forward(own);
        if (!growth.equals(Growth.term(forward.startDay(), forward.startDay(), forward.endDay()))) {
            return Optional.empty();
        }
        double variance = 0;
        for (int period = periodOf(day); period < own; period++) {
            double[] loadings = loadings(own, period);
            int days = forward(period).endDay() - Math.max(day, startDays[period]);
            variance += Matrices.dot(loadings, loadings) * Days.toYears(days);
        }
        double todaysGrowth = discount(forward.startDay()) / discount(forward.endDay());
        return Optional.of(new Bonds.GrowthLaw(offset(own) * todaysGrowth / initialGrowth(own), variance));
    }
}
