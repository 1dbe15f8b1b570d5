package io.xvagrid.engine.resolve.leg;

import com.opengamma.strata.basics.date.HolidayCalendar;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Fixings;
import io.xvagrid.engine.resolve.market.Fixings.WeightedRate;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.Growth;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The rates of overnight periods with lookbacks and lockouts, on the growth of the index's projection curve. Immutable. */
public record OvernightRates(Fixings fixings, TimeAxis timeAxis) {
    /**
     * In business days.
     *
     * @param shifted whether the lookback moves the days' weights too
     */
    public record Lags(int lookbackDays, boolean shifted, int lockoutDays) {
        public static final Lags NONE = new Lags(0, false, 0);
    }

    /** The days from one business day to the next, and the date whose rate they take. */
    private record Day(LocalDate from, LocalDate to, LocalDate observed) {}

    /**
     * The rate compounded in arrears, with a spread in each day's. Its forward is exact. Where days take the rates of others,
     * it moves with the growth over the days observed, in proportion to the time for which their rates are paid.
     */
    public AffineRate compounded(
            RateIndex index,
            LocalDate start,
            LocalDate end,
            Lags lags,
            double spread,
            Curve projection,
            Consumer<LocalDate> missing) {
        LocalDate first = shifted(index, start, lags);
        LocalDate last = shifted(index, end, lags);
        if ((lags.shifted() || lags.lookbackDays() == 0) && lags.lockoutDays() == 0 && spread == 0) {
            return fixings.compounded(index, first, last, missing);
        }
        double growth = 1;
        List<Day> unknown = new ArrayList<>();
        for (Day day : days(index, first, last, lags)) {
            Double rate = fixings.published(index.name(), day.observed(), missing);
            if (rate == null) {
                LocalDate next = index.calendar().next(day.observed());
                rate = index.fixing(growth(day.observed(), next).forward(projection), day.observed(), next);
                unknown.add(day);
            }
            growth *= index.growth(rate + spread, day.from(), day.to());
        }
        double years = index.accrual(first, last);
        if (unknown.isEmpty()) {
            return AffineRate.known((growth - 1) / years);
        }
        LocalDate from = unknown.get(0).observed();
        LocalDate to = index.calendar().next(unknown.get(unknown.size() - 1).observed());
        Growth observed = growth(from, to);
        double moving = growth * index.accrual(unknown.get(0).from(), last) / index.accrual(from, to);
        return new AffineRate(observed, moving / observed.forward(projection) / years, (growth - moving - 1) / years);
    }

    /** The rate averaged over a period: one rate for each later fixing, and last one for all that is known. */
    public List<WeightedRate> averaged(
            RateIndex index, LocalDate start, LocalDate end, Lags lags, Consumer<LocalDate> missing) {
        LocalDate first = shifted(index, start, lags);
        LocalDate last = shifted(index, end, lags);
        double length = timeAxis.day(last) - timeAxis.day(first);
        PlanningMeter.charge(2L * PlanningMeter.FLOW * (long) length);
        List<WeightedRate> rates = new ArrayList<>();
        double knownPart = 0;
        for (Day day : days(index, first, last, lags)) {
            double weight = (timeAxis.day(day.to()) - timeAxis.day(day.from())) / length;
            AffineRate rate = fixings.term(index, day.observed(), missing);
            if (rate.growth() == null) {
                knownPart += weight * rate.intercept();
            } else {
                rates.add(new WeightedRate(weight, rate));
            }
        }
        rates.add(new WeightedRate(1, AffineRate.known(knownPart)));
        return rates;
    }

    private Growth growth(LocalDate from, LocalDate to) {
        return Growth.overnight(timeAxis.day(from), timeAxis.day(to));
    }

    private static LocalDate shifted(RateIndex index, LocalDate date, Lags lags) {
        return lags.shifted() ? index.calendar().shift(date, -lags.lookbackDays()) : date;
    }

    /** Of a period that is already shifted. */
    private static List<Day> days(RateIndex index, LocalDate start, LocalDate end, Lags lags) {
        HolidayCalendar calendar = index.calendar();
        int lookback = lags.shifted() ? 0 : lags.lookbackDays();
        LocalDate locked = calendar.shift(end, -1 - lookback - lags.lockoutDays());
        LocalDate observed = calendar.shift(calendar.previousOrSame(start), -lookback);
        List<Day> days = new ArrayList<>();
        for (LocalDate from = start; from.isBefore(end); from = Fixings.nextDay(index, from, end)) {
            days.add(new Day(from, Fixings.nextDay(index, from, end), observed.isAfter(locked) ? locked : observed));
            observed = calendar.next(observed);
        }
        return days;
    }
}
