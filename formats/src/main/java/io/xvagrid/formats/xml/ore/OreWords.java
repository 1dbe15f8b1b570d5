package io.xvagrid.formats.xml.ore;

import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.index.IborIndex;
import com.opengamma.strata.basics.index.OvernightIndex;
import io.xvagrid.formats.text.Words;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Position;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ORE's names for calendars, day counts, conventions and indices. */
final class OreWords {
    private static final Map<String, String> CALENDARS = spellings(Map.ofEntries(
            Map.entry("EUTA", "TARGET,TGT,EUR,EUTA"),
            Map.entry("US-SETTLEMENT", "US,USA,USD,US-SET,USNY,NYB,New York,US settlement"),
            Map.entry("US-LIBOR-IMPACT", "US with Libor impact"),
            Map.entry("USGS", "US-GOV,US-SOFR,USGS,SOFR fixing calendar,US government bond market"),
            Map.entry("NYFD", "US-FED,Federal Reserve Bankwire System"),
            Map.entry("NYSE", "US-NYSE,XNYS"),
            Map.entry("GBLO", "UK,GB,GBR,GBP,GBLO,LNB,London,UK settlement,London stock exchange,XLON"),
            Map.entry("JPTO", "JP,JPN,JPY,JPTO,TKB,Japan"),
            Map.entry("CHZU", "CH,CHE,CHF,CHZU,ZUB,Switzerland"),
            Map.entry("CATO", "CA,CAN,CAD,CATO,TRB,Canada"),
            Map.entry("AUSY", "AU,AUS,AUD,AUSY,SYB,Australia"),
            Map.entry("NOOS", "NO,NOR,NOK,NOOS"),
            Map.entry("SEST", "SE,SWE,SEK,SEST,SS"),
            Map.entry("DKCO", "DK,DNK,DKK,DKCO,DEN"),
            Map.entry("BRBD", "BR,BRA,BRL"),
            Map.entry("CZPR", "CZ,CZE,CZK"),
            Map.entry("HUBU", "HU,HUN,HUF"),
            Map.entry("MXMC", "MX,MEX,MXN"),
            Map.entry("NZBD", "NZ,NZL,NZD"),
            Map.entry("PLWA", "PL,POL,PLN"),
            Map.entry("ZAJO", "ZA,ZAF,ZAR"),
            Map.entry("Sat/Sun", "WeekendsOnly,weekends only"),
            Map.entry("NoHolidays", "NullCalendar,Null,UNMAPPED")));
    private static final Map<String, BusinessDayConvention> CONVENTIONS = spellings(Map.of(
            BusinessDayConventions.FOLLOWING, "F,Following",
            BusinessDayConventions.MODIFIED_FOLLOWING, "MF,ModifiedFollowing,Modified Following,MODIFIEDF,MODFOLLOWING",
            BusinessDayConventions.PRECEDING, "P,Preceding",
            BusinessDayConventions.MODIFIED_PRECEDING, "MP,ModifiedPreceding,Modified Preceding,MODIFIEDP",
            BusinessDayConventions.NO_ADJUST, "U,Unadjusted,INDIFF,NONE"));
    private static final Pattern TENOR = Pattern.compile("(?i)(?=.)(\\d{1,3}Y)?(\\d{1,3}M)?(\\d{1,3}W)?(\\d{1,3}D)?");
    private static final Pattern DAY_FIRST = Pattern.compile("(\\d\\d)[-/.:](\\d\\d)[-/.:](\\d\\d|\\d{4})");
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private OreWords() {}

    /** Several names between commas make a joint calendar. One that is not built in, or that the job defines, keeps its name. */
    static SourceCalendar calendar(Element element, ImportedTrade trade) {
        var names = new ArrayList<String>();
        for (String part :
                element.text().replaceFirst("^JoinHolidays\\((.*)\\)$", "$1").split(",", -1)) {
            String own = part.strip().toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9_-]", "-");
            boolean defined = trade.job().getCalendarsList().stream()
                    .anyMatch(calendar -> calendar.getName().equalsIgnoreCase(own));
            names.add(CALENDARS.entrySet().stream()
                    .filter(known -> !defined && known.getKey().equalsIgnoreCase(part.strip()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(own));
        }
        return SourceCalendar.of(names);
    }

    static SourceCalendar calendar(Element parent, String name, SourceCalendar otherwise, ImportedTrade trade) {
        return parent.find(name).map(element -> calendar(element, trade)).orElse(otherwise);
    }

    static LocalDate date(Element element) {
        return date(element, element.text());
    }

    /** ORE also takes the day first, with a year from 2000 if it has two digits, and a spreadsheet's serial number. */
    static LocalDate date(Element element, String written) {
        Matcher dayFirst = DAY_FIRST.matcher(written);
        if (dayFirst.matches()) {
            String year = (dayFirst.group(3).length() == 2 ? "20" : "") + dayFirst.group(3);
            return element.date(year + "-" + dayFirst.group(2) + "-" + dayFirst.group(1));
        }
        return written.matches("\\d{5}")
                ? SERIAL_ZERO.plusDays(Integer.parseInt(written))
                : element.date(written.replace(':', '-'));
    }

    /** A tenor of days counts business days. */
    static LocalDate advance(
            LocalDate date, Element tenor, int direction, SourceCalendar calendar, BusinessDayConvention convention) {
        boolean inDays = tenor.text().matches("\\d+[Dd]?");
        if (inDays && tenor.days() != 0) {
            return calendar.shift(date, direction * tenor.days());
        }
        return convention.adjust(inDays ? date : date.plus(tenor(tenor).multipliedBy(direction)), calendar);
    }

    static Money.Builder money(Element currency, Element amount) {
        return Money.newBuilder().setCurrency(currency.text()).setAmount(amount.number());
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

    /** ORE's term indices end in their tenor, which may be in days. */
    static boolean isOvernight(String index) {
        return !index.matches("(?is).*-(?!1D)\\d+[DWMY]");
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

    static <T> Map<String, T> spellings(Map<T, String> byMeaning) {
        var bySpelling = new HashMap<String, T>();
        byMeaning.forEach((meaning, spellings) ->
                Arrays.stream(spellings.split(",", -1)).forEach(spelling -> bySpelling.put(spelling, meaning)));
        return bySpelling;
    }
}
