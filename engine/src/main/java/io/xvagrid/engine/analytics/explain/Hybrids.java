package io.xvagrid.engine.analytics.explain;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.xvagrid.v1.Calendar;
import io.xvagrid.v1.CapVols;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Curve;
import io.xvagrid.v1.FxModel;
import io.xvagrid.v1.FxRate;
import io.xvagrid.v1.FxVols;
import io.xvagrid.v1.Index;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.Model;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import io.xvagrid.v1.RateHistory;
import io.xvagrid.v1.Simulation;
import io.xvagrid.v1.SwapConvention;
import io.xvagrid.v1.SwaptionVols;
import io.xvagrid.v1.Trade;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The jobs between an earlier and a later one. They are mixed as they were written and calibrated afresh, so a model that
 * refits to the same volatility quotes on new curves is a part of the rates' change.
 */
public final class Hybrids {
    private final Job earlier;
    private final Job later;
    private final Set<String> earlierCurrencies;
    private final Set<String> laterCurrencies;
    private final Map<String, Trade> laterTrades = new HashMap<>();

    /** Takes a job with {@code analytics.explain}. */
    public Hybrids(Job job) {
        Job.Builder before = Job.newBuilder();
        job.getAnalytics().getExplain().getAllFields().forEach((field, value) -> {
            FieldDescriptor same = Job.getDescriptor().findFieldByName(field.getName());
            before.setField(same, value);
        });
        // Further measures move no adjustment.
        Simulation paths =
                job.getSimulation().toBuilder().clearCompareMeasures().build();
        List<Double> highRates = Stream.concat(before.getHighRatesList().stream(), job.getHighRatesList().stream())
                .distinct()
                .toList();
        earlier = before.setSimulation(paths)
                .clearHighRates()
                .addAllHighRates(highRates)
                .build();
        later = job.toBuilder()
                .clearName()
                .clearAnalytics()
                .clearSkippedTrades()
                .setSimulation(paths)
                .clearHighRates()
                .addAllHighRates(highRates)
                .build();
        earlierCurrencies = currencies(earlier);
        laterCurrencies = currencies(later);
        later.getTradesList().forEach(trade -> laterTrades.put(trade.getId(), trade));
    }

    /** With the later job's simulation. */
    public Job earlier() {
        return earlier;
    }

    public Job later() {
        return later;
    }

    /** A job with one more part of the later one. */
    public Job next(Job job, Part part) {
        Job.Builder next = job.toBuilder();
        switch (part) {
            case ENDED_TRADES ->
                setBook(
                        next,
                        job.getTradesList().stream()
                                .filter(trade -> laterTrades.containsKey(trade.getId()))
                                .toList(),
                        job.getNettingSetsList());
            case TIME -> Ageing.apply(next, later, laterTrades);
            case RATES -> takeRates(next);
            case VOLATILITIES -> takeVolatilities(next);
            case FX ->
                next.getMarketBuilder()
                        .clearFxRates()
                        .addAllFxRates(byCurrency(market -> market.getMarket().getFxRatesList(), FxRate::getPair))
                        .clearFxFixings()
                        .addAllFxFixings(later.getMarket().getFxFixingsList())
                        .clearCurves()
                        .addAllCurves(curves());
            case CREDIT -> takeCredit(next);
            case TERMS ->
                setBook(
                        next,
                        job.getTradesList(),
                        byKey(job.getNettingSetsList(), later.getNettingSetsList(), NettingSet::getId));
            case AMENDED_TRADES -> {
                Set<String> kept =
                        job.getTradesList().stream().map(Trade::getId).collect(Collectors.toSet());
                setBook(
                        next,
                        later.getTradesList().stream()
                                .filter(trade -> kept.contains(trade.getId()))
                                .toList(),
                        later.getNettingSetsList());
            }
            case NEW_TRADES -> {
                return later;
            }
        }
        return next.build();
    }

    /** A netting set that only one of the jobs has is there for as long as it has trades. */
    private void setBook(Job.Builder job, List<Trade> trades, List<NettingSet> sets) {
        Set<String> kept = earlier.getNettingSetsList().stream()
                .map(NettingSet::getId)
                .collect(Collectors.toCollection(HashSet::new));
        kept.retainAll(
                later.getNettingSetsList().stream().map(NettingSet::getId).collect(Collectors.toSet()));
        trades.forEach(trade -> kept.add(trade.getNettingSet()));
        job.clearTrades()
                .addAllTrades(trades)
                .clearNettingSets()
                .addAllNettingSets(
                        sets.stream().filter(set -> kept.contains(set.getId())).toList());
    }

    private void takeRates(Job.Builder job) {
        job.clearIndices()
                .addAllIndices(byKey(earlier.getIndicesList(), later.getIndicesList(), Index::getName))
                .clearCalendars()
                .addAllCalendars(byKey(earlier.getCalendarsList(), later.getCalendarsList(), Calendar::getName));
        Market from = earlier.getMarket();
        Market to = later.getMarket();
        job.getMarketBuilder()
                .clearCurves()
                .addAllCurves(curves().stream().map(this::atEarlierSpots).toList())
                .clearFixings()
                .addAllFixings(byKey(
                        from.getFixingsList(),
                        to.getFixingsList(),
                        fixing -> List.of(fixing.getIndex(), fixing.getDate())))
                .clearConventions()
                .addAllConventions(byKey(from.getConventionsList(), to.getConventionsList(), SwapConvention::getIndex))
                .setProjectUnpublishedFixings(to.getProjectUnpublishedFixings());
    }

    private List<Curve> curves() {
        return byCurrency(job -> job.getMarket().getCurvesList(), Curve::getCurrency);
    }

    /** New outright forwards hold the new spot rate, which is not a part of the rates' change. */
    private Curve atEarlierSpots(Curve curve) {
        if (earlier.getMarket().getCurvesList().contains(curve)) {
            return curve;
        }
        Curve.Builder scaled = curve.toBuilder();
        for (Quote.Builder quote : scaled.getQuotesBuilderList()) {
            if (quote.getType() == QuoteType.QUOTE_TYPE_FX_FORWARD && quote.hasValue()) {
                spot(earlier, quote.getPair())
                        .flatMap(from -> spot(later, quote.getPair()).map(to -> from / to))
                        .ifPresent(ratio -> quote.setValue(quote.getValue() * ratio));
            }
        }
        return scaled.build();
    }

    private static Optional<Double> spot(Job job, String pair) {
        String inverse = pair.replaceFirst("(.*)/(.*)", "$2/$1");
        return job.getMarket().getFxRatesList().stream()
                .filter(rate -> rate.getPair().equals(pair) || rate.getPair().equals(inverse))
                .map(rate -> rate.getPair().equals(pair) ? rate.getValue() : 1 / rate.getValue())
                .findFirst();
    }

    private void takeVolatilities(Job.Builder job) {
        job.clearModels()
                .addAllModels(byCurrency(Job::getModelsList, Model::getCurrency))
                .clearFxModels()
                .addAllFxModels(byCurrency(Job::getFxModelsList, FxModel::getPair))
                .clearCorrelations()
                .addAllCorrelations(
                        byCurrency(Job::getCorrelationsList, pair -> pair.getFirst() + "/" + pair.getSecond()));
        job.getMarketBuilder()
                .clearSwaptionVols()
                .addAllSwaptionVols(
                        byCurrency(each -> each.getMarket().getSwaptionVolsList(), SwaptionVols::getCurrency))
                .clearCapVols()
                .addAllCapVols(byCurrency(each -> each.getMarket().getCapVolsList(), CapVols::getIndex))
                .clearFxVols()
                .addAllFxVols(byCurrency(each -> each.getMarket().getFxVolsList(), FxVols::getPair))
                .clearHistories()
                .addAllHistories(byCurrency(each -> each.getMarket().getHistoriesList(), RateHistory::getCurrency));
    }

    private void takeCredit(Job.Builder job) {
        List<Counterparty> parties =
                byKey(job.getCounterpartiesList(), later.getCounterpartiesList(), Counterparty::getId);
        job.clearCounterparties().addAllCounterparties(parties).clearOwn();
        if (later.hasOwn()) {
            job.setOwn(later.getOwn());
        }
    }

    /**
     * The later items, for the earlier job's currencies: one that has gone keeps its earlier items, and a new one comes
     * with the new trades. An item's name holds the codes of its currencies.
     */
    private <T> List<T> byCurrency(Function<Job, List<T>> items, Function<T, String> name) {
        return Stream.concat(
                        items.apply(later).stream()
                                .filter(item -> !namesAnyOther(name.apply(item), laterCurrencies, earlierCurrencies)),
                        items.apply(earlier).stream()
                                .filter(item -> namesAnyOther(name.apply(item), earlierCurrencies, laterCurrencies)))
                .toList();
    }

    private static boolean namesAnyOther(String name, Set<String> currencies, Set<String> shared) {
        return Arrays.stream(name.split("[-/:]", -1))
                .anyMatch(code -> currencies.contains(code) && !shared.contains(code));
    }

    /** The later items, and the earlier ones that they do not replace. */
    static <T> List<T> byKey(List<T> earlier, List<T> later, Function<T, Object> key) {
        Set<Object> replaced = later.stream().map(key).collect(Collectors.toSet());
        return Stream.concat(later.stream(), earlier.stream().filter(item -> !replaced.contains(key.apply(item))))
                .toList();
    }

    private static Set<String> currencies(Job job) {
        return job.getModelsList().stream().map(Model::getCurrency).collect(Collectors.toSet());
    }
}
