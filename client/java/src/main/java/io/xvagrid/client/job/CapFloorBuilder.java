package io.xvagrid.client.job;

import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.time.Period;
import java.util.function.Consumer;

/** Builds a cap or a floor. With both rates it is a collar: the buyer is long the cap and short the floor. */
public final class CapFloorBuilder {
    private final CapFloor.Builder option = CapFloor.newBuilder();

    private CapFloorBuilder() {}

    /** Begins an option that we have bought, on every period of an index from an unadjusted start. */
    public static CapFloorBuilder of(String index, LocalDate start, Period length, double notional) {
        return new CapFloorBuilder()
                .customize(fields -> fields.setIndex(index)
                        .setStart(start.toString())
                        .setEnd(Tenors.of(length))
                        .setNotional(notional));
    }

    /** Sets the cap rate. */
    public CapFloorBuilder cap(double rate) {
        return customize(fields -> fields.setCap(rate));
    }

    /** Sets the floor rate. */
    public CapFloorBuilder floor(double rate) {
        return customize(fields -> fields.setFloor(rate));
    }

    /** Makes the counterparty the buyer. */
    public CapFloorBuilder sold() {
        return customize(fields -> fields.setPosition(Position.POSITION_SHORT));
    }

    /** Sets the price that the buyer pays. */
    public CapFloorBuilder premium(LocalDate date, double amount) {
        return customize(fields -> fields.setPremium(Trades.premium(date, amount)));
    }

    /** Sets any other field. */
    public CapFloorBuilder customize(Consumer<CapFloor.Builder> change) {
        change.accept(option);
        return this;
    }

    /** Returns the option as a trade in a netting set. */
    public Trade trade(String id, String nettingSet) {
        return Trades.named(id, nettingSet).setCapFloor(option).build();
    }
}
