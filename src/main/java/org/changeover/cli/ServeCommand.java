package org.changeover.cli;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.changeover.Changeover;
import org.changeover.model.InputException;
import org.changeover.web.PlannerServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Start the planner's page on this computer, and print its address. Ctrl-C ends it.",
        sortOptions = false,
        footer = "%nExample:%n  changeover serve")
final class ServeCommand extends BaseCommand {
    private static final int HIGHEST_PORT = 65_535;
    private static final long POLL_MILLIS = 100;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "On the loopback address; 0, the default, for any free one.")
    int port;

    @Override
    public Integer call() throws IOException {
        if (port < 0 || port > HIGHEST_PORT) {
            throw new InputException("--port must be from 0 to 65535, but is " + port);
        }
        BooleanSupplier interrupted = Interruption.watch();
        try (PlannerServer server = new PlannerServer(port, Changeover.method("hybrid"))) {
            out().println(server.address());
            out().flush();
            err().println(
                            "Open this address in a browser. Your work stays here until you end this command with Ctrl-C.");
            err().flush();
            while (!interrupted.getAsBoolean()) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (java.net.BindException e) {
            throw new InputException(
                    "port " + port + " cannot be used (" + e.getMessage()
                            + "); choose another with --port, or 0 for any free one",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Exit.DONE;
    }
}
