package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.basics.index.IborIndex;
import com.opengamma.strata.basics.index.OvernightIndex;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Position;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** ORE's names for calendars, day counts, conventions and indices. */
final class OreWords {
    private static final Map<String, String> CALENDARS = spellings(Map.ofEntries(
            Map.entry("EUTA", "TARGET,TGT,EUR,EUTA"),
            Map.entry("USNY", "US,USA,USD,US-SET,USNY,NYB,New York,US settlement"),
            Map.entry("USGS", "US-GOV,US-SOFR,USGS"),
            Map.entry("NYFD", "US-FED"),
            Map.entry("NYSE", "US-NYSE,XNYS"),
            Map.entry("GBLO", "UK,GB,GBR,GBP,GBLO,LNB,London"),
            Map.entry("JPTO", "JP,JPN,JPY,JPTO,TKB,Japan"),
            Map.entry("CHZU", "CH,CHE,CHF,CHZU,ZUB,Switzerland"),
            Map.entry("CATO", "CA,CAN,CAD,CATO,TRB,Canada"),
            Map.entry("AUSY", "AU,AUS,AUD,AUSY,SYB,Australia"),
            Map.entry("NOOS", "NO,NOR,NOK,NOOS"),
            Map.entry("SEST", "SE,SWE,SEK,SEST,SS"),
            Map.entry("DKCO", "DK,DNK,DKK,DKCO,DEN"),
            Map.entry("Sat/Sun", "WeekendsOnly"),
            Map.entry("NoHolidays", "NullCalendar")));
    private static final Map<String, String> DAY_COUNTS = spellings(Map.of(
            "ACT/360", "A360,ACT/360,Actual/360",
            "ACT/365F", "A365,A365F,ACT/365,ACT/365.FIXED,Actual/365 (Fixed)",
            "ACT/ACT", "ACT/ACT,ActActISDA,ACT/ACT.ISDA,Actual/Actual (ISDA),ActualActual (ISDA)",
            "30/360", "30/360,T360,30/360 (Bond Basis)",
            "30E/360", "30E/360,30E/360 (Eurobond Basis),30/360 AIBD (Euro),30E/360.ICMA"));
    private static final Map<String, BusinessDayConvention> CONVENTIONS = spellings(Map.of(
            BusinessDayConventions.FOLLOWING, "F,Following",
            BusinessDayConventions.MODIFIED_FOLLOWING, "MF,ModifiedFollowing,Modified Following,MODIFIEDF,MODFOLLOWING",
            BusinessDayConventions.PRECEDING, "P,Preceding",
            BusinessDayConventions.MODIFIED_PRECEDING, "MP,ModifiedPreceding,Modified Preceding,MODIFIEDP",
            BusinessDayConventions.NO_ADJUST, "U,Unadjusted,INDIFF,NONE"));
    private static final Pattern TENOR = Pattern.compile("(?i)(\\d{1,3})([DWMY])");

    private OreWords() {}

    /** Several names between commas make a joint calendar. */
    static HolidayCalendar calendar(Element element) {
        HolidayCalendar joined = HolidayCalendars.NO_HOLIDAYS;
        for (String name : element.text().split(",", -1)) {
            var part = new Element(element.name(), Map.of(), element.place(), name.strip(), List.of());
            joined = joined.combinedWith(HolidayCalendars.of(part.oneOf(CALENDARS)));
        }
        return joined;
    }

    /** ORE's plain 30/360 is the US rule, which parts from the bond basis only at the end of February. */
    static String dayCount(Element element, List<LocalDate> accrualDates) {
        if (element.text().matches("(?i)30/360|T360")) {
            for (int i = 1; i < accrualDates.size(); i++) {
                LocalDate start = accrualDates.get(i - 1);
                LocalDate end = accrualDates.get(i);
                if (DayCounts.THIRTY_U_360_EOM.days(start, end) != DayCounts.THIRTY_360_ISDA.days(start, end)) {
                    throw Refusal.unsupported(
                            element,
                            "is the US 30/360 in ORE, which differs from the supported '30/360 (Bond Basis)' in the period from "
                                    + start);
                }
            }
        }
        return element.oneOf(DAY_COUNTS);
    }

    static BusinessDayConvention convention(Element parent, String name, BusinessDayConvention otherwise) {
        return parent.find(name).map(element -> element.oneOf(CONVENTIONS)).orElse(otherwise);
    }

    static Period tenor(Element element) {
        if (!TENOR.matcher(element.text()).matches()) {
            throw Refusal.unsupported(element, Words.quote(element.text()) + " is not a tenor such as 6M");
        }
        return Period.parse("P" + element.text());
    }

    /** The name of a built-in index where ORE spells one differently; any other may be one that the job defines. */
    static String index(Element element) {
        String name = element.text().toUpperCase(Locale.ROOT).replaceFirst("-(1D|ON)$", "");
        Optional<String> overnight = OvernightIndex.extendedEnum().find(name).map(OvernightIndex::getName);
        String term = element.text().toUpperCase(Locale.ROOT).replaceFirst("-1Y$", "-12M");
        return overnight
                .or(() -> IborIndex.extendedEnum().find(term).map(IborIndex::getName))
                .orElse(element.text());
    }

    /** ORE's term indices end in their tenor. */
    static boolean isOvernight(String index) {
        return !index.matches("(?is).*-\\d+[WMY]");
    }

    static Position position(Element parent) {
        return parent.child("LongShort")
                .oneOf(Map.of(
                        "Long",
                        Position.POSITION_LONG,
                        "L",
                        Position.POSITION_LONG,
                        "Short",
                        Position.POSITION_SHORT,
                        "S",
                        Position.POSITION_SHORT));
    }

    private static <T> Map<String, T> spellings(Map<T, String> byMeaning) {
        var bySpelling = new HashMap<String, T>();
        byMeaning.forEach((meaning, spellings) ->
                Arrays.stream(spellings.split(",", -1)).forEach(spelling -> bySpelling.put(spelling, meaning)));
        return bySpelling;
    }
}
