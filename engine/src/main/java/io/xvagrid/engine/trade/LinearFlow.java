package io.xvagrid.engine.trade;

import java.util.Optional;

/** A flow that is worth a weighted sum of bonds in every model, so that many can be netted into few. */
public sealed interface LinearFlow extends Flow permits FixedFlow, FloatingFlow {
    /** One method for each kind of linear flow. */
    interface LinearVisitor {
        void fixed(FixedFlow flow);

        void floating(FloatingFlow flow);
    }

    void acceptLinear(LinearVisitor visitor);

    @Override
    LinearFlow times(double factor);

    @Override
    default Optional<LinearFlow> asLinear() {
        return Optional.of(this);
    }

    @Override
    default void accept(Visitor visitor) {
        acceptLinear(visitor);
    }

    @Override
    default boolean isOption() {
        return false;
    }
}
