package io.xvagrid.bench;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Step;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The market of W1 to W3: one flat curve, no holidays, ACT/365F throughout, and one counterparty. */
final class FlatMarket {
    static final LocalDate TODAY = LocalDate.of(2026, 6, 15);
    static final double RATE = 0.03;
    static final double MEAN_REVERSION = 0.03;
    static final double VOLATILITY = 0.01;
    static final String INDEX = "SIMPLE-6M";
    static final String NETTING_SET = "SET";
    static final double PFE_LEVEL = 0.95;

    private static final double HAZARD_RATE = 0.02;
    private static final double RECOVERY = 0.4;

    private FlatMarket() {}

    static int day(LocalDate date) {
        return (int) ChronoUnit.DAYS.between(TODAY, date);
    }

    static double years(int day) {
        return day / 365.0;
    }

    static double discount(int day) {
        return Math.exp(-RATE * years(day));
    }

    /** Day 0, and then a number of steps of some months. */
    static int[] days(int steps, int months) {
        return IntStream.rangeClosed(0, steps)
                .map(step -> day(TODAY.plusMonths((long) step * months)))
                .toArray();
    }

    /** The weight in CVA of the discounted exposure on a date of the grid, after the first. */
    static double expectedLoss(int[] grid, int date) {
        return (1 - RECOVERY)
                * (Math.exp(-HAZARD_RATE * years(grid[date - 1])) - Math.exp(-HAZARD_RATE * years(grid[date])));
    }

    /** Under Hull-White, and without trades. */
    static Job.Builder job(int[] grid, int paths) {
        Job.Builder job = Job.newBuilder().setValuationDate(TODAY.toString()).setCurrency("EUR");
        job.addIndicesBuilder()
                .setName(INDEX)
                .setCurrency("EUR")
                .setTenor("6M")
                .setDayCount("ACT/365F")
                .setFixingDays(0)
                .setCalendar("none");
        job.getMarketBuilder()
                .addCurvesBuilder()
                .setName("FLAT")
                .setCurrency("EUR")
                .setDiscount(true)
                .addIndices(INDEX)
                .addZeroRates(Point.newBuilder().setAt("1Y").setValue(RATE));
        job.addModelsBuilder()
                .setCurrency("EUR")
                .getHullWhiteBuilder()
                .setMeanReversion(MEAN_REVERSION)
                .addVolatility(Step.newBuilder().setValue(VOLATILITY));
        job.addCounterpartiesBuilder()
                .setId("PARTY")
                .setRecovery(RECOVERY)
                .addHazardRates(Step.newBuilder().setValue(HAZARD_RATE));
        job.addNettingSetsBuilder().setId(NETTING_SET).setCounterparty("PARTY");
        job.getSimulationBuilder().setPaths(paths).setSeed(1).addPfeLevels(PFE_LEVEL);
        Arrays.stream(grid)
                .skip(1)
                .forEach(day -> job.getSimulationBuilder()
                        .getGridBuilder()
                        .addDates(TODAY.plusDays(day).toString()));
        return job;
    }
}
