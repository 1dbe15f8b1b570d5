package io.xvagrid.engine.analytics;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.engine.resolve.market.FxRates;
import io.xvagrid.engine.resolve.market.ParSwaps;
import io.xvagrid.v1.Abcd;
import io.xvagrid.v1.CapVols;
import io.xvagrid.v1.Curve;
import io.xvagrid.v1.FxModel;
import io.xvagrid.v1.FxRate;
import io.xvagrid.v1.FxVol;
import io.xvagrid.v1.FxVols;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Lmm;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.Model;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import io.xvagrid.v1.Sensitivity;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.SwaptionVols;
import io.xvagrid.v1.VolatilityType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Each rate, volatility and FX input of a job, moved in turn. */
public final class MarketBumps {
    public static final String RATE = "rate";
    public static final String VOLATILITY = "volatility";
    private static final double PERCENT = 0.01;

    private final Job job;
    private final double basisPoint;
    private final double percent;

    /** What makes each of the bumps. */
    private final List<Bump<Consumer<Job.Builder>>> raises = new ArrayList<>();

    private MarketBumps(Job job, int direction) {
        basisPoint = direction * Bump.BASIS_POINT;
        percent = direction * PERCENT;
        this.job = job;
    }

    /**
     * In an order that the order of the job's own lists of curves, models and pairs does not change.
     *
     * @param direction 1 to raise each input, -1 to lower it
     */
    public static List<Bump<Job>> of(Job job, LocalDate today, int direction) {
        List<Bump<Job>> bumps = new ArrayList<>();
        for (Bump<Consumer<Job.Builder>> raise : raises(job, today, direction)) {
            // Each bumped job has its own copy of the lists that lead to the input.
            PlanningMeter.charge(2_000 + 4L * job.getMarket().getCurvesCount());
            Job.Builder bumped = job.toBuilder();
            raise.bumped().accept(bumped);
            bumps.add(new Bump<>(raise.label(), withRoom(bumped, job, direction)));
        }
        return bumps;
    }

    /** The job with the chosen inputs moved all at once, each by some number of its bumps. */
    public static Job together(Job job, LocalDate today, int size, Predicate<Sensitivity> chosen) {
        Job.Builder bumped = job.toBuilder();
        raises(job, today, size).stream()
                .filter(raise -> chosen.test(raise.label()))
                .forEach(raise -> raise.bumped().accept(bumped));
        return withRoom(bumped, job, size);
    }

    /** A high rate that the job vouches for is still accepted once it has moved. */
    private static Job withRoom(Job.Builder bumped, Job job, int size) {
        job.getHighRatesList().forEach(rate -> bumped.addHighRates(rate + size * Bump.BASIS_POINT));
        return bumped.build();
    }

    private static List<Bump<Consumer<Job.Builder>>> raises(Job job, LocalDate today, int direction) {
        MarketBumps all = new MarketBumps(job, direction);
        Market market = job.getMarket();
        IntStream.range(0, market.getCurvesCount()).forEach(curve -> all.addCurve(curve, today));
        IntStream.range(0, job.getModelsCount()).forEach(all::addModel);
        IntStream.range(0, market.getSwaptionVolsCount()).forEach(all::addSwaptionVols);
        IntStream.range(0, market.getCapVolsCount()).forEach(all::addCapVols);
        IntStream.range(0, job.getFxModelsCount()).forEach(all::addFxModel);
        IntStream.range(0, market.getFxVolsCount()).forEach(all::addFxVols);
        IntStream.range(0, market.getFxRatesCount()).forEach(all::addFxRate);
        List<String> factors = List.of(RATE, VOLATILITY, "fx");
        all.raises.sort(Comparator.<Bump<?>>comparingInt(
                        bump -> factors.indexOf(bump.label().getFactor()))
                .thenComparing(bump -> bump.label().getName()));
        return all.raises;
    }

    /** Whether two fitted jobs can differ in value. A volatility that nothing is fitted or scaled to moves none. */
    public static boolean moves(Job fitted, Job refitted) {
        boolean scaled =
                fitted.getModelsList().stream().anyMatch(model -> model.getLmm().hasAdjustment());
        return scaled || !withoutVolatilities(fitted).equals(withoutVolatilities(refitted));
    }

    private static Job withoutVolatilities(Job job) {
        return job.toBuilder()
                .setMarket(job.getMarket().toBuilder()
                        .clearSwaptionVols()
                        .clearCapVols()
                        .clearFxVols())
                .build();
    }

    private void addCurve(int c, LocalDate today) {
        Curve curve = job.getMarket().getCurves(c);
        addEach(
                RATE,
                curve.getName(),
                curve.getZeroRatesList(),
                Point::getAt,
                (bumped, i, point) ->
                        bumped.getMarketBuilder().getCurvesBuilder(c).setZeroRates(i, Bump.raised(point, basisPoint)));
        addEach(
                RATE,
                curve.getName(),
                curve.getDiscountFactorsList(),
                Point::getAt,
                (bumped, i, point) -> bumped.getMarketBuilder()
                        .getCurvesBuilder(c)
                        .setDiscountFactors(i, Bump.withHigherRate(point, basisPoint, today)));
        addEach(
                RATE,
                curve.getName(),
                curve.getQuotesList(),
                ParSwaps::bucketOf,
                (bumped, i, quote) -> bumped.getMarketBuilder()
                        .getCurvesBuilder(c)
                        .setQuotes(i, raised(quote, curve.getCurrency(), today)));
    }

    /** A future's price falls as its rate rises. An FX forward moves as that rise in its curve's rate would move it. */
    private Quote raised(Quote quote, String currency, LocalDate today) {
        if (quote.hasPrice()) {
            return quote.toBuilder()
                    .setPrice(quote.getPrice() - 100 * basisPoint)
                    .build();
        }
        if (quote.getType() != QuoteType.QUOTE_TYPE_FX_FORWARD) {
            return quote.toBuilder().setValue(quote.getValue() + basisPoint).build();
        }
        int days = quote.getEnd().isEmpty()
                ? PointsInTime.day(today, quote.getTenor())
                        + (quote.getStart().isEmpty() ? 0 : PointsInTime.day(today, quote.getStart()))
                : PointsInTime.day(today, quote.getEnd());
        double change = (quote.getPair().endsWith(currency) ? 1 : -1) * basisPoint * Days.toYears(days);
        return quote.hasPoints()
                ? quote.toBuilder()
                        .setPoints(quote.getPoints()
                                + change * (FxRates.asQuoted(job, quote.getPair()) + quote.getPoints()))
                        .build()
                : quote.toBuilder().setValue(quote.getValue() * (1 + change)).build();
    }

    private void addModel(int m) {
        Model model = job.getModels(m);
        String name = model.getCurrency();
        addEach(
                VOLATILITY,
                name,
                model.getHullWhite().getVolatilityList(),
                Step::getUntil,
                (bumped, i, step) -> bumped.getModelsBuilder(m)
                        .getHullWhiteBuilder()
                        .setVolatility(i, Bump.raised(step, basisPoint)));
        addEach(
                VOLATILITY,
                name,
                model.getG2().getSigmaList(),
                step -> ("sigma " + step.getUntil()).strip(),
                (bumped, i, step) ->
                        bumped.getModelsBuilder(m).getG2Builder().setSigma(i, Bump.raised(step, basisPoint)));
        addEach(
                VOLATILITY,
                name,
                model.getG2().getEtaList(),
                step -> ("eta " + step.getUntil()).strip(),
                (bumped, i, step) ->
                        bumped.getModelsBuilder(m).getG2Builder().setEta(i, Bump.raised(step, basisPoint)));
        Lmm lmm = model.getLmm();
        addEach(
                VOLATILITY,
                name,
                lmm.hasAbcd() ? List.of() : lmm.getVolatilityList(),
                Point::getAt,
                (bumped, i, point) ->
                        bumped.getModelsBuilder(m).getLmmBuilder().setVolatility(i, Bump.raised(point, percent)));
        addEach(
                VOLATILITY,
                name,
                lmm.hasAbcd() ? List.of(lmm.getAbcd()) : List.<Abcd>of(),
                abcd -> "d",
                (bumped, i, abcd) -> bumped.getModelsBuilder(m)
                        .getLmmBuilder()
                        .getAbcdBuilder()
                        .setD(abcd.getD() + percent));
    }

    private void addSwaptionVols(int v) {
        SwaptionVols vols = job.getMarket().getSwaptionVols(v);
        addEach(
                VOLATILITY,
                vols.getCurrency(),
                vols.getQuotesList(),
                quote -> quote.getExpiry() + "x" + quote.getTenor() + strike(quote.hasStrike(), quote.getStrike()),
                (bumped, i, quote) -> bumped.getMarketBuilder()
                        .getSwaptionVolsBuilder(v)
                        .getQuotesBuilder(i)
                        .setValue(quote.getValue() + size(vols.getType())));
    }

    private void addCapVols(int v) {
        CapVols vols = job.getMarket().getCapVols(v);
        addEach(
                VOLATILITY,
                vols.getIndex(),
                vols.getCapsList(),
                cap -> "cap " + cap.getTenor() + strike(cap.hasStrike(), cap.getStrike()),
                (bumped, i, cap) -> bumped.getMarketBuilder()
                        .getCapVolsBuilder(v)
                        .getCapsBuilder(i)
                        .setValue(cap.getValue() + size(vols.getType())));
        addEach(
                VOLATILITY,
                vols.getIndex(),
                vols.getCapletsList(),
                caplet -> "caplet " + caplet.getExpiry() + strike(caplet.hasStrike(), caplet.getStrike()),
                (bumped, i, caplet) -> bumped.getMarketBuilder()
                        .getCapVolsBuilder(v)
                        .getCapletsBuilder(i)
                        .setValue(caplet.getValue() + size(vols.getType())));
    }

    private void addFxModel(int m) {
        FxModel model = job.getFxModels(m);
        addEach(
                VOLATILITY,
                model.getPair(),
                model.getVolatilityList(),
                Step::getUntil,
                (bumped, i, step) -> bumped.getFxModelsBuilder(m).setVolatility(i, Bump.raised(step, percent)));
    }

    private void addFxRate(int r) {
        FxRate rate = job.getMarket().getFxRates(r);
        addEach("fx", rate.getPair(), List.of(rate), spot -> "", (bumped, i, spot) -> {
            bumped.getMarketBuilder().getFxRatesBuilder(r).setValue(spot.getValue() * (1 + percent));
            moveForwardsWithSpot(bumped);
        });
    }

    /** FX forwards keep their ratio to spot, so that the curves that they build stay as they are. */
    private void moveForwardsWithSpot(Job.Builder bumped) {
        Job moved = bumped.build();
        for (Curve.Builder curve : bumped.getMarketBuilder().getCurvesBuilderList()) {
            for (Quote.Builder quote : curve.getQuotesBuilderList()) {
                if (quote.getType() == QuoteType.QUOTE_TYPE_FX_FORWARD) {
                    double ratio = FxRates.asQuoted(moved, quote.getPair()) / FxRates.asQuoted(job, quote.getPair());
                    if (quote.hasPoints()) {
                        quote.setPoints(ratio * quote.getPoints());
                    } else {
                        quote.setValue(ratio * quote.getValue());
                    }
                }
            }
        }
    }

    private void addFxVols(int v) {
        FxVols vols = job.getMarket().getFxVols(v);
        addEach(
                VOLATILITY,
                vols.getPair(),
                vols.getQuotesList(),
                FxVol::getExpiry,
                (bumped, i, quote) -> bumped.getMarketBuilder()
                        .getFxVolsBuilder(v)
                        .getQuotesBuilder(i)
                        .setValue(quote.getValue() + percent));
    }

    private static String strike(boolean given, double strike) {
        return given ? " at " + BigDecimal.valueOf(strike).toPlainString() : "";
    }

    private double size(VolatilityType type) {
        return type == VolatilityType.VOLATILITY_TYPE_NORMAL ? basisPoint : percent;
    }

    private interface Raise<T> {
        void apply(Job.Builder bumped, int position, T input);
    }

    private <T> void addEach(String factor, String name, List<T> inputs, Function<T, String> bucket, Raise<T> raise) {
        for (int i = 0; i < inputs.size(); i++) {
            int position = i;
            PlanningMeter.charge(200 + 4L * inputs.size());
            raises.add(Bump.of(
                    factor,
                    name,
                    bucket.apply(inputs.get(i)),
                    bumped -> raise.apply(bumped, position, inputs.get(position))));
        }
    }
}
