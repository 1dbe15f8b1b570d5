package io.xvagrid.cli.grid;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import io.xvagrid.cluster.ClusterMember;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Drops the error traces with which Hazelcast meets a member that stops. The grid logs that itself, in one line. */
final class Departures extends TurboFilter {
    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] parameters,
            @Nullable Throwable error) {
        return error != null && logger.getName().startsWith("com.hazelcast") && ClusterMember.isDeparture(error)
                ? FilterReply.DENY
                : FilterReply.NEUTRAL;
    }
}
