package io.xvagrid.engine.resolve.review;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.v1.BookSummary;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.CsaDirection;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.MarginTerms;
import io.xvagrid.v1.Model;
import io.xvagrid.v1.ModelParameter;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Trade;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes the tables that restate a job's inputs. No row depends on the order in which the job lists things. */
public final class InputRows {
    private static final List<String> MATURITIES = List.of("matured", "0-1Y", "1-5Y", "5-10Y", "10-20Y", "20Y+");
    private static final List<Integer> MATURITY_YEARS = List.of(0, 1, 5, 10, 20);

    /** So that a ten-year trade that starts at spot counts as one. */
    private static final int SPOT_DAYS = 10;

    private final Job job;
    private final MarketData market;
    private final JobResult.Builder rows = JobResult.newBuilder();

    private InputRows(Job job, MarketData market) {
        this.job = job;
        this.market = market;
    }

    /**
     * A result with only those tables.
     *
     * @param fitted a valid job, after calibration
     * @param credit of the counterparties that are valued
     * @param sets the netting sets that are valued
     */
    public static JobResult of(
            Job fitted, MarketData market, SortedMap<String, CreditCurve> credit, List<CompiledSet> sets) {
        var input = new InputRows(fitted, market);
        input.addBook(sets);
        input.addMarginTerms(sets);
        input.addCurves();
        input.addCredit(credit);
        input.addModels();
        return input.rows.build();
    }

    private void addBook(List<CompiledSet> sets) {
        Map<String, Trade> trades = new HashMap<>();
        job.getTradesList().forEach(trade -> trades.put(trade.getId(), trade));
        List<Integer> ends = MATURITY_YEARS.stream()
                .map(years -> years == 0 ? 0 : day(years + "Y") + SPOT_DAYS)
                .toList();
        Map<String, BookSummary.Builder> groups = new TreeMap<>();
        for (CompiledSet set : sets) {
            for (CompiledTrade trade : set.trades()) {
                TradeOutline outline = TradeOutline.of(Objects.requireNonNull(trades.get(trade.id())), market);
                int lastPayDay = trade.lastPayDay();
                int band = (int) ends.stream().filter(end -> lastPayDay > end).count();
                BookSummary.Builder row = groups.computeIfAbsent(
                        outline.currency() + " " + outline.type() + " " + outline.side() + " " + band,
                        key -> BookSummary.newBuilder()
                                .setType(outline.type())
                                .setSide(outline.side())
                                .setCurrency(outline.currency())
                                .setMaturity(MATURITIES.get(band)));
                row.setTrades(row.getTrades() + 1).setNotional(row.getNotional() + outline.notional());
            }
        }
        groups.values().forEach(rows::addInputBook);
    }

    private void addMarginTerms(List<CompiledSet> sets) {
        Map<String, NettingSet> given = new HashMap<>();
        job.getNettingSetsList().forEach(set -> given.put(set.getId(), set));
        for (CompiledSet valued : sets) {
            NettingSet set = Objects.requireNonNull(given.get(valued.id()));
            if (!set.hasCsa()) {
                continue;
            }
            Csa csa = set.getCsa();
            MarginTerms.Builder row = rows.addMarginTermsBuilder()
                    .setNettingSet(set.getId())
                    .setCounterparty(set.getCounterparty())
                    .setMinimumTransfer(csa.getMinimumTransfer())
                    .setOwnMinimumTransfer(
                            csa.hasOwnMinimumTransfer() ? csa.getOwnMinimumTransfer() : csa.getMinimumTransfer())
                    .setMarginPeriodOfRisk(csa.getMarginPeriodOfRisk())
                    .setIndependentAmount(csa.getIndependentAmount());
            if (!csa.getCurrency().isEmpty() && !csa.getCurrency().equals(job.getCurrency())) {
                row.setCurrency(csa.getCurrency());
            }
            if (Double.isFinite(csa.getThreshold()) && csa.getDirection() != CsaDirection.CSA_DIRECTION_POST_ONLY) {
                row.setThreshold(csa.getThreshold());
            }
            if (Double.isFinite(csa.getOwnThreshold())
                    && csa.getDirection() != CsaDirection.CSA_DIRECTION_RECEIVE_ONLY) {
                row.setOwnThreshold(csa.getOwnThreshold());
            }
        }
    }

    private void addCurves() {
        List<io.xvagrid.v1.Curve> used = job.getMarket().getCurvesList().stream()
                .filter(curve -> curve.getDiscount() || curve.getIndicesCount() > 0)
                .sorted(Comparator.comparing(io.xvagrid.v1.Curve::getName))
                .toList();
        for (io.xvagrid.v1.Curve given : used) {
            Curve curve = given.getDiscount()
                    ? market.curves().discount(given.getCurrency())
                    : market.curves()
                            .projection(Objects.requireNonNull(
                                    market.indices().find(new Problems().root(), given.getIndices(0))));
            Stream<Point> points =
                    Stream.concat(given.getZeroRatesList().stream(), given.getDiscountFactorsList().stream());
            for (int day : days(points.map(Point::getAt))) {
                rows.addInputCurvesBuilder()
                        .setCurve(given.getName())
                        .setDate(market.timeAxis().date(day).toString())
                        .setZeroRate(-curve.logDiscount(day) / Days.toYears(day));
            }
        }
    }

    private void addCredit(SortedMap<String, CreditCurve> credit) {
        Map<String, Counterparty> given = new HashMap<>();
        job.getCounterpartiesList().forEach(party -> given.put(party.getId(), party));
        credit.forEach((id, curve) -> {
            Counterparty party = Objects.requireNonNull(given.get(id));
            for (int day : days(Stream.concat(
                    party.getHazardRatesList().stream().map(Step::getUntil),
                    party.getSurvivalProbabilitiesList().stream().map(Point::getAt)))) {
                rows.addInputCreditBuilder()
                        .setCounterparty(id)
                        .setDate(market.timeAxis().date(day).toString())
                        .setRecovery(curve.recovery())
                        .setSurvivalProbability(curve.survival(day))
                        .setSpread((1 - curve.recovery()) * curve.hazard().integral(day) / Days.toYears(day));
            }
        });
    }

    private void addModels() {
        job.getModelsList().stream()
                .sorted(Comparator.comparing(Model::getCurrency))
                .forEach(model -> model.getAllFields().forEach((field, kind) -> {
                    if (kind instanceof Message parameters) {
                        addParameters(parameter(model.getCurrency(), field.getJsonName()), parameters);
                    }
                }));
        job.getFxModelsList().stream()
                .sorted(Comparator.comparing(model -> model.getPair()))
                .forEach(model -> addParameters(parameter(model.getPair(), "fx"), model));
        job.getCorrelationsList().stream()
                .map(pair -> parameter(pair.getFirst() + ", " + pair.getSecond(), "correlation")
                        .setParameter("correlation")
                        .setValue(pair.getValue()))
                .sorted(Comparator.comparing(ModelParameter.Builder::getName))
                .forEach(rows::addInputModels);
    }

    /** Every number, step and point, by the descriptors. Matrices are left to the job file. */
    private void addParameters(ModelParameter.Builder label, Message parameters) {
        for (Map.Entry<FieldDescriptor, Object> field :
                parameters.getAllFields().entrySet()) {
            for (Object item : field.getValue() instanceof List<?> list ? list : List.of(field.getValue())) {
                ModelParameter.Builder row =
                        label.clone().setParameter(field.getKey().getJsonName());
                if (item instanceof Number number) {
                    rows.addInputModels(row.setValue(number.doubleValue()));
                } else if (item instanceof Step step) {
                    rows.addInputModels(row.setAt(step.getUntil()).setValue(step.getValue()));
                } else if (item instanceof Point point) {
                    rows.addInputModels(row.setAt(point.getAt()).setValue(point.getValue()));
                } else if (item instanceof io.xvagrid.v1.Abcd shape) {
                    addParameters(label, shape);
                }
            }
        }
    }

    private static ModelParameter.Builder parameter(String name, String model) {
        return ModelParameter.newBuilder().setName(name).setModel(model);
    }

    /** A curve's own points, and three that make even a flat curve a line. */
    private List<Integer> days(Stream<String> points) {
        return Stream.concat(points, Stream.of("1Y", "5Y", "10Y"))
                .filter(point -> !point.isEmpty())
                .map(this::day)
                .filter(day -> day > 0)
                .distinct()
                .sorted()
                .toList();
    }

    private int day(String point) {
        return market.timeAxis()
                .day(Objects.requireNonNullElse(
                        market.timeAxis().point(new Problems().root(), point),
                        market.timeAxis().today()));
    }
}
