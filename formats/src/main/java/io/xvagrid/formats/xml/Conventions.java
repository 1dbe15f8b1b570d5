package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import io.xvagrid.formats.text.Words;
import java.time.Period;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A job's words for Strata's conventions. */
public final class Conventions {
    private static final Map<DayCount, String> DAY_COUNTS = Map.of(
            DayCounts.ACT_360, "ACT/360",
            DayCounts.ACT_365F, "ACT/365F",
            DayCounts.ACT_ACT_ISDA, "ACT/ACT",
            DayCounts.THIRTY_360_ISDA, "30/360",
            DayCounts.THIRTY_E_360, "30E/360",
            DayCounts.ONE_ONE, "1/1");

    /** The index of a currency's quoted swaps, and then the overnight one that has replaced it or may do. */
    private static final Map<String, List<String>> SWAP_INDICES = Map.of(
            "EUR", List.of("EUR-EURIBOR-6M", "EUR-ESTR"),
            "USD", List.of("USD-LIBOR-3M", "USD-SOFR"),
            "GBP", List.of("GBP-LIBOR-6M", "GBP-SONIA"),
            "CHF", List.of("CHF-LIBOR-6M", "CHF-SARON"),
            "JPY", List.of("JPY-LIBOR-6M", "JPY-TONAR"),
            "AUD", List.of("AUD-BBSW-6M", "AUD-AONIA"),
            "CAD", List.of("CAD-CDOR-3M", "CAD-CORRA"),
            "NOK", List.of("NOK-NIBOR-6M", "NOK-NOWA"),
            "NZD", List.of("NZD-BKBM-3M", "NZD-NZIONA"),
            "SEK", List.of("SEK-STIBOR-3M", "SEK-SWESTR"));

    private Conventions() {}

    public static Optional<String> dayCount(DayCount dayCount) {
        return dayCount.getName().startsWith("Bus/252")
                ? Optional.of("BUS/252")
                : Optional.ofNullable(DAY_COUNTS.get(dayCount));
    }

    /** Such as 6M, and term for a period of no length. */
    public static String tenor(Period period) {
        return period.isZero() ? "term" : period.normalized().toString().substring(1);
    }

    /**
     * The index of the swaps behind a swap rate, which neither format spells out: the overnight one where the rate's
     * name holds it, or where the job has a curve for that one alone.
     */
    public static String swapIndex(Element name, ImportedTrade trade) {
        String text = name.text().toUpperCase(Locale.ROOT);
        List<String> indices = SWAP_INDICES.get(text.substring(0, Math.min(3, text.length())));
        if (indices == null) {
            throw name.asksFor("a swap rate in a currency whose standard swap is not known");
        }
        List<String> projected = trade.job().getMarketOrBuilder().getCurvesList().stream()
                .flatMap(curve -> curve.getIndicesList().stream())
                .toList();
        boolean overnight = text.contains(indices.get(1).substring(4))
                || (projected.contains(indices.get(1)) && !projected.contains(indices.get(0)));
        String index = indices.get(overnight ? 1 : 0);
        trade.warn(name, Words.quote(name.text()) + " is read as the par rate of the standard swap on " + index);
        return index;
    }

    static io.xvagrid.v1.BusinessDayConvention adjustment(Element source, BusinessDayConvention convention) {
        return switch (convention.getName()) {
            case "ModifiedFollowing" -> io.xvagrid.v1.BusinessDayConvention.BUSINESS_DAY_CONVENTION_MODIFIED_FOLLOWING;
            case "Following" -> io.xvagrid.v1.BusinessDayConvention.BUSINESS_DAY_CONVENTION_FOLLOWING;
            case "Preceding" -> io.xvagrid.v1.BusinessDayConvention.BUSINESS_DAY_CONVENTION_PRECEDING;
            case "ModifiedPreceding" -> io.xvagrid.v1.BusinessDayConvention.BUSINESS_DAY_CONVENTION_MODIFIED_PRECEDING;
            case "NoAdjust" -> io.xvagrid.v1.BusinessDayConvention.BUSINESS_DAY_CONVENTION_UNADJUSTED;
            default -> throw source.asksFor("the business day convention " + convention);
        };
    }
}
