package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import io.xvagrid.v1.BusinessDayConvention;
import java.util.Map;

/** A job's words for Strata's conventions. */
final class Conventions {
    private static final Map<DayCount, String> DAY_COUNTS = Map.of(
            DayCounts.ACT_360, "ACT/360",
            DayCounts.ACT_365F, "ACT/365F",
            DayCounts.ACT_ACT_ISDA, "ACT/ACT",
            DayCounts.THIRTY_360_ISDA, "30/360",
            DayCounts.THIRTY_E_360, "30E/360");

    private Conventions() {}

    static String dayCount(Element source, DayCount dayCount) {
        String word = DAY_COUNTS.get(dayCount);
        if (word == null) {
            throw source.asksFor("the day count " + dayCount);
        }
        return word;
    }

    static String calendar(HolidayCalendar calendar) {
        return calendar.equals(HolidayCalendars.NO_HOLIDAYS) ? "none" : calendar.getName();
    }

    static BusinessDayConvention adjustment(
            Element source, com.opengamma.strata.basics.date.BusinessDayConvention convention) {
        return switch (convention.getName()) {
            case "ModifiedFollowing" -> BusinessDayConvention.BUSINESS_DAY_CONVENTION_MODIFIED_FOLLOWING;
            case "Following" -> BusinessDayConvention.BUSINESS_DAY_CONVENTION_FOLLOWING;
            case "Preceding" -> BusinessDayConvention.BUSINESS_DAY_CONVENTION_PRECEDING;
            case "ModifiedPreceding" -> BusinessDayConvention.BUSINESS_DAY_CONVENTION_MODIFIED_PRECEDING;
            case "NoAdjust" -> BusinessDayConvention.BUSINESS_DAY_CONVENTION_UNADJUSTED;
            default -> throw source.asksFor("the business day convention " + convention);
        };
    }
}
