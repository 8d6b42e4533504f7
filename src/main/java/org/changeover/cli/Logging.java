package org.changeover.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.io.PrintWriter;
import org.changeover.report.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets Logback up in code, since a configuration file in the jar would take over a library user's logging. */
final class Logging {
    private Logging() {}

    static void start(PrintWriter err) {
        if (!(LoggerFactory.getILoggerFactory() instanceof LoggerContext context)) {
            return;
        }
        context.reset();
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                err.println((event.getLevel().isGreaterOrEqual(Level.WARN) ? "warning: " : "")
                        + Text.printable(event.getFormattedMessage()));
                if (event.getThrowableProxy() != null) {
                    err.println(ThrowableProxyUtil.asString(event.getThrowableProxy()));
                }
                err.flush();
            }
        };
        appender.setContext(context);
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
    }

    static void setVerbosity(int verbosity) {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
            context.getLogger("org.changeover")
                    .setLevel(verbosity == 0 ? Level.WARN : verbosity == 1 ? Level.INFO : Level.DEBUG);
        }
    }
}
