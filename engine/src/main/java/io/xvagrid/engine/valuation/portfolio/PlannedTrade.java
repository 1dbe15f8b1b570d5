package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.valuation.analytic.GaussianSwaption;
import io.xvagrid.engine.valuation.training.Claim;
import io.xvagrid.engine.valuation.training.FlowClaim;
import io.xvagrid.engine.valuation.training.RightClaim;
import io.xvagrid.engine.valuation.training.TrainedClaim;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A trade split into what has a closed form under a model and method, and what is regressed. Immutable. */
public final class PlannedTrade {
    /** A European swaption in closed form. */
    public record European(RightClaim claim, GaussianSwaption formula) {}

    private final CompiledTrade trade;
    private final ValuationSettings.Method method;
    private final List<Holding> closedFlows = new ArrayList<>();
    private final List<European> europeans = new ArrayList<>();
    private final List<Claim> claims = new ArrayList<>();

    /** Only the bonds' model matters: it tells which optionlets have a closed form. */
    PlannedTrade(CompiledTrade trade, ValuationSettings.Method method, IntFunction<Bonds> today) {
        this.trade = trade;
        this.method = method;
        for (Holding holding : trade.holdings()) {
            Bonds bonds = today.apply(holding.currency());
            List<Flow> regressed = new ArrayList<>();
            List<Flow> closed = new ArrayList<>(holding.flows().size());
            holding.flows().forEach(flow -> (isRegressed(flow, bonds) ? regressed : closed).add(flow));
            if (!closed.isEmpty()) {
                closedFlows.add(
                        regressed.isEmpty()
                                ? holding
                                : new Holding(holding.currency(), holding.notional(), closed, null));
            }
            if (!regressed.isEmpty()) {
                claims.add(new FlowClaim(holding.currency(), regressed, holding.notional()));
            }
            ExerciseRight right = holding.right();
            if (right != null) {
                RightClaim claim = new RightClaim(holding.currency(), right, holding.notional());
                if (method == ValuationSettings.Method.AUTO
                        && right.exercises().size() == 1
                        && right.isLinear()
                        && bonds instanceof GaussianBonds gaussian) {
                    europeans.add(new European(
                            claim, new GaussianSwaption(gaussian.curve().rates(), right, holding.notional())));
                } else {
                    claims.add(claim);
                }
            }
        }
    }

    public CompiledTrade trade() {
        return trade;
    }

    public boolean isRegressed() {
        return !claims.isEmpty();
    }

    /** What values it: "closedForm", "lsm", "sgbm" or "nested". */
    public String methodName() {
        if (!isRegressed()) {
            return "closedForm";
        }
        return method == ValuationSettings.Method.AUTO ? "lsm" : method.name().toLowerCase(Locale.ROOT);
    }

    /** The days on which it may be exercised; none for a trade without a right. */
    public List<Integer> exerciseDays() {
        return trade.holdings().stream()
                .flatMap(holding -> Stream.ofNullable(holding.right()))
                .flatMap(right -> right.exercises().stream().map(ExerciseRight.Exercise::day))
                .toList();
    }

    /** The number of dates that training steps through, given the days on which it is valued. */
    public int trainingDates(int[] valuedDays) {
        return claims.stream()
                .mapToInt(claim -> 1
                        + claim.eventDays().length
                        + (int) IntStream.of(valuedDays)
                                .filter(day -> day < claim.lastEventDay())
                                .count())
                .sum();
    }

    /** The regressed part of its value today. */
    public Mean regressedPrice(List<TrainedClaim> trained) {
        Mean sum = Mean.ZERO;
        for (int i = 0; i < claims.size(); i++) {
            sum = sum.plus(claims.get(i).position(), trained.get(i).price());
        }
        return sum;
    }

    /** Holdings whose flows, but not rights, are valued in closed form. */
    List<Holding> closedFlows() {
        return closedFlows;
    }

    public List<European> europeans() {
        return europeans;
    }

    public List<Claim> claims() {
        return claims;
    }

    private boolean isRegressed(Flow flow, Bonds bonds) {
        ContingentFlow contingent = flow.asContingent().orElse(null);
        if (contingent != null) {
            return !(bonds instanceof GaussianBonds)
                    || (method != ValuationSettings.Method.AUTO && contingent.isRegressible());
        }
        return switch (method) {
            case LSM, SGBM -> true;
            case NESTED -> flow.isOption();
            case AUTO ->
                flow.isOption()
                        && !(bonds instanceof GaussianBonds)
                        && bonds.lawOf(Objects.requireNonNull(flow.growth())).isEmpty();
        };
    }
}
