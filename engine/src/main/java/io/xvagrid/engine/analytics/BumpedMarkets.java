package io.xvagrid.engine.analytics;

import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.QuoteType;
import io.xvagrid.v1.Sensitivity;
import io.xvagrid.v1.Violation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A job fitted again under each market bump. An input that cannot rise, because it would leave its range or no model would
 * fit it, falls instead. One that can do neither is left out with a warning.
 */
public record BumpedMarkets(List<Refit> refits, List<Violation> warnings) {
    /** The fitted job with one input raised, or else lowered. */
    public record Refit(Sensitivity label, Job frame, boolean lowered) {}

    /** Takes the job as it was quoted and as it was fitted, without its book, and what fits a bumped one. */
    public static BumpedMarkets of(Job quoted, Job fitted, LocalDate today, UnaryOperator<Job> refit) {
        List<Bump<Job>> raised = MarketBumps.of(quoted, today, 1);
        List<Bump<Job>> lowered = MarketBumps.of(quoted, today, -1);
        List<Refit> refits = new ArrayList<>();
        List<Violation> warnings = new ArrayList<>();
        for (int i = 0; i < raised.size(); i++) {
            Sensitivity label = raised.get(i).label();
            UnaryOperator<Job> fit = bumped -> refit.apply(withOtherFits(bumped, quoted, fitted));
            try {
                refits.add(new Refit(label, fit.apply(raised.get(i).bumped()), false));
            } catch (InvalidJobException cannotRise) {
                try {
                    refits.add(new Refit(label, fit.apply(lowered.get(i).bumped()), true));
                } catch (InvalidJobException cannotFall) {
                    warnings.add(Violation.newBuilder()
                            .setField("analytics.sensitivities")
                            .setDescription(
                                    "the %s '%s' of %s has no row, since it can be neither raised nor lowered: %s"
                                            .formatted(
                                                    label.getFactor(),
                                                    label.getBucket(),
                                                    label.getName(),
                                                    cannotRise.getMessage()))
                            .build());
                }
            }
        }
        return new BumpedMarkets(List.copyOf(refits), List.copyOf(warnings));
    }

    /** The bumped job with the fitted model of each currency that the bump cannot reach, which spares fitting it again. */
    private static Job withOtherFits(Job bumped, Job quoted, Job fitted) {
        Market market = bumped.getMarket();
        boolean linked = market.getCurvesList().stream()
                .flatMap(curve -> curve.getQuotesList().stream())
                .anyMatch(quote -> quote.getType() == QuoteType.QUOTE_TYPE_FX_FORWARD
                        || quote.getType() == QuoteType.QUOTE_TYPE_CROSS_CURRENCY_BASIS);
        if (linked
                || bumped.getModelsCount() == 1
                || !market.getCapVolsList().equals(quoted.getMarket().getCapVolsList())) {
            return bumped;
        }
        Job.Builder spared = bumped.toBuilder();
        for (int i = 0; i < bumped.getModelsCount(); i++) {
            String currency = bumped.getModels(i).getCurrency();
            if (bumped.getModels(i).equals(quoted.getModels(i))
                    && inputs(market, currency).equals(inputs(quoted.getMarket(), currency))) {
                spared.setModels(i, fitted.getModels(i));
            }
        }
        return spared.build();
    }

    private static List<List<?>> inputs(Market market, String currency) {
        return List.of(
                market.getCurvesList().stream()
                        .filter(curve -> curve.getCurrency().equals(currency))
                        .toList(),
                market.getSwaptionVolsList().stream()
                        .filter(vols -> vols.getCurrency().equals(currency))
                        .toList());
    }
}
