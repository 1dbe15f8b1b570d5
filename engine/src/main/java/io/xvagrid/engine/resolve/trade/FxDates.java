package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The day on which an FX trade reads its rate, and the day, no sooner, on which it pays. */
record FxDates(int fixingDay, int payDay) {
    /**
     * Null after reporting an error.
     *
     * @param fixingField absent for a trade that reads no rate
     */
    static @Nullable FxDates of(
            FieldPath place, TimeAxis timeAxis, @Nullable String fixingField, String fixingText, String dateText) {
        LocalDate date = timeAxis.point(place.at("date"), dateText);
        LocalDate fixing = fixingField == null ? date : timeAxis.point(place.at(fixingField), fixingText);
        if (date == null || fixing == null || !timeAxis.withinHorizon(place.at("date"), date)) {
            return null;
        }
        if (date.isBefore(fixing)) {
            place.at("date")
                    .error(date + " is before the `" + fixingField + "` " + fixing
                            + "; expected that date or a later one");
            return null;
        }
        return new FxDates(timeAxis.day(fixing), timeAxis.day(date));
    }
}
