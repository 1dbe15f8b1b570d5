package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.TODAY;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.SplittableRandom;

/** A swap that starts on a month end or a holiday, whose two legs each have conventions of their own. */
record RandomSwap(LocalDate start, String dates, String firstLeg, String secondLeg) {
    private static final List<String> ADJUSTMENTS =
            List.of("MODIFIED_FOLLOWING", "FOLLOWING", "PRECEDING", "MODIFIED_PRECEDING", "UNADJUSTED");

    static RandomSwap of(SplittableRandom random) {
        LocalDate start = awkwardDate(random);
        String dates = "start: '%s' end: '%sM' notional: 1 end_of_month: %s roll: %s"
                .formatted(
                        start,
                        months(random),
                        random.nextBoolean(),
                        pick(random, List.of("ROLL_FORWARD", "ROLL_BACKWARD")));
        return new RandomSwap(start, dates, conventions(random), conventions(random));
    }

    /** One to three years ahead. Most are month ends, and half of those fall on a weekend. */
    static LocalDate awkwardDate(SplittableRandom random) {
        List<String> weekendMonthEnds =
                List.of("2021-01-31", "2021-02-28", "2021-07-31", "2021-10-31", "2022-04-30", "2022-12-31");
        return switch (random.nextInt(3)) {
            case 0 -> LocalDate.parse(pick(random, weekendMonthEnds));
            case 1 -> YearMonth.from(TODAY).plusMonths(random.nextInt(12, 36)).atEndOfMonth();
            default ->
                LocalDate.parse(pick(
                        random,
                        List.of("2021-04-02", "2021-05-01", "2021-12-25", "2022-01-01", "2022-04-18", "2022-12-26")));
        };
    }

    static int months(SplittableRandom random) {
        return pick(random, List.of(1, 3, 14, 60, 840));
    }

    /** The fields of the swap, given each leg's side and rate. */
    String with(String first, String second, boolean reversed) {
        String one = " legs { " + first + " " + firstLeg + " }";
        String other = " legs { " + second + " " + secondLeg + " }";
        return dates + (reversed ? other + one : one + other);
    }

    private static String conventions(SplittableRandom random) {
        return "frequency: '%s' day_count: 'ACT/360' calendar: '%s' business_day_convention: BUSINESS_DAY_CONVENTION_%s"
                .formatted(
                        pick(random, List.of("3M", "6M", "1Y")),
                        pick(random, List.of("EUTA", "EUTA+GBLO", "USNY")),
                        pick(random, ADJUSTMENTS));
    }

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
