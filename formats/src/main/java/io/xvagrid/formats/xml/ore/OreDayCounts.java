package io.xvagrid.formats.xml.ore;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.SourceSchedule;
import java.time.LocalDate;
import java.time.Period;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;

/** ORE's day counts. */
final class OreDayCounts {
    /** Those that a job has, by its words, and then those that it lacks. */
    private static final Map<String, String> NAMES = OreWords.spellings(Map.ofEntries(
            Map.entry("ACT/360", "A360,ACT/360,Actual/360"),
            Map.entry("ACT/365F", "A365,A365F,ACT/365,ACT/365.FIXED,Actual/365 (Fixed),ACT/365L"),
            Map.entry("ACT/ACT", "ACT,ACT/ACT,ActActISDA,ACT/ACT.ISDA,Actual/Actual (ISDA),ActualActual (ISDA)"),
            Map.entry("30/360", "30/360 (Bond Basis)"),
            Map.entry("30E/360", "30E/360,30E/360 (Eurobond Basis),30/360 AIBD (Euro),30E/360.ICMA,30E/360 ICMA"),
            Map.entry("BUS/252", "BUS/252,Business/252"),
            Map.entry("1/1", "1/1"),
            Map.entry("US", "30/360,T360,30U/360,30US/360,30/360 US,30/360 (US),ACT/nACT"),
            Map.entry("German", "30E/360E,30E/360.ISDA,30E/360 ISDA,30/360 German,30/360 (German)"),
            Map.entry("Simple", "Simple"),
            Map.entry(
                    "ICMA",
                    "ActActISMA,ActActICMA,ACT/ACT.ISMA,ACT/ACT.ICMA,Actual/Actual (ISMA),Actual/Actual (ICMA)"),
            Map.entry("AFB", "ActActAFB,ACT/ACT.AFB,Actual/Actual (AFB)"),
            Map.entry("NL", "NL/365,Act/365 (NL),Actual/365 (No Leap),Actual/365 (JGB)"),
            Map.entry("364", "A364,ACT/364,Actual/364")));

    private OreDayCounts() {}

    static void read(Element name, ImportedLeg leg) {
        List<LocalDate> dates = leg.schedule().adjusted();
        BiConsumer<DayCount, ToDoubleBiFunction<LocalDate, LocalDate>> near =
                (stated, years) -> leg.dayCount(stated, i -> years.applyAsDouble(dates.get(i), dates.get(i + 1)));
        String word = name.oneOf(NAMES);
        switch (word) {
            case "US" -> near.accept(DayCounts.THIRTY_360_ISDA, DayCounts.THIRTY_U_360_EOM::yearFraction);
            case "German" ->
                near.accept(DayCounts.THIRTY_E_360, (start, end) -> (germanDays(end) - germanDays(start)) / 360.0);
            case "Simple" -> near.accept(DayCounts.THIRTY_360_ISDA, OreDayCounts::simple);
            case "ICMA" -> leg.dayCount(DayCounts.THIRTY_E_360, i -> regularYears(name, leg.schedule(), i));
            case "AFB" -> near.accept(DayCounts.ACT_365F, DayCounts.ACT_ACT_AFB::yearFraction);
            case "NL" -> near.accept(DayCounts.ACT_365F, DayCounts.NL_365::yearFraction);
            case "364" -> near.accept(DayCounts.ACT_365F, DayCounts.ACT_364::yearFraction);
            default -> leg.terms().setDayCount(word);
        }
    }

    /** The length of a period in the day count that was read, for the few uses that need one before the engine does. */
    static double years(Element name, LocalDate start, LocalDate end) {
        return switch (name.oneOf(NAMES)) {
            case "ACT/360" -> DayCounts.ACT_360.yearFraction(start, end);
            case "ACT/365F" -> DayCounts.ACT_365F.yearFraction(start, end);
            case "ACT/ACT" -> DayCounts.ACT_ACT_ISDA.yearFraction(start, end);
            case "30/360" -> DayCounts.THIRTY_360_ISDA.yearFraction(start, end);
            case "30E/360" -> DayCounts.THIRTY_E_360.yearFraction(start, end);
            case "US" -> DayCounts.THIRTY_U_360_EOM.yearFraction(start, end);
            default -> throw name.asksFor("an annuity in this day count");
        };
    }

    /** Every month's last day is its thirtieth. */
    private static int germanDays(LocalDate date) {
        return 360 * date.getYear() + 30 * date.getMonthValue() + (isMonthEnd(date) ? 30 : date.getDayOfMonth());
    }

    /** Whole months where the days of the month agree, as far as the months are long enough; otherwise the bond basis. */
    private static double simple(LocalDate start, LocalDate end) {
        int longer = start.getDayOfMonth() - end.getDayOfMonth();
        return longer == 0 || isMonthEnd(longer > 0 ? end : start)
                ? YearMonth.from(start).until(YearMonth.from(end), ChronoUnit.MONTHS) / 12.0
                : DayCounts.THIRTY_360_ISDA.yearFraction(start, end);
    }

    private static double regularYears(Element name, SourceSchedule schedule, int period) {
        LocalDate start = schedule.unadjusted().get(period);
        LocalDate end = schedule.unadjusted().get(period + 1);
        Period tenor = schedule.frequency();
        if (tenor.toTotalMonths() == 0
                || !(start.plus(tenor).equals(end) || end.minus(tenor).equals(start))) {
            throw name.asksFor("a stub in ICMA's day count");
        }
        return tenor.toTotalMonths() / 12.0;
    }

    private static boolean isMonthEnd(LocalDate date) {
        return date.getDayOfMonth() == date.lengthOfMonth();
    }
}
