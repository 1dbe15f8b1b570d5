package io.xvagrid.engine.resolve;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Point;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** The market's standard EUR options, booked as trades and priced by Strata's formulas: a check on calibration. */
final class MarketOptions {
    private static final HolidayCalendar TARGET = HolidayCalendars.of("EUTA");
    private static final LocalDate SPOT = TARGET.shift(JobText.TODAY, 2);

    /** A swaption at the money, on the curves of a job. */
    record Swaption(LocalDate expiry, String swap, double annuity, double forward) {
        static Swaption of(Job curves, int expiryYears, int tenorYears) {
            Job job = curves.toBuilder()
                    .clearModels()
                    .mergeFrom(JobText.job(JobText.HULL_WHITE))
                    .build();
            LocalDate expiry = TARGET.nextSameOrLastInMonth(JobText.TODAY.plusYears(expiryYears));
            LocalDate start = TARGET.shift(expiry, 2);
            String end = tenorYears + "Y";
            double floating = JobText.npv(job, "swap {" + JobText.payer(start, end, 0) + "}");
            double annuity = 10 * (floating - JobText.npv(job, "swap {" + JobText.payer(start, end, 0.1) + "}"));
            return new Swaption(expiry, start + " " + end, annuity, floating / annuity);
        }

        String product(double strike) {
            String[] dates = swap.split(" ", -1);
            return "swaption { exercise_dates: '" + expiry + "' swap {" + JobText.payer(dates[0], dates[1], strike)
                    + "} }";
        }

        String product() {
            return product(forward);
        }

        double years() {
            return ChronoUnit.DAYS.between(JobText.TODAY, expiry) / 365.0;
        }

        double bachelier(double volatility) {
            return annuity * NormalFormulaRepository.price(forward, forward, years(), volatility, PutCall.CALL);
        }

        double black(double strike, double shift, double volatility) {
            return annuity * BlackFormulaRepository.price(forward + shift, strike + shift, years(), volatility, true);
        }

        double normalVolatility(double price) {
            return price / bachelier(1);
        }
    }

    private MarketOptions() {}

    /** A cap from spot without its first caplet. */
    static String cap(int years, double strike) {
        return "cap_floor { start: '%s' end: '%s' notional: 1 index: 'EUR-EURIBOR-6M' cap: %s }"
                .formatted(SPOT.plusMonths(6), SPOT.plusYears(years), strike);
    }

    /** Its price, given the expected payoff of a caplet by its forward and the years to its fixing. */
    static double capPrice(Job job, int years, DoubleBinaryOperator payoff) {
        io.xvagrid.engine.market.Curve discount = curve(job, 0);
        io.xvagrid.engine.market.Curve projection = curve(job, 1);
        double sum = 0;
        for (int period = 1; period < 2 * years; period++) {
            LocalDate start = TARGET.nextSameOrLastInMonth(SPOT.plusMonths(6L * period));
            LocalDate end = TARGET.nextSameOrLastInMonth(SPOT.plusMonths(6L * period + 6));
            LocalDate indexEnd = TARGET.nextSameOrLastInMonth(start.plusMonths(6));
            double forward = (projection.discount(day(start)) / projection.discount(day(indexEnd)) - 1)
                    * 360
                    / (day(indexEnd) - day(start));
            sum += (day(end) - day(start))
                    / 360.0
                    * discount.discount(day(end))
                    * payoff.applyAsDouble(forward, day(TARGET.shift(start, -2)) / 365.0);
        }
        return sum;
    }

    static int day(LocalDate date) {
        return (int) ChronoUnit.DAYS.between(JobText.TODAY, date);
    }

    /** One of the curves of {@link JobText#curves}. */
    static io.xvagrid.engine.market.Curve curve(Job job, int position) {
        List<Point> rates = job.getMarket().getCurves(position).getZeroRatesList();
        int one = day(JobText.TODAY.plusYears(1));
        int ten = day(JobText.TODAY.plusYears(10));
        double first = -rates.get(0).getValue() * one / 365;
        double last = -rates.get(1).getValue() * ten / 365;
        return day -> day <= one ? first * day / one : first + (last - first) * (day - one) / (ten - one);
    }
}
