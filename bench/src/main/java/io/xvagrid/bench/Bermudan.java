package io.xvagrid.bench;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swaption;
import java.util.stream.IntStream;

/** W2's trade: the yearly right to enter what is left of a payer swap, from year 1 to year 10, on a notional of 1. */
final class Bermudan {
    static final PlainSwap SWAP = new PlainSwap(FlatMarket.TODAY.plusYears(1), 9, 1, 0.03);
    static final int QUARTERS = 40;

    private Bermudan() {}

    record Values(double price, double cva) {}

    static int[] grid() {
        return FlatMarket.days(QUARTERS, 3);
    }

    static boolean isExercise(int quarter) {
        return quarter % 4 == 0 && quarter > 0 && quarter < QUARTERS;
    }

    static Job job(int paths, int trainingPaths) {
        Job.Builder job = FlatMarket.job(grid(), paths);
        job.getSimulationBuilder().getValuationBuilder().setTrainingPaths(trainingPaths);
        Swaption.Builder option = job.addTradesBuilder()
                .setId("BERMUDAN")
                .setNettingSet(FlatMarket.NETTING_SET)
                .getSwaptionBuilder()
                .setPosition(Position.POSITION_LONG)
                .setSettlement(Settlement.SETTLEMENT_PHYSICAL)
                .setSwap(SWAP.message());
        IntStream.range(0, SWAP.years())
                .forEach(year ->
                        option.addExerciseDates(SWAP.start().plusYears(year).toString()));
        return job.build();
    }
}
