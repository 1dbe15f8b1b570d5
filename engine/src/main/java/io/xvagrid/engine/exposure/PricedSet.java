package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.CapitalProfile;
import io.xvagrid.engine.adjustment.InitialMarginTerms;
import io.xvagrid.engine.adjustment.WrongWay;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.simulation.GaussianSimulator;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.valuation.portfolio.Devaluation;
import io.xvagrid.engine.valuation.portfolio.PlannedTrade;
import io.xvagrid.engine.valuation.portfolio.Portfolio;
import io.xvagrid.engine.valuation.portfolio.TodayMoves;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.engine.valuation.portfolio.TrainedTrade;
import io.xvagrid.engine.valuation.training.TrainedClaim;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A netting set with its trades trained, priced today and netted: all that does not change from block to block. */
public final class PricedSet {
    /** A share of gross notional just above the error of interpolation, which differs from block to block. */
    private static final double NOISE = 1e-10;

    /**
     * What is wanted of a set beside its exposures.
     *
     * @param bumpedCredits the further credit curves that its CVA will be asked for; only a copula needs them in advance
     * @param capital null where KVA is not wanted
     * @param listedPaths how many of the first paths to keep one by one
     */
    public record Requests(
            @Nullable WrongWay wrongWay,
            List<CreditCurve> bumpedCredits,
            @Nullable CapitalProfile capital,
            int listedPaths) {}

    private final Requests requests;
    private final Mean modelMargin;
    private final List<Double> devaluationChanges;
    private final CompiledSet terms;
    private final CreditCurve credit;
    private final List<TrainedTrade> trades = new ArrayList<>();
    private final List<Mean> npvs = new ArrayList<>();
    private final List<SwaptionScaling> scalings = new ArrayList<>();
    /** For a regressed trade that also has a closed form, by its place. */
    private final Map<Integer, Portfolio> closedForms = new TreeMap<>();

    private final int lastDate;
    private final int[] valuedDays;
    private final double noise;
    private final boolean regressed;
    private @Nullable Portfolio netted;
    private @Nullable List<Portfolio> singles;

    /** Takes what training gave for each regressed trade, by id. */
    public PricedSet(
            ExposureSpec spec,
            CompiledSet terms,
            CreditCurve credit,
            Requests requests,
            TodayPricer pricer,
            Function<String, List<TrainedClaim>> training) {
        this.terms = terms;
        this.credit = credit;
        this.requests = requests;
        lastDate = spec.lastDate(terms);
        valuedDays = requests.listedPaths() == 0
                ? spec.valuedDays(terms)
                : IntStream.concat(
                                IntStream.of(spec.valuedDays(terms)),
                                spec.days().stream().mapToInt(day -> day))
                        .toArray();
        double gross = 0;
        for (CompiledTrade trade : terms.trades()) {
            for (Holding holding : trade.holdings()) {
                gross += holding.notional() * spec.simulator().spot(holding.currency());
            }
            PlannedTrade planned = pricer.plan(trade, spec.valuation().method());
            List<TrainedClaim> claims = planned.isRegressed() ? training.apply(trade.id()) : List.of();
            if (trade.marketValue() != null) {
                SwaptionScaling scaling = SwaptionScaling.of(trade.id(), trade.marketValue(), claims);
                planned = pricer.plan(scaling.scale(trade), spec.valuation().method());
                claims = scaling.scale(claims);
                scalings.add(scaling);
            }
            Mean npv = Mean.exact(pricer.closedFormPart(planned));
            if (planned.isRegressed()) {
                npv = npv.plus(planned.regressedPrice(claims));
                PlannedTrade reference = pricer.plan(trade, ValuationSettings.Method.AUTO);
                if (!reference.isRegressed()) {
                    closedForms.put(trades.size(), new Portfolio(List.of(new TrainedTrade(reference, List.of()))));
                }
            }
            ValueOverflowException.check(npv.value());
            trades.add(new TrainedTrade(planned, claims));
            npvs.add(npv);
        }
        noise = NOISE * gross;
        regressed = trades.stream().anyMatch(trade -> trade.planned().isRegressed());
        InitialMarginTerms margin = terms.initialMargin();
        modelMargin = margin == null
                ? Mean.ZERO
                : todayMoves(spec)
                        .deviation(parts().get(0), margin.horizonDays(), lastDay())
                        .times(margin.deviations());
        Devaluation devaluation =
                requests.wrongWay() == null ? null : requests.wrongWay().devaluation();
        devaluationChanges =
                devaluation == null ? List.of() : todayMoves(spec).changes(singles(), devaluation, lastDay());
    }

    public Requests requests() {
        return requests;
    }

    /** The initial margin held today. */
    public Mean openingMargin() {
        InitialMarginTerms margin = terms.initialMargin();
        if (margin == null || terms.lastPayDay() == 0) {
            return Mean.ZERO;
        }
        Mean whole = margin.today().isPresent() ? Mean.exact(margin.today().getAsDouble()) : modelMargin;
        return whole.plus(Mean.exact(-margin.threshold())).positivePart();
    }

    /** Whether a margin is given for today where the model has none to scale to it. */
    public boolean hasUnscalableMargin() {
        InitialMarginTerms margin = terms.initialMargin();
        return margin != null && margin.today().orElse(0) > 0 && modelMargin.value() <= noise;
    }

    /** What the model's margins are multiplied by. */
    double marginScale() {
        OptionalDouble today = Objects.requireNonNull(terms.initialMargin()).today();
        if (today.isEmpty() || hasUnscalableMargin()) {
            return 1;
        }
        return today.getAsDouble() == 0 ? 0 : today.getAsDouble() / modelMargin.value();
    }

    /** Each trade's value if the counterparty defaulted today. */
    List<Mean> npvsAtDefault() {
        return devaluationChanges.isEmpty()
                ? npvs
                : IntStream.range(0, npvs.size())
                        .mapToObj(i -> npvs.get(i).plus(Mean.exact(devaluationChanges.get(i))))
                        .toList();
    }

    /** What a default multiplies the collateral's worth by. */
    double collateralAtDefault() {
        return requests.wrongWay() == null || terms.collateral() == null
                ? 1
                : requests.wrongWay().priceFactor(terms.collateral().currency());
    }

    /** Whether its trades are valued in moved states too. */
    boolean isRevalued() {
        return terms.initialMargin() != null || !devaluationChanges.isEmpty();
    }

    private int lastDay() {
        return terms.trades().stream().mapToInt(CompiledTrade::lastDay).max().orElse(0);
    }

    private static TodayMoves todayMoves(ExposureSpec spec) {
        return new TodayMoves((GaussianSimulator) spec.simulator());
    }

    public CompiledSet terms() {
        return terms;
    }

    public List<TrainedTrade> trades() {
        return trades;
    }

    /** Of each trade. */
    public List<Mean> npvs() {
        return npvs;
    }

    /** Of each swaption that has a market value. */
    public List<SwaptionScaling> scalings() {
        return scalings;
    }

    public Mean npv() {
        return npvs.stream().reduce(Mean.ZERO, Mean::plus);
    }

    /** One of its means over paths, with an error that counts the noise of any regressions. */
    Mean withTrainingNoise(Mean mean) {
        return regressed ? mean.byGroup() : mean;
    }

    public CreditCurve credit() {
        return credit;
    }

    /** The exposure up to which a PFE is zero. */
    double noise() {
        return noise;
    }

    int lastDate() {
        return lastDate;
    }

    int[] valuedDays() {
        return valuedDays;
    }

    Optional<Portfolio> closedForm(int trade) {
        return Optional.ofNullable(closedForms.get(trade));
    }

    /** What is netted within itself: the whole set, or without netting each trade. */
    List<Portfolio> parts() {
        if (!terms.netting()) {
            return singles();
        }
        if (netted == null) {
            netted = new Portfolio(trades);
        }
        return List.of(netted);
    }

    List<Portfolio> singles() {
        if (singles == null) {
            singles =
                    trades.stream().map(trade -> new Portfolio(List.of(trade))).toList();
        }
        return singles;
    }
}
