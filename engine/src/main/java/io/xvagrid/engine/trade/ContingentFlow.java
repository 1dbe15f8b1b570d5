package io.xvagrid.engine.trade;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A payment on swap rates, on exchange rates, on several rates, or on a rate that is paid at an unnatural time. It is worth
 * its expected discounted amount in the job's model, convexity included.
 */
public sealed interface ContingentFlow extends Flow permits ProductFlow, CompoundedFlow, CmsFlow {
    /** One method for each kind of contingent flow. */
    interface Cases<R> {
        R product(ProductFlow flow);

        R compounded(CompoundedFlow flow);

        R cms(CmsFlow flow);
    }

    <R> R match(Cases<R> cases);

    /** What its amount depends on: at least one. */
    List<Observable> observables();

    /** Whether its amount bends or jumps at some level. */
    boolean hasStrike();

    /** The currencies whose exchange rates it reads. */
    default IntStream currenciesRead() {
        return observables().stream()
                .flatMapToInt(each ->
                        each instanceof FxObservation fx ? IntStream.of(fx.base(), fx.counter()) : IntStream.empty());
    }

    /** Whether one day's rates of its own currency settle its amount, so that a regression on those rates can value it. */
    default boolean isRegressible() {
        return fixingDay() == knownDay() && currenciesRead().findAny().isEmpty();
    }

    @Override
    default void accept(Visitor visitor) {
        visitor.contingent(this);
    }

    @Override
    default Optional<ContingentFlow> asContingent() {
        return Optional.of(this);
    }

    @Override
    default @Nullable Growth growth() {
        return null;
    }

    @Override
    default int fixingDay() {
        return observables().stream().mapToInt(Observable::fixingDay).min().orElseThrow();
    }

    @Override
    default int knownDay() {
        return observables().stream().mapToInt(Observable::knownDay).max().orElseThrow();
    }

    @Override
    default int lastDay() {
        return observables().stream().mapToInt(Observable::lastDay).reduce(payDay(), Math::max);
    }

    @Override
    default boolean isOption() {
        return true;
    }
}
