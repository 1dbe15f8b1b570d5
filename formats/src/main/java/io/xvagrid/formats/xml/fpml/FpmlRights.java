package io.xvagrid.formats.xml.fpml;

import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.Products;
import io.xvagrid.formats.xml.SourceSchedule;
import io.xvagrid.v1.Cancellation;
import io.xvagrid.v1.ExerciseStyle;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
        List<LocalDate> decisions = decisions(
                exercise.child(european.isPresent() ? "expirationDate" : "bermudaExerciseDates"), strata, legs);
        List<LocalDate> effects =
                underlying.map(date -> effects(date, decisions, strata)).orElse(decisions);
        for (int i = 0; i < decisions.size(); i++) {
            right.addExerciseDates(Products.decision(exercise, decisions.get(i), effects.get(i), legs));
        }
        return right;
    }

    /** Listed, or offset from the dates between a stream's periods. */
    private static List<LocalDate> decisions(Element holder, StrataFpml strata, List<ImportedLeg> legs) {
        Optional<Element> offset = holder.find("relativeDates");
        Optional<Element> anchor = offset.map(relative -> strata.referent(relative.child("dateRelativeTo")));
        Optional<ImportedLeg> stream = legs.stream()
                .filter(leg -> anchor.filter(leg.source().children()::contains).isPresent())
                .findFirst();
        if (stream.isEmpty()) {
            return strata.dates(holder);
        }
        Element relative = offset.orElseThrow();
        Optional<Element> bounds = relative.find("scheduleBounds");
        LocalDate first =
                bounds.map(given -> given.child("unadjustedFirstDate").date()).orElse(LocalDate.MIN);
        LocalDate last =
                bounds.map(given -> given.child("unadjustedLastDate").date()).orElse(LocalDate.MAX);
        int skip = Math.max(1, relative.find("periodSkip").map(Element::days).orElse(1));
        SourceSchedule schedule = stream.get().schedule();
        // The start of the first period is no payment date.
        Stream<Integer> positions = anchor.orElseThrow().name().equals("paymentDates")
                ? schedule.payment().ends().stream().filter(end -> end < schedule.periods())
                : IntStream.range(0, schedule.periods()).boxed();
        List<Integer> within = positions
                .filter(i -> !schedule.unadjusted().get(i).isBefore(first)
                        && !schedule.unadjusted().get(i).isAfter(last))
                .toList();
        return IntStream.iterate(0, i -> i < within.size(), i -> i + skip)
                .mapToObj(i -> strata.shift(schedule.adjusted().get(within.get(i)), relative))
                .toList();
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
