package io.xvagrid.engine.analytics.explain;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.Simulation;
import io.xvagrid.v1.Trade;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Moves a job to a later valuation date with its quotes as they stand: one at a tenor stays at that tenor, and one at a date
 * stays at that date until it passes. What has happened in between comes from the later job.
 */
final class Ageing {
    /** The fields by which an item of a list may have passed. */
    private static final List<String> ENDS = List.of("at", "until", "end", "expiry");

    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private Ageing() {}

    static void apply(Job.Builder job, Job later, Map<String, Trade> laterTrades) {
        String today = later.getValuationDate();
        if (job.getValuationDate().equals(today)) {
            return;
        }
        Market known = job.getMarket();
        List<Trade> trades = job.getTradesList().stream()
                .map(trade -> withExercise(trade, laterTrades.getOrDefault(trade.getId(), trade)))
                .toList();
        Simulation simulation = job.getSimulation();
        job.clearTrades().getMarketBuilder().clearHistories();
        dropPassed(job, today);
        job.setValuationDate(today).setSimulation(simulation).addAllTrades(trades);
        Market.Builder market = job.getMarketBuilder()
                .addAllHistories(known.getHistoriesList())
                .clearFixings()
                .addAllFixings(Hybrids.byKey(
                        later.getMarket().getFixingsList(),
                        known.getFixingsList(),
                        fixing -> List.of(fixing.getIndex(), fixing.getDate())))
                .clearFxFixings()
                .addAllFxFixings(Hybrids.byKey(
                        later.getMarket().getFxFixingsList(),
                        known.getFxFixingsList(),
                        fixing -> List.of(fixing.getPair(), fixing.getDate())))
                .setProjectUnpublishedFixings(known.getProjectUnpublishedFixings()
                        || later.getMarket().getProjectUnpublishedFixings());
        // A future that has begun stays only if the later job has it too, and so has its fixings.
        Set<String> quotedStarts = later.getMarket().getCurvesList().stream()
                .flatMap(curve -> curve.getQuotesList().stream())
                .map(Quote::getStart)
                .collect(Collectors.toSet());
        market.getCurvesBuilderList().forEach(curve -> {
            List<Quote> live = curve.getQuotesList().stream()
                    .filter(quote -> !hasPassed(quote.getStart(), today) || quotedStarts.contains(quote.getStart()))
                    .toList();
            curve.clearQuotes().addAllQuotes(live);
        });
    }

    /** The later trade, if all that is new in it is that its right was used. */
    private static Trade withExercise(Trade earlier, Trade later) {
        Trade.Builder unexercised = later.toBuilder();
        if (later.hasSwaption()) {
            unexercised.getSwaptionBuilder().clearExercisedOn().clearSettlementAmount();
        } else if (later.getSwap().hasCancellation()) {
            unexercised.getSwapBuilder().getCancellationBuilder().clearExercisedOn();
        } else if (later.hasFxOption()) {
            unexercised.getFxOptionBuilder().clearExercised();
        }
        return unexercised.build().equals(earlier) ? later : earlier;
    }

    private static void dropPassed(Message.Builder message, String today) {
        message.getAllFields().forEach((field, value) -> {
            if (value instanceof Message child) {
                message.setField(field, withoutPassed(child, today));
            } else if (value instanceof List<?> items && field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                message.setField(
                        field,
                        items.stream()
                                .map(Message.class::cast)
                                .filter(item -> !hasPassed(item, today))
                                .map(item -> withoutPassed(item, today))
                                .toList());
            }
        });
    }

    private static Message withoutPassed(Message message, String today) {
        Message.Builder builder = message.toBuilder();
        dropPassed(builder, today);
        return builder.build();
    }

    private static boolean hasPassed(Message item, String today) {
        return ENDS.stream()
                .map(item.getDescriptorForType()::findFieldByName)
                .anyMatch(field ->
                        field != null && item.getField(field) instanceof String point && hasPassed(point, today));
    }

    private static boolean hasPassed(String point, String today) {
        return DATE.matcher(point).matches() && point.compareTo(today) <= 0;
    }
}
