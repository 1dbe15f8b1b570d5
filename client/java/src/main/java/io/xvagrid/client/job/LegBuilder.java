package io.xvagrid.client.job;

import io.xvagrid.v1.Compounding;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.NotionalExchange;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Stub;
import java.time.Period;
import java.util.List;
import java.util.function.Consumer;

/**
 * Builds a leg with more terms than {@link SwapBuilder}'s own methods take.
 *
 * <pre>{@code
 * swap.leg(LegBuilder.floating(Side.SIDE_RECEIVE, "USD-SOFR", Period.ofMonths(3)).lookback(5).floor(0))
 * }</pre>
 */
public final class LegBuilder {
    private final Leg.Builder leg = Leg.newBuilder();

    private LegBuilder(Side side, Period frequency) {
        leg.setSide(side).setFrequency(Tenors.of(frequency));
    }

    /** Begins a fixed leg. */
    public static LegBuilder fixed(Side side, double rate, Period frequency, DayCount dayCount) {
        return new LegBuilder(side, frequency)
                .customize(fields -> fields.setFixedRate(rate).setDayCount(dayCount.word()));
    }

    /** Begins a leg on a term index, or on an overnight index compounded over each period. */
    public static LegBuilder floating(Side side, String index, Period frequency) {
        return new LegBuilder(side, frequency).customize(fields -> fields.setIndex(index));
    }

    /** Begins a leg on the par rate of an index's standard swap of this length. */
    public static LegBuilder cms(Side side, String index, Period swapTenor, Period frequency, DayCount dayCount) {
        return floating(side, index, frequency)
                .customize(fields ->
                        fields.setDayCount(dayCount.word()).getCmsBuilder().setTenor(Tenors.of(swapTenor)));
    }

    /** Takes the par rate of a second swap off a CMS rate. */
    public LegBuilder less(Period swapTenor) {
        return customize(fields -> fields.getCmsBuilder().setLess(Tenors.of(swapTenor)));
    }

    /** Gives the leg a notional of its own, as each leg of a cross-currency swap has. */
    public LegBuilder notional(Money notional) {
        return customize(fields -> fields.setCurrency(notional.getCurrency()).setNotional(notional.getAmount()));
    }

    /** Sets what is added to the rate. */
    public LegBuilder spread(double spread) {
        return customize(fields -> fields.setSpread(spread));
    }

    /** Sets what the rate is multiplied by. */
    public LegBuilder gearing(Steps gearings) {
        return customize(fields -> fields.clearGearings().addAllGearings(gearings.toList()));
    }

    /** Sets the most that a period's rate can be, after gearing and spread. */
    public LegBuilder cap(double rate) {
        return customize(fields -> fields.setCap(rate));
    }

    /** Sets the least that a period's rate can be, after gearing and spread. */
    public LegBuilder floor(double rate) {
        return customize(fields -> fields.setFloor(rate));
    }

    /** Gives each day the overnight rate of this many business days earlier. */
    public LegBuilder lookback(int days) {
        return customize(fields -> fields.setLookbackDays(days).setObservationShift(false));
    }

    /** Takes the overnight rate of the period that is this many business days earlier at both ends. */
    public LegBuilder observationShift(int days) {
        return customize(fields -> fields.setLookbackDays(days).setObservationShift(true));
    }

    /** Makes this many last overnight rates of a period repeat the one before them. */
    public LegBuilder lockout(int days) {
        return customize(fields -> fields.setLockoutDays(days));
    }

    /** Fixes a term or CMS rate before its period ends. */
    public LegBuilder inArrears() {
        return customize(fields -> fields.setInArrears(true));
    }

    /** Gives each period the overnight rate of the period before it. */
    public LegBuilder inAdvance() {
        return customize(fields -> fields.setInAdvance(true));
    }

    /** Pays several periods together, at a multiple of the leg's frequency. */
    public LegBuilder paidEvery(Period paymentFrequency, Compounding compounding) {
        return customize(fields ->
                fields.setPaymentFrequency(Tenors.of(paymentFrequency)).setCompounding(compounding));
    }

    /** Pays all periods together at the end. */
    public LegBuilder zeroCoupon(Compounding compounding) {
        return customize(fields -> fields.setPaymentFrequency("term").setCompounding(compounding));
    }

    /** Interpolates a stub's rate between the tenors that bracket it. */
    public LegBuilder interpolatedStubs() {
        return customize(fields -> fields.setStub(Stub.STUB_INTERPOLATED));
    }

    /** Resets each period's notional to this amount of another currency, as on a mark-to-market swap. */
    public LegBuilder resetTo(Money notional) {
        return customize(fields ->
                fields.getFxResetBuilder().setCurrency(notional.getCurrency()).setNotional(notional.getAmount()));
    }

    /** Sets when this leg's notional changes hands. */
    public LegBuilder exchanges(NotionalExchange... exchanges) {
        return customize(fields -> fields.clearNotionalExchanges().addAllNotionalExchanges(List.of(exchanges)));
    }

    /** Sets any other field. */
    public LegBuilder customize(Consumer<Leg.Builder> change) {
        change.accept(leg);
        return this;
    }

    /** Returns the leg as it stands. */
    public Leg build() {
        return leg.build();
    }
}
