package io.xvagrid.engine.resolve.model;

import io.xvagrid.engine.calibration.AbcdVolatility;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.model.LmmParameters;
import io.xvagrid.engine.model.LmmParameters.Forward;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * An LMM without an end: it gives as many forwards as a job needs, and none depends on how many that is.
 *
 * @param scale by fixing day, multiplies the {@code shape} of a forward's volatility
 * @param weights for each driver, its weight by fixing day; a forward's are rescaled to unit length
 */
public record LmmStructure(
        MarketData market,
        RateIndex index,
        double shift,
        LinearFunction scale,
        AbcdVolatility shape,
        List<LinearFunction> weights) {
    int factors() {
        return weights.size();
    }

    LmmStructure withVolatility(LinearFunction newScale, AbcdVolatility newShape) {
        return new LmmStructure(market, index, shift, newScale, newShape, weights);
    }

    /** The day on which a forward, counted from 0, fixes and starts. */
    static int fixingDay(TimeAxis timeAxis, RateIndex index, int forward) {
        return timeAxis.day(timeAxis.today().plus(index.tenor().multipliedBy(forward)));
    }

    /** The model with forwards that reach past a day, after reporting the first that the shift does not lift above 0. */
    public LmmParameters reaching(FieldPath place, int lastDay) {
        TimeAxis timeAxis = market.timeAxis();
        Curve projection = market.curves().projection(index);
        List<Forward> forwards = new ArrayList<>();
        boolean reported = false;
        for (int start = 0; start <= lastDay; start = fixingDay(timeAxis, index, forwards.size())) {
            int end = fixingDay(timeAxis, index, forwards.size() + 1);
            double accrual = index.accrual(timeAxis.date(start), timeAxis.date(end));
            double rate = StrictMath.expm1(projection.logDiscount(start) - projection.logDiscount(end)) / accrual;
            if (rate <= -shift && !reported) {
                place.at("shift")
                        .error("the forward of " + index.name() + " from " + timeAxis.date(start) + " is "
                                + Range.show(rate) + ", at or below minus the shift of " + Range.show(shift)
                                + "; expected a larger shift");
                reported = true;
            }
            forwards.add(new Forward(start, end, accrual, rate, loadings(place, start, end, forwards)));
        }
        return new LmmParameters(market.curves().discount(index.currency()), shift, factors(), List.copyOf(forwards));
    }

    private LmmParameters.Loadings loadings(FieldPath place, int fixingDay, int endDay, List<Forward> earlier) {
        RealVector row = new ArrayRealVector(
                weights.stream().mapToDouble(weight -> weight.at(fixingDay)).toArray());
        if (row.getNorm() < 1e-8) {
            place.at("factors")
                    .errorOnce("some forwards have no weight on any of the " + factors()
                            + " factors; expected more factors, or forwards that are more correlated");
        }
        double[] scaled = row.mapMultiply(scale.at(fixingDay) / row.getNorm()).toArray();
        double[] byPeriod = earlier.stream()
                .mapToDouble(period -> shape.over(period.startDay(), period.endDay(), fixingDay))
                .toArray();
        // Within its own period it stands for rates that are about to fix.
        double running = shape.over(fixingDay, endDay, endDay);
        return (period, driver) -> (period < byPeriod.length ? byPeriod[period] : running) * scaled[driver];
    }
}
