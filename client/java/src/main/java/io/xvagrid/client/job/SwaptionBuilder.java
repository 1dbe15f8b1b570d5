package io.xvagrid.client.job;

import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Builds a swaption; {@link SwapBuilder#swaption} begins one. Unless told otherwise, we hold it, it delivers the swap,
 * and its dates follow from the swap's.
 */
public final class SwaptionBuilder {
    private final Swaption.Builder swaption = Swaption.newBuilder();

    SwaptionBuilder(Swap swap, ExerciseStyle style) {
        swaption.setSwap(swap).setExerciseStyle(style);
    }

    /** Gives the right to the counterparty. */
    public SwaptionBuilder sold() {
        return customize(fields -> fields.setPosition(Position.POSITION_SHORT));
    }

    /** Sets the dates of the decisions: one for a European, and the first and the last for an American. */
    public SwaptionBuilder exerciseDates(LocalDate... dates) {
        return customize(fields -> fields.clearExerciseDates()
                .addAllExerciseDates(Stream.of(dates).map(LocalDate::toString).toList()));
    }

    /** Sets what exercise delivers. */
    public SwaptionBuilder settlement(Settlement settlement) {
        return customize(fields -> fields.setSettlement(settlement));
    }

    /** Sets the price that the holder pays. */
    public SwaptionBuilder premium(LocalDate date, double amount) {
        return customize(fields -> fields.setPremium(Trades.premium(date, amount)));
    }

    /** Sets any other field. */
    public SwaptionBuilder customize(Consumer<Swaption.Builder> change) {
        change.accept(swaption);
        return this;
    }

    /** Returns the swaption as a trade in a netting set. */
    public Trade trade(String id, String nettingSet) {
        return Trades.named(id, nettingSet).setSwaption(swaption).build();
    }
}
