package io.xvagrid.client.job;

import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.time.Period;
import java.util.function.Consumer;

/**
 * Builds a swap, or the swap of a swaption. Dates are unadjusted, and schedules follow the index's conventions.
 *
 * <pre>{@code
 * Trade swap = SwapBuilder.of(LocalDate.of(2026, 7, 2), Period.ofYears(10), 10_000_000)
 *         .fixed(Side.SIDE_PAY, 0.028, Period.ofYears(1), DayCount.THIRTY_360)
 *         .floating(Side.SIDE_RECEIVE, "EUR-EURIBOR-6M")
 *         .trade("S1", "ACME-ISDA");
 * }</pre>
 */
public final class SwapBuilder {
    private final Swap.Builder swap = Swap.newBuilder();

    private SwapBuilder(LocalDate start, String end, double notional) {
        swap.setStart(start.toString()).setEnd(end).setNotional(notional);
    }

    /** Begins a swap of the given length. */
    public static SwapBuilder of(LocalDate start, Period length, double notional) {
        return new SwapBuilder(start, Tenors.of(length), notional);
    }

    /** Begins a swap between two dates. */
    public static SwapBuilder of(LocalDate start, LocalDate end, double notional) {
        return new SwapBuilder(start, end.toString(), notional);
    }

    /** Replaces the notional by one that changes. A period takes the value that holds at its unadjusted start. */
    public SwapBuilder notionals(Steps notionals) {
        return customize(fields -> fields.clearNotional().clearNotionals().addAllNotionals(notionals.toList()));
    }

    /** Adds a fixed leg. */
    public SwapBuilder fixed(Side side, double rate, Period frequency, DayCount dayCount) {
        swap.addLegsBuilder()
                .setSide(side)
                .setFixedRate(rate)
                .setFrequency(Tenors.of(frequency))
                .setDayCount(dayCount.word());
        return this;
    }

    /** Adds a leg on a term index, at the index's own frequency. */
    public SwapBuilder floating(Side side, String index) {
        swap.addLegsBuilder().setSide(side).setIndex(index);
        return this;
    }

    /** Adds a leg on a term index plus a spread, or on an overnight index compounded over each period. */
    public SwapBuilder floating(Side side, String index, double spread, Period frequency) {
        swap.addLegsBuilder().setSide(side).setIndex(index).setSpread(spread).setFrequency(Tenors.of(frequency));
        return this;
    }

    /** Adds a leg of any kind. */
    public SwapBuilder leg(LegBuilder leg) {
        swap.addLegs(leg.build());
        return this;
    }

    /** Exchanges every leg's notional: at the start, as it changes and at the end. */
    public SwapBuilder exchangeNotional() {
        return customize(fields -> fields.setExchangeNotional(true));
    }

    /** Adds a right to cancel before each fixed period: ours if long, and the counterparty's if short. */
    public SwapBuilder cancellable(Position position) {
        return customize(fields -> fields.getCancellationBuilder().setPosition(position));
    }

    /** Sets any other field, such as a calendar, a stub or a leg in another currency. */
    public SwapBuilder customize(Consumer<Swap.Builder> change) {
        change.accept(swap);
        return this;
    }

    /** Begins an option on this swap as it stands, whose sides are then those of the option's holder. */
    public SwaptionBuilder swaption(ExerciseStyle style) {
        return new SwaptionBuilder(swap.build(), style);
    }

    /** Returns the swap as a trade in a netting set. */
    public Trade trade(String id, String nettingSet) {
        return Trades.named(id, nettingSet).setSwap(swap).build();
    }
}
