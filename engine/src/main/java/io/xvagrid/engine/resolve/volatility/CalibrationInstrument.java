package io.xvagrid.engine.resolve.volatility;

import io.xvagrid.engine.calibration.CalibrationException;
import io.xvagrid.engine.calibration.ForwardSwap;
import io.xvagrid.engine.calibration.OptionStrip;
import io.xvagrid.engine.calibration.QuotedOption;
import io.xvagrid.engine.calibration.Quoting;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.Range;
import java.util.List;

/**
 * An option of a calibration, with its market volatility.
 *
 * @param quote where that volatility, or the nearest one, is given
 */
public record CalibrationInstrument(
        FieldPath quote, String name, OptionStrip strip, Quoting quoting, double volatility) {
    /** A model's volatility may differ from the market's by this share of it before the fit is called poor. */
    public static final double POOR_FIT = 0.05;

    /** Reports a rate that the kind of volatility cannot describe, and returns whether there is none. */
    boolean isPriceable() {
        double forward =
                strip.swaps().stream().mapToDouble(ForwardSwap::forward).min().orElseThrow();
        return admits(quote, name, quoting, forward, strip.strike());
    }

    static boolean admits(FieldPath quote, String name, Quoting quoting, double forward, double strike) {
        double least = Math.min(forward, strike);
        if (!quoting.admits(least)) {
            quote.errorOnce(name + " has a " + (quoting.admits(forward) ? "strike" : "forward")
                    + " of " + Range.show(least) + ", for which a " + quoting.name()
                    + " volatility means nothing; expected `type: normal`, or shiftedLognormal with a shift above "
                    + Range.show(-least));
        }
        return quoting.admits(least);
    }

    QuotedOption quoted() {
        return new QuotedOption(strip, strip.price(quoting, volatility));
    }

    public static List<QuotedOption> quoted(List<CalibrationInstrument> instruments) {
        return instruments.stream().map(CalibrationInstrument::quoted).toList();
    }

    /** Reports that no value of a bootstrap's unknown reprices it. */
    public void refuse(CalibrationException cause, String mendIfLow) {
        quote.at("value")
                .error(name + ", at a " + quoting.name() + " volatility of " + Range.show(volatility) + ", is too "
                        + (cause.tooLow()
                                ? "low for any volatility that fits the other quotes; check it and its neighbours, or "
                                        + mendIfLow
                                : "high for any volatility of the model; check it, and the `type` of the quotes"));
    }

    /** Writes the rows of the calibration table, and warns at the calibration if the fit is poor. */
    public static void report(
            FieldPath calibration, List<CalibrationInstrument> instruments, double[] modelPrices, FitLog.Subject log) {
        int poor = 0;
        double worst = 0;
        String worstFit = "";
        for (int i = 0; i < modelPrices.length; i++) {
            CalibrationInstrument each = instruments.get(i);
            double model = each.strip.impliedVolatility(each.quoting, modelPrices[i]);
            log.option(
                    each.name,
                    each.quoting.name(),
                    each.volatility,
                    model,
                    each.quoted().price(),
                    modelPrices[i]);
            double miss = Math.abs(model - each.volatility) / Math.max(each.volatility, 1e-6);
            poor += miss > POOR_FIT ? 1 : 0;
            if (miss > worst) {
                worst = miss;
                worstFit = each.name + ", with a volatility of " + Range.show(model) + " in the model and "
                        + Range.show(each.volatility) + " in the market";
            }
        }
        if (poor > 0) {
            calibration.warn("the fit is poor: " + poor + " of " + modelPrices.length
                    + " volatilities are missed by more than " + Range.show(100 * POOR_FIT)
                    + "% of themselves. The worst is "
                    + worstFit);
        }
    }

    /** Reports a best fit with too few options to settle its unknowns, and returns whether there are enough. */
    public static boolean suffice(FieldPath calibration, List<CalibrationInstrument> instruments, int unknowns) {
        if (instruments.size() < unknowns) {
            calibration.error("has " + instruments.size() + " options for " + unknowns
                    + " unknown parameters; expected at least as many options as unknowns");
        }
        return instruments.size() >= unknowns;
    }
}
