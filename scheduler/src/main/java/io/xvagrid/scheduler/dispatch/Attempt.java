package io.xvagrid.scheduler.dispatch;

/** One task on one worker. It holds a slot until the worker answers or is lost. */
record Attempt(long id, OpenTask task, WorkerSlots worker, long startNanos) {}
