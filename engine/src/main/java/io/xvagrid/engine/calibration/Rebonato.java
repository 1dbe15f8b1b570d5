package io.xvagrid.engine.calibration;

import io.xvagrid.engine.model.LmmParameters;
import java.util.Arrays;
import java.util.List;

/**
 * Rebonato's approximation of a swaption in the shifted LMM: the swap rate moves as a fixed mix of the shifted forwards,
 * and is itself shifted lognormal. The weights are the swap rate's derivatives by the forwards today, so they allow for
 * the two legs' frequencies and for dates off the tenor structure.
 */
public final class Rebonato {
    private final OptionStrip swaption;
    private final ForwardSwap swap;
    /** Each forward's share of the swap rate's move. They sum to 1. */
    private final double[] shares;

    private final Quoting quoting;

    /** Reads the model's forwards and shift only, so it serves for any volatilities. */
    public Rebonato(OptionStrip swaption, LmmParameters model) {
        this.swaption = swaption;
        swap = swaption.swaps().get(0);
        double[] weights = model.forwards().stream()
                .mapToDouble(forward -> weight(forward) * (forward.rate() + model.shift()))
                .toArray();
        double shifted = Arrays.stream(weights).sum();
        shares = Arrays.stream(weights).map(weight -> weight / shifted).toArray();
        quoting = Quoting.lognormal(shifted - swap.forward());
    }

    /** Today's value under the volatilities of a model with the same forwards. */
    public double price(LmmParameters model) {
        return swaption.price(quoting, volatility(model));
    }

    /** Of the shifted swap rate, up to the expiry. */
    double volatility(LmmParameters model) {
        List<LmmParameters.Forward> forwards = model.forwards();
        double variance = 0;
        for (int period = 0; forwards.get(period).startDay() < swap.expiryDay(); period++) {
            int days = Math.min(forwards.get(period).endDay(), swap.expiryDay())
                    - forwards.get(period).startDay();
            for (int driver = 0; driver < model.drivers(); driver++) {
                double loading = 0;
                for (int i = period; i < shares.length; i++) {
                    loading += shares[i] == 0
                            ? 0
                            : shares[i] * forwards.get(i).loadings().of(period, driver);
                }
                variance += loading * loading * days;
            }
        }
        return Math.sqrt(variance / swap.expiryDay());
    }

    private double weight(LmmParameters.Forward forward) {
        if (forward.endDay() <= swap.expiryDay() || forward.startDay() >= swap.lastDay()) {
            return 0;
        }
        double length = forward.endDay() - forward.startDay();
        return forward.accrual()
                / (1 + forward.accrual() * forward.rate())
                * swap.sensitivity(day -> Math.max(0, Math.min((day - forward.startDay()) / length, 1)));
    }
}
