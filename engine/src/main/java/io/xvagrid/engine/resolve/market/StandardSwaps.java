package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.product.swap.type.FixedIborSwapConvention;
import com.opengamma.strata.product.swap.type.FixedIborSwapConventions;
import com.opengamma.strata.product.swap.type.FixedOvernightSwapConvention;
import com.opengamma.strata.product.swap.type.FixedOvernightSwapConventions;
import com.opengamma.strata.product.swap.type.FixedRateSwapLegConvention;
import io.xvagrid.engine.resolve.market.SwapConventions.Terms;
import java.time.Period;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The conventions of the G10 currencies' swaps: Strata's where it has them. */
final class StandardSwaps {
    /** Loaded on first use, since most jobs need none. Within a currency, the first is the standard. */
    private static final class Strata {
        static final List<FixedIborSwapConvention> TERM = List.of(
                FixedIborSwapConventions.EUR_FIXED_1Y_EURIBOR_6M,
                FixedIborSwapConventions.USD_FIXED_6M_LIBOR_3M,
                FixedIborSwapConventions.GBP_FIXED_6M_LIBOR_6M,
                FixedIborSwapConventions.GBP_FIXED_1Y_LIBOR_3M,
                FixedIborSwapConventions.CHF_FIXED_1Y_LIBOR_6M,
                FixedIborSwapConventions.JPY_FIXED_6M_LIBOR_6M);
        static final List<FixedOvernightSwapConvention> OVERNIGHT = List.of(
                FixedOvernightSwapConventions.EUR_FIXED_1Y_ESTR_OIS,
                FixedOvernightSwapConventions.EUR_FIXED_1Y_EONIA_OIS,
                FixedOvernightSwapConventions.USD_FIXED_1Y_SOFR_OIS,
                FixedOvernightSwapConventions.GBP_FIXED_1Y_SONIA_OIS,
                FixedOvernightSwapConventions.CHF_FIXED_1Y_SARON_OIS,
                FixedOvernightSwapConventions.JPY_FIXED_1Y_TONAR_OIS);
    }

    /** A swap that Strata lacks, with the months of its fixed periods. */
    private record Swap(String index, int months, DayCount dayCount, int spotDays, int paymentLag) {}

    private static final List<Swap> TERM = List.of(
            new Swap("AUD-BBSW-6M", 6, DayCounts.ACT_365F, 1, 0),
            new Swap("AUD-BBSW-3M", 3, DayCounts.ACT_365F, 1, 0),
            new Swap("CAD-CDOR-3M", 6, DayCounts.ACT_365F, 0, 0),
            new Swap("NOK-NIBOR-6M", 12, DayCounts.THIRTY_E_360, 2, 0),
            new Swap("NZD-BKBM-3M", 6, DayCounts.ACT_365F, 2, 0),
            new Swap("SEK-STIBOR-3M", 12, DayCounts.THIRTY_E_360, 2, 0));
    private static final List<Swap> OVERNIGHT = List.of(
            new Swap("AUD-AONIA", 12, DayCounts.ACT_365F, 1, 2),
            new Swap("CAD-CORRA", 6, DayCounts.ACT_365F, 1, 1),
            new Swap("NOK-NOWA", 12, DayCounts.ACT_365F, 2, 2),
            new Swap("NZD-NZIONA", 12, DayCounts.ACT_365F, 2, 2),
            new Swap("SEK-SWESTR", 12, DayCounts.ACT_360, 2, 1));

    private StandardSwaps() {}

    /** The convention for the very index, else the standard one of its currency and kind. */
    static Optional<Terms> of(RateIndex index) {
        return fromStrata(index)
                .or(() -> closest(index.overnight() ? OVERNIGHT : TERM, Swap::index, index)
                        .map(swap -> new Terms(
                                index,
                                Period.ofMonths(swap.months()).normalized(),
                                swap.dayCount(),
                                swap.spotDays(),
                                swap.paymentLag(),
                                index.calendar(),
                                false,
                                swap.index().equals("CAD-CORRA"))));
    }

    static Optional<Terms> fromStrata(RateIndex index) {
        return index.overnight()
                ? closest(
                                Strata.OVERNIGHT,
                                each -> each.getFloatingLeg().getIndex().getName(),
                                index)
                        .map(each -> terms(
                                index,
                                each.getFixedLeg(),
                                each.getSpotDateOffset().getDays()))
                : closest(Strata.TERM, each -> each.getFloatingLeg().getIndex().getName(), index)
                        .map(each -> terms(index, each.getFixedLeg(), index.fixingDays()));
    }

    /** The name of the term or overnight index on which a currency's swaps are quoted. */
    static Optional<String> index(String currency, boolean overnight) {
        Stream<String> strata = overnight
                ? Strata.OVERNIGHT.stream()
                        .map(each -> each.getFloatingLeg().getIndex().getName())
                : Strata.TERM.stream()
                        .map(each -> each.getFloatingLeg().getIndex().getName());
        return Stream.concat(strata, (overnight ? OVERNIGHT : TERM).stream().map(Swap::index))
                .filter(name -> name.startsWith(currency + "-"))
                .findFirst();
    }

    private static <T> Optional<T> closest(List<T> conventions, Function<T, String> nameOf, RateIndex index) {
        return conventions.stream()
                .filter(each -> nameOf.apply(each).startsWith(index.currency() + "-"))
                .min(Comparator.comparing(each -> !nameOf.apply(each).equals(index.name())));
    }

    private static Terms terms(RateIndex index, FixedRateSwapLegConvention fixed, int spotDays) {
        // 30/360 is the bond basis throughout a job, so that a swap booked at its quote is worth nothing.
        DayCount dayCount =
                fixed.getDayCount().equals(DayCounts.THIRTY_U_360) ? DayCounts.THIRTY_360_ISDA : fixed.getDayCount();
        return new Terms(
                index,
                fixed.getAccrualFrequency().getPeriod(),
                dayCount,
                spotDays,
                fixed.getPaymentDateOffset().getDays(),
                index.calendar(),
                false,
                false);
    }
}
