package org.changeover.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changeover.io.json.JsonOutput;
import org.changeover.model.InputException;
import org.changeover.report.Html;
import org.changeover.report.gantt.Gantt;
import org.changeover.solve.Method;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the planner's page on the loopback address, to those who have its token. */
public final class PlannerServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlannerServer.class);
    private static final String TEXT = "text/plain; charset=utf-8";

    private final HttpServer http;
    private final ExecutorService threads = Executors.newFixedThreadPool(4);
    private final String token = randomWord();
    private final Path scratch = Files.createTempDirectory("changeover");
    private final Desk desk;

    /** Port 0 takes any free one. */
    public PlannerServer(int port, Method method) throws IOException {
        try {
            http = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (IOException e) {
            Files.delete(scratch);
            throw e;
        }
        desk = new Desk(scratch, method);
        http.setExecutor(threads);
        http.createContext("/", this::handle);
        http.start();
    }

    private static String randomWord() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    public String address() {
        return "http://127.0.0.1:" + http.getAddress().getPort() + "/?token=" + token;
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Map<String, String> query = query(exchange);
            if (!isOwn(exchange.getRequestHeaders())
                    || !MessageDigest.isEqual(bytes(token), bytes(query.getOrDefault("token", "")))) {
                send(exchange, 403, TEXT, bytes("Open the address that 'changeover serve' printed.\n"));
                return;
            }
            try {
                route(exchange, query);
            } catch (InputException | NumberFormatException e) {
                desk.warn(e instanceof InputException ? String.valueOf(e.getMessage()) : "a number was expected");
                sendState(exchange, 400, query);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                LOG.info("the fault in full", e);
                desk.warn("that failed, and nothing was changed: " + e);
                sendState(exchange, 500, query);
            }
        }
    }

    /** Another site can reach a loopback port through a name of its own, or from a script. Both show in the headers. */
    private boolean isOwn(Headers headers) {
        int port = http.getAddress().getPort();
        List<String> hosts = headers.getOrDefault("Host", List.of());
        return hosts.size() == 1
                && Set.of("127.0.0.1:" + port, "localhost:" + port).contains(hosts.get(0))
                && headers.getOrDefault("Origin", List.of()).stream()
                        .allMatch(origin -> origin.equals("http://" + hosts.get(0)));
    }

    private static Map<String, String> query(HttpExchange exchange) {
        Map<String, String> query = new HashMap<>();
        for (String pair : Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")
                .split("&", -1)) {
            String[] parts = pair.split("=", 2);
            query.put(parts[0], parts.length == 2 ? URLDecoder.decode(parts[1], StandardCharsets.UTF_8) : "");
        }
        return query;
    }

    private void route(HttpExchange exchange, Map<String, String> query) throws IOException {
        Function<String, String> text = name -> query.getOrDefault(name, "");
        ToIntFunction<String> whole = name -> Integer.parseInt(text.apply(name));
        switch (exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath()) {
            case "GET /" -> {
                sendPage(exchange);
                return;
            }
            case "GET /download" -> {
                byte[] content = desk.downloads().content(text.apply("file"));
                exchange.getResponseHeaders().set("Content-Disposition", "attachment; filename=" + text.apply("file"));
                send(exchange, 200, "application/octet-stream", content);
                return;
            }
            case "GET /state" -> {}
            case "POST /file" ->
                desk.receive(text.apply("name"), query.containsKey("first"), exchange.getRequestBody());
            case "POST /open" -> desk.open(query.containsKey("changed"));
            case "POST /example" -> desk.openExample(text.apply("title"));
            case "POST /correct" -> desk.correct(text.apply("key"), text.apply("value"));
            case "POST /solve" -> desk.solve(Double.parseDouble(text.apply("seconds")), text.apply("now"));
            case "POST /stop" -> desk.finishSolve();
            case "POST /undo" -> desk.undo();
            case "POST /why" -> desk.explain(whole.applyAsInt("job"));
            case "POST /pin" -> desk.togglePin(whole.applyAsInt("job"), whole.applyAsInt("step"));
            case "POST /shift" ->
                desk.move(
                        whole.applyAsInt("job"),
                        whole.applyAsInt("step"),
                        edit -> edit.shifted(whole.applyAsInt("by") < 0 ? -1 : 1));
            case "POST /switch" ->
                desk.move(
                        whole.applyAsInt("job"),
                        whole.applyAsInt("step"),
                        edit -> edit.toNextMachine(whole.applyAsInt("by") < 0 ? -1 : 1));
            case "POST /drop" ->
                desk.move(
                        whole.applyAsInt("job"),
                        whole.applyAsInt("step"),
                        edit -> edit.dropped(whole.applyAsInt("lane"), Double.parseDouble(text.apply("time"))));
            default -> {
                send(exchange, 404, TEXT, bytes("There is no such page.\n"));
                return;
            }
        }
        sendState(exchange, 200, query);
    }

    private static void sendPage(HttpExchange exchange) throws IOException {
        String nonce = randomWord();
        String body = "<link rel=\"icon\" href=\"data:,\">\n<style>\n" + Gantt.style() + resource("planner.css")
                + "</style>\n"
                + resource("planner.html")
                        .replace(
                                "<!-- examples -->",
                                Upload.EXAMPLES.keySet().stream()
                                        .map(title -> Markup.option(title, title, ""))
                                        .collect(Collectors.joining()))
                        .replace(
                                "<!-- goals -->",
                                Stream.of(Goal.values())
                                        .map(goal -> Markup.option(goal.objective, goal.words, ""))
                                        .collect(Collectors.joining()))
                + "<script nonce=\"" + nonce + "\">\n" + Gantt.script() + resource("planner.js") + "</script>\n";
        exchange.getResponseHeaders()
                .set(
                        "Content-Security-Policy",
                        "default-src 'none'; script-src 'nonce-" + nonce
                                + "'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'");
        send(exchange, 200, "text/html; charset=utf-8", bytes(Html.page("Changeover", body)));
    }

    private static String resource(String name) {
        return Html.resource(PlannerServer.class, name);
    }

    private void sendState(HttpExchange exchange, int status, Map<String, String> query) throws IOException {
        String since = query.getOrDefault("since", "");
        StringWriter text = new StringWriter();
        JsonOutput.object(text, 0, json -> desk.write(json, since.matches("[0-9]{1,18}") ? Long.parseLong(since) : 0));
        send(exchange, status, "application/json", bytes(text.toString()));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
        headers.set("Cache-Control", "no-store");
        headers.set("Referrer-Policy", "same-origin");
        headers.set("X-Content-Type-Options", "nosniff");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Stops serving, and deletes the uploads. */
    @Override
    public void close() throws IOException {
        http.stop(0);
        threads.shutdownNow();
        desk.finishSolve();
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
