package io.xvagrid.cli.grid;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Logs go to standard error. Logback finds this class as a service, so only a server logs more than warnings. */
public final class Logs extends ContextAwareBase implements Configurator {
    enum Format {
        TEXT,
        JSON
    }

    enum Detail {
        DEBUG,
        INFO,
        WARN
    }

    /** Control characters are replaced, so that nothing in a job can forge a line. */
    private static final String LINE = "%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %logger{0}"
            + "%replace( job=%X{job}){' job=$', ''}: %replace(%msg){'\\p{Cntrl}+', ' '}%n";

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        writeTo(context, Format.TEXT);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    static void forServer(Format format, Detail detail) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        writeTo(context, format);
        // Libraries stay above debug, where they would print headers and settings, and with them secrets.
        context.getLogger("io.xvagrid").setLevel(Level.toLevel(detail.name()));
        // The grid reports lost members and an absent database itself, in a line each.
        context.getLogger("com.hazelcast").setLevel(detail == Detail.DEBUG ? Level.INFO : Level.ERROR);
        context.getLogger("com.zaxxer.hikari").setLevel(Level.ERROR);
        context.getLogger("org.flywaydb").setLevel(Level.ERROR);
        context.resetTurboFilterList();
        context.addTurboFilter(new Departures());
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        // Hazelcast logs a little before it reads its configuration.
        System.setProperty("hazelcast.logging.type", "slf4j");
    }

    private static void writeTo(LoggerContext context, Format format) {
        Encoder<ILoggingEvent> encoder = format == Format.JSON ? json() : text();
        encoder.setContext(context);
        encoder.start();
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(context);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.start();
        var root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.detachAndStopAllAppenders();
        root.addAppender(appender);
        root.setLevel(Level.WARN);
    }

    private static Encoder<ILoggingEvent> text() {
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setPattern(LINE);
        encoder.setCharset(StandardCharsets.UTF_8);
        return encoder;
    }

    private static Encoder<ILoggingEvent> json() {
        JsonEncoder encoder = new JsonEncoder();
        encoder.setWithFormattedMessage(true);
        encoder.setWithMessage(false);
        encoder.setWithArguments(false);
        encoder.setWithContext(false);
        encoder.setWithNanoseconds(false);
        encoder.setWithSequenceNumber(false);
        return encoder;
    }
}
