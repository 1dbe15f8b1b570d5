package io.xvagrid.client;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;

/** Futures that pass cancelling on to the call behind them, which the JDK's own composition does not. */
final class Futures {
    private Futures() {}

    /** Runs the action if the future fails, times out or is cancelled. */
    @SuppressWarnings("FutureReturnValueIgnored") // The caller keeps the future itself.
    static void onFailure(CompletableFuture<?> future, Runnable action) {
        future.whenComplete((value, error) -> {
            if (error != null) {
                action.run();
            }
        });
    }

    static <A, B> CompletableFuture<B> then(CompletableFuture<A> first, Function<A, CompletableFuture<B>> next) {
        return branch(first, next, CompletableFuture::failedFuture);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Every outcome is passed to the future that is returned.
    static <A, B> CompletableFuture<B> branch(
            CompletableFuture<A> first,
            Function<A, CompletableFuture<B>> onValue,
            Function<Throwable, CompletableFuture<B>> onError) {
        CompletableFuture<B> whole = new CompletableFuture<>();
        onFailure(whole, () -> first.cancel(false));
        first.handle(TraceContext.carriedInto((A value, Throwable error) -> {
                    CompletableFuture<B> second = error == null ? onValue.apply(value) : onError.apply(unwrap(error));
                    onFailure(whole, () -> second.cancel(false));
                    return second;
                }))
                .thenCompose(second -> second)
                .whenComplete((value, error) -> {
                    if (error == null) {
                        whole.complete(value);
                    } else {
                        whole.completeExceptionally(unwrap(error));
                    }
                });
        return whole;
    }

    /** Waits, and throws the failure as it is. An interrupt stops the call, and stays set. */
    static <T> T join(CompletableFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            future.cancel(false);
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for the scheduler");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof XvaException failure) {
                // The caller's stack says more than that of gRPC's thread.
                throw (XvaException) failure.fillInStackTrace();
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new CompletionException(e.getCause());
        }
    }

    private static Throwable unwrap(Throwable error) {
        Throwable cause = error.getCause();
        return error instanceof CompletionException && cause != null ? cause : error;
    }
}
