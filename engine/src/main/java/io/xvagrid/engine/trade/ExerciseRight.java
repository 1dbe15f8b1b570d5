package io.xvagrid.engine.trade;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The right to enter a swap on one of several days. A right that was used or has lapsed compiles to plain flows.
 *
 * @param position 1 when we hold the right, -1 when the counterparty does
 * @param exercises at least one, on strictly rising days from day 0, each entering at least one coupon
 * @param underlying the swap as the right's holder would hold it
 */
public record ExerciseRight(int position, Settlement settlement, List<Exercise> exercises, List<Coupon> underlying) {
    public enum Settlement {
        PHYSICAL,
        CASH_COLLATERALIZED,
        CASH_PAR_YIELD
    }

    /**
     * A flow of the swap. An exercise enters it when {@code startDay}, its period's start, is on or after that day.
     *
     * @param currency {@link #OWN}, but for a right in several currencies, which is held in the reporting one
     */
    public record Coupon(int startDay, Flow flow, int currency) {
        /** The currency of the right's holding. */
        public static final int OWN = -1;

        public Coupon(int startDay, Flow flow) {
            this(startDay, flow, OWN);
        }
    }

    /**
     * One chance to exercise.
     *
     * @param payDay when a cash settlement is paid: the start of the first period entered
     * @param parYield present exactly when the settlement is by par yield
     */
    public record Exercise(int day, int payDay, @Nullable ParYield parYield) {}

    /**
     * The terms of {@code notional (S - K) sum (1/m) (1 + S/m)^-i}, with i from 1 to the number of annuity flows.
     *
     * @param payer whether the holder would pay the fixed rate
     * @param annuity notional times accrual, positive, for each fixed period entered: S - K is the swap's value over
     *     theirs
     */
    public record ParYield(
            double notional, double strike, double paymentsPerYear, boolean payer, List<FixedFlow> annuity) {
        ParYield times(double factor) {
            return new ParYield(
                    factor * notional,
                    strike,
                    paymentsPerYear,
                    payer,
                    annuity.stream().map(flow -> flow.times(factor)).toList());
        }
    }

    /** The flows that an exercise on the given day enters. */
    public List<Flow> enteredOn(int day) {
        return underlying.stream()
                .filter(coupon -> coupon.startDay() >= day)
                .map(Coupon::flow)
                .toList();
    }

    /** Whether the swap is a sum of one currency's bonds. */
    public boolean isLinear() {
        return underlying.stream()
                .allMatch(coupon -> coupon.currency() == Coupon.OWN
                        && coupon.flow().asLinear().isPresent());
    }

    /** The rising currencies that a right in several depends on; none for a right in one. */
    public List<Integer> currencies() {
        return underlying.stream()
                .filter(coupon -> coupon.currency() != Coupon.OWN)
                .flatMapToInt(coupon -> IntStream.concat(
                        IntStream.of(coupon.currency()),
                        coupon.flow().asContingent().stream().flatMapToInt(ContingentFlow::currenciesRead)))
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** The last day on which anything can be paid. */
    public int lastPayDay() {
        return settlement == Settlement.PHYSICAL
                ? underlying.stream()
                        .mapToInt(coupon -> coupon.flow().payDay())
                        .max()
                        .orElse(0)
                : exercises.get(exercises.size() - 1).payDay();
    }

    /** The same right on a swap that is a positive number of times as large. */
    public ExerciseRight times(double factor) {
        return new ExerciseRight(
                position,
                settlement,
                exercises.stream()
                        .map(each -> new Exercise(
                                each.day(),
                                each.payDay(),
                                each.parYield() == null ? null : each.parYield().times(factor)))
                        .toList(),
                underlying.stream()
                        .map(coupon ->
                                new Coupon(coupon.startDay(), coupon.flow().times(factor), coupon.currency()))
                        .toList());
    }
}
