package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.market.InterpolatedCurve;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Flows;
import io.xvagrid.engine.valuation.FlowPricer;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.analytic.ParYieldAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An exercise right as its holder sees it. Exercises that enter the same coupons share one entry. */
public final class RightClaim implements Claim {
    /**
     * One way into the swap.
     *
     * @param whole all that is entered
     * @param head the part that the next entry no longer has, whose last payment is on {@code headEnd}
     * @param cashDay when a cash settlement is paid
     */
    public record Entry(int lastEventDay, SwapBook whole, SwapBook head, int headEnd, int cashDay) {}

    private final int currency;
    private final double notional;
    private final ExerciseRight right;
    private final int[] eventDays;
    private final int[] entryOf;
    private final List<Entry> entries = new ArrayList<>();
    private final int lastDay;
    private final List<Integer> currencies;

    public RightClaim(int currency, ExerciseRight right, double notional) {
        this.currency = currency;
        this.notional = notional;
        this.right = right;
        eventDays =
                right.exercises().stream().mapToInt(ExerciseRight.Exercise::day).toArray();
        lastDay = Flows.lastDay(right.enteredOn(Integer.MIN_VALUE));
        currencies = right.currencies();
        entryOf = new int[eventDays.length];
        for (int event = 0; event < eventDays.length; event++) {
            entryOf[event] = entries.size();
            int day = eventDays[event];
            int next = event + 1 < eventDays.length ? eventDays[event + 1] : Integer.MAX_VALUE;
            List<ExerciseRight.Coupon> whole = right.underlying().stream()
                    .filter(coupon -> coupon.startDay() >= day)
                    .toList();
            List<ExerciseRight.Coupon> head =
                    whole.stream().filter(coupon -> coupon.startDay() < next).toList();
            if (!head.isEmpty()) {
                int headEnd = Flows.lastPayDay(
                        head.stream().map(ExerciseRight.Coupon::flow).toList());
                entries.add(new Entry(
                        day,
                        new SwapBook(whole, notional),
                        new SwapBook(head, notional),
                        headEnd,
                        right.exercises().get(event).payDay()));
            }
        }
    }

    public ExerciseRight right() {
        return right;
    }

    public List<Entry> entries() {
        return entries;
    }

    public int entryOf(int event) {
        return entryOf[event];
    }

    /** Whether an exercise today would also be paid today, and so be no part of today's value. */
    public boolean settlesToday() {
        return !isPhysical() && right.exercises().get(0).payDay() == 0;
    }

    public boolean isPhysical() {
        return right.settlement() == ExerciseRight.Settlement.PHYSICAL;
    }

    @Override
    public double notional() {
        return notional;
    }

    @Override
    public int currency() {
        return currency;
    }

    @Override
    public List<Integer> currencies() {
        return currencies;
    }

    @Override
    public int[] eventDays() {
        return eventDays;
    }

    @Override
    public int lastDay() {
        return lastDay;
    }

    @Override
    public boolean isRight() {
        return true;
    }

    /** Compares the swap's value on two flat curves. */
    @Override
    public boolean gainsAsRatesFall() {
        List<Flow> swap = right.enteredOn(eventDays[0]);
        return Flows.forwardValue(swap, InterpolatedCurve.flat(0))
                > Flows.forwardValue(swap, InterpolatedCurve.flat(0.01));
    }

    @Override
    public int position() {
        return right.position();
    }

    /** Values the swap that an event enters, on that day or before, whatever the settlement. */
    public Payoffs startSwaps(SimulatedMarket market) {
        List<Valuer> swaps = entries.stream()
                .map(entry -> entry.whole().start(market, entry.lastEventDay()))
                .toList();
        return (event, out) -> {
            Arrays.fill(out, 0);
            swaps.get(entryOf[event]).addValue(out);
        };
    }

    @Override
    public Payoffs start(SimulatedMarket market) {
        Payoffs swaps = startSwaps(market);
        // A book leaves out what is paid on the day, and an exchange of notionals may fall on that of the exercise.
        Map<Integer, List<Valuer>> dueOnExercise = new HashMap<>();
        for (ExerciseRight.Coupon coupon : right.underlying()) {
            int payDay = coupon.flow().payDay();
            if (payDay <= coupon.startDay()) {
                dueOnExercise
                        .computeIfAbsent(payDay, day -> new ArrayList<>())
                        .add(SwapBook.inCurrency(
                                market, coupon.currency(), own -> FlowPricer.start(coupon.flow(), own)));
            }
        }
        return (event, out) -> {
            swaps.payoff(event, out);
            dueOnExercise.getOrDefault(eventDays[event], List.of()).forEach(due -> due.addValue(out));
            ExerciseRight.Exercise exercise = right.exercises().get(event);
            if (exercise.parYield() != null) {
                ParYieldAmount.replaceSwapValue(exercise.parYield(), exercise.payDay(), market.bonds(), out);
            }
        };
    }
}
