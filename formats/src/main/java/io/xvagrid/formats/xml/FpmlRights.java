package io.xvagrid.formats.xml;

import io.xvagrid.v1.Cancellation;
import io.xvagrid.v1.ExerciseStyle;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the exercise terms that FpML's swaptions and cancelable provisions share. */
final class FpmlRights {
    private FpmlRights() {}

    /** The dates and style of the right in this element, which has one of FpML's three kinds of exercise. */
    static Cancellation.Builder read(Element holder, StrataFpml strata, List<ImportedLeg> legs) {
        Cancellation.Builder right = Cancellation.newBuilder();
        Optional<Element> european = holder.find("europeanExercise");
        Optional<Element> bermudan = holder.find("bermudaExercise");
        Element exercise = european.or(() -> bermudan).orElseGet(() -> holder.child("americanExercise"));
        exercise.ignore("earliestExerciseTime", "latestExerciseTime", "expirationTime");
        Optional<Element> underlying = exercise.find("relevantUnderlyingDate");
        if (european.isEmpty() && bermudan.isEmpty()) {
            underlying.ifPresent(date -> {
                Element offset = date.child("relativeDates");
                offset.child("period").oneOf(Map.of("D", true));
                offset.find("dayType").ifPresent(type -> type.oneOf(Map.of("Business", true)));
                right.setNoticeDays(offset.child("periodMultiplier").days());
                offset.ignore("businessDayConvention", "businessCenters", "businessCentersReference", "dateRelativeTo");
            });
            return right.setExerciseStyle(ExerciseStyle.EXERCISE_STYLE_AMERICAN)
                    .addExerciseDates(strata.dates(exercise.child("commencementDate"))
                            .get(0)
                            .toString())
                    .addExerciseDates(strata.dates(exercise.child("expirationDate"))
                            .get(0)
                            .toString());
        }
        right.setExerciseStyle(
                european.isPresent() ? ExerciseStyle.EXERCISE_STYLE_EUROPEAN : ExerciseStyle.EXERCISE_STYLE_BERMUDAN);
        List<LocalDate> decisions =
                strata.dates(exercise.child(european.isPresent() ? "expirationDate" : "bermudaExerciseDates"));
        List<LocalDate> effects =
                underlying.map(date -> effects(date, decisions, strata)).orElse(decisions);
        for (int i = 0; i < decisions.size(); i++) {
            right.addExerciseDates(ImportedLeg.decision(exercise, decisions.get(i), effects.get(i), legs));
        }
        return right;
    }

    private static List<LocalDate> effects(Element underlying, List<LocalDate> decisions, StrataFpml strata) {
        List<LocalDate> effects = underlying
                .find("relativeDates")
                .map(offset -> decisions.stream()
                        .map(date -> strata.shift(date, offset))
                        .toList())
                .orElseGet(() -> strata.dates(underlying));
        if (effects.size() != decisions.size()) {
            throw underlying.asksFor("another number of dates than the exercise has");
        }
        return effects;
    }
}
