package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.Fixings;
import io.xvagrid.engine.resolve.market.Fixings.WeightedRate;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.engine.trade.Growth;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rates of floating legs' periods, on the growths of their currencies' discount curves. Not thread-safe. */
final class PeriodRates {
    private record SwapKey(String name, LocalDate fixing) {}

    private final MarketData market;
    private final TimeAxis timeAxis;
    private final MissingFixings missing;
    private final OvernightRates overnight;
    /** By index, then by day and fixing days. Trades share the rates, and with them their growths. */
    private final Map<String, Map<Integer, AffineRate>> termRates = new HashMap<>();

    private final Map<SwapKey, CmsFlow.Swap> swaps = new HashMap<>();

    PeriodRates(MarketData market, MissingFixings missing) {
        this.market = market;
        this.missing = missing;
        timeAxis = market.timeAxis();
        overnight = new OvernightRates(market.fixings(), timeAxis);
    }

    /** A period's rate as one thing to pay on, as an option or a change of measure needs it. */
    CouponRate single(ResolvedLeg leg, Floating floating, Accrual period) {
        return floating.swapTenors().isEmpty() || agreed(leg, floating, period) != null
                ? new CouponRate.OfIndex(affine(leg, floating, period))
                : swapRates(leg.place(), floating, period);
    }

    /**
     * Of any but a swap rate. A mean of several rates is put on one growth, with the same forward and the same response to a
     * parallel shift.
     */
    AffineRate affine(ResolvedLeg leg, Floating floating, Accrual period) {
        List<WeightedRate> parts = parts(leg, floating, period);
        if (parts.size() == 1) {
            return parts.get(0).rate();
        }
        Curve discount = market.curves().discount(leg.currency());
        List<Growth> growths = new ArrayList<>();
        double forward = 0;
        double response = 0;
        for (WeightedRate part : parts) {
            forward += part.weight() * part.rate().forward(discount);
            Growth growth = part.rate().growth();
            if (growth != null) {
                growths.add(growth);
                response += part.weight()
                        * part.rate().slope()
                        * growth.forward(discount)
                        * (growth.endDay() - growth.startDay());
            }
        }
        if (growths.isEmpty()) {
            return AffineRate.known(forward);
        }
        Growth last = growths.get(growths.size() - 1);
        Growth whole =
                floating.daily().averaged() ? Growth.overnight(growths.get(0).startDay(), last.endDay()) : last;
        double perGrowth = response / (whole.endDay() - whole.startDay());
        return new AffineRate(whole, perGrowth / whole.forward(discount), forward - perGrowth);
    }

    /** Of any but a swap rate: the rates whose weighted sum it is. A single one has the weight 1. */
    List<WeightedRate> parts(ResolvedLeg leg, Floating floating, Accrual period) {
        Floating.Agreed agreed = agreed(leg, floating, period);
        if (agreed != null) {
            return agreed.indices().isEmpty()
                    ? whole(AffineRate.known(agreed.rate()))
                    : interpolated(leg.place(), floating, period, agreed.indices());
        }
        if (floating.index().overnight()) {
            return overnight(leg, floating, period);
        }
        return floating.stubs().interpolated() && isStub(leg, period)
                ? interpolated(leg.place(), floating, period, bracket(leg.place(), floating, period))
                : whole(term(leg.place(), floating, floating.index(), period));
    }

    AffineRate term(FieldPath place, Floating floating, RateIndex index, Accrual period) {
        Map<Integer, AffineRate> rates = termRates.computeIfAbsent(index.name(), name -> new HashMap<>());
        int key = resetDay(floating, period) * (Conventions.MOST_LAG_DAYS + 1) + floating.fixingDays();
        AffineRate rate = rates.get(key);
        if (rate == null) {
            rate = onDiscountCurve(
                    index,
                    market.fixings().term(index, fixingDate(floating, index, period), missing.of(index.name(), place)));
            rates.put(key, rate);
        }
        return rate;
    }

    private static List<WeightedRate> whole(AffineRate rate) {
        return List.of(new WeightedRate(1, rate));
    }

    private static int resetDay(Floating floating, Accrual period) {
        return floating.timing() == Floating.Timing.IN_ARREARS ? period.endDay() : period.startDay();
    }

    private LocalDate fixingDate(Floating floating, RateIndex index, Accrual period) {
        return index.fixingDate(timeAxis.date(resetDay(floating, period)), floating.fixingDays());
    }

    private static Floating.@Nullable Agreed agreed(ResolvedLeg leg, Floating floating, Accrual period) {
        Floating.Stubs stubs = floating.stubs();
        if (stubs.first() != null && leg.payments().neighbour(period, -1) == null) {
            return stubs.first();
        }
        return stubs.last() != null && leg.payments().neighbour(period, 1) == null ? stubs.last() : null;
    }

    private List<WeightedRate> overnight(ResolvedLeg leg, Floating floating, Accrual period) {
        RateIndex index = floating.index();
        LocalDate start = timeAxis.date(period.startDay());
        LocalDate end = timeAxis.date(period.endDay());
        if (floating.timing() == Floating.Timing.IN_ADVANCE) {
            Accrual before = leg.payments().neighbour(period, -1);
            Period length = leg.terms().frequency().equals(Schedules.TERM)
                    ? Period.ofDays(period.endDay() - period.startDay())
                    : leg.terms().frequency();
            end = start;
            start = before == null
                    ? index.calendar().previousOrSame(end.minus(length))
                    : timeAxis.date(before.startDay());
        }
        Floating.Daily daily = floating.daily();
        Consumer<LocalDate> lacking = missing.of(index.name(), leg.place());
        if (daily.averaged()) {
            return overnight.averaged(index, start, end, daily.lags(), lacking).stream()
                    .map(part -> new WeightedRate(part.weight(), onDiscountCurve(index, part.rate())))
                    .toList();
        }
        double spread = daily.compoundedSpread() ? leg.rate(period) : 0;
        return whole(onDiscountCurve(
                index,
                overnight.compounded(
                        index, start, end, daily.lags(), spread, market.curves().projection(index), lacking)));
    }

    /** Whether it is a first or last period that is not one whole step of its schedule. */
    private boolean isStub(ResolvedLeg leg, Accrual period) {
        Accrual next = leg.payments().neighbour(period, 1);
        if (next != null && leg.payments().neighbour(period, -1) != null) {
            return false;
        }
        Schedules.Terms terms = leg.terms();
        LocalDate start = timeAxis.date(period.stepDay());
        LocalDate end = next == null ? terms.end() : timeAxis.date(next.stepDay());
        LocalDate stepped = start.plus(terms.frequency());
        boolean regular = stepped.equals(end)
                || end.minus(terms.frequency()).equals(start)
                || (terms.refinements().immDates()
                        && Schedules.thirdWednesday(start).equals(start)
                        && Schedules.thirdWednesday(stepped).equals(end))
                || (terms.endOfMonth()
                        && start.getDayOfMonth() == start.lengthOfMonth()
                        && stepped.with(TemporalAdjusters.lastDayOfMonth()).equals(end));
        return !regular;
    }

    /** The tenors of the index's family that have a curve and end nearest before and after the period. */
    private List<RateIndex> bracket(FieldPath place, Floating floating, Accrual period) {
        NavigableMap<Integer, RateIndex> byLength = new TreeMap<>();
        byLength.put(length(floating, floating.index(), period), floating.index());
        market.curves().indices(floating.index().currency()).stream()
                .filter(index -> !index.overnight()
                        && index.family().equals(floating.index().family()))
                .forEach(index -> byLength.putIfAbsent(length(floating, index, period), index));
        int days = period.endDay() - period.startDay();
        List<RateIndex> nearest = Stream.of(byLength.floorEntry(days), byLength.ceilingEntry(days))
                .filter(Objects::nonNull)
                .map(Map.Entry::getValue)
                .toList();
        if (nearest.size() == 1) {
            place.at("stub")
                    .warn("no two tenors of " + floating.index().family() + " with a curve bracket the stub from "
                            + timeAxis.date(period.startDay()) + ", so it takes "
                            + nearest.get(0).name() + "; add a " + (byLength.firstKey() > days ? "shorter" : "longer")
                            + " one to a curve's `indices`");
        }
        return nearest;
    }

    /** The days to the end of an index's own period. */
    private int length(Floating floating, RateIndex index, Accrual period) {
        return timeAxis.day(index.endDate(index.startDate(fixingDate(floating, index, period))))
                - resetDay(floating, period);
    }

    private List<WeightedRate> interpolated(
            FieldPath place, Floating floating, Accrual period, List<RateIndex> indices) {
        for (RateIndex index : indices) {
            if (!fixingDate(floating, index, period).isBefore(timeAxis.today())) {
                market.curves().requireProjection(place, index);
            }
        }
        RateIndex first = indices.get(0);
        RateIndex second = indices.get(indices.size() - 1);
        int from = length(floating, first, period);
        int span = length(floating, second, period) - from;
        if (span == 0) {
            return whole(term(place, floating, first, period));
        }
        double share = (period.endDay() - period.startDay() - from) / (double) span;
        return List.of(
                new WeightedRate(1 - share, term(place, floating, first, period)),
                new WeightedRate(share, term(place, floating, second, period)));
    }

    private CouponRate swapRates(FieldPath place, Floating floating, Accrual period) {
        RateIndex index = floating.index();
        LocalDate fixing = fixingDate(floating, index, period);
        List<CmsFlow.Swap> unfixed = new ArrayList<>();
        double known = 0;
        for (int i = 0; i < floating.swapTenors().size(); i++) {
            Period tenor = floating.swapTenors().get(i);
            String name = Fixings.swapRateName(index, tenor);
            int sign = i == 0 ? 1 : -1;
            Double published = market.fixings().published(name, fixing, missing.of(name, place));
            CmsFlow.Swap swap = published != null
                    ? null
                    : swaps.computeIfAbsent(
                            new SwapKey(name, fixing),
                            key -> market.standardSwap(place.at("cms"), index, fixing, tenor));
            if (swap != null) {
                unfixed.add(new CmsFlow.Swap(sign, swap.floating(), swap.annuity()));
            }
            known += published == null ? 0 : sign * published;
        }
        CmsFlow.Rate rate = new CmsFlow.Rate(timeAxis.day(fixing), List.copyOf(unfixed));
        return rate.fixingDay() > 0 && !unfixed.isEmpty()
                ? new CouponRate.OfSwaps(rate)
                : new CouponRate.OfIndex(
                        AffineRate.known(known + rate.forward(market.curves().discount(index.currency()))));
    }

    private AffineRate onDiscountCurve(RateIndex index, AffineRate rate) {
        return rate.onDiscountCurve(
                market.curves().projection(index), market.curves().discount(index.currency()));
    }
}
