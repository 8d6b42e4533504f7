package org.changeover.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.changeover.Changeover;
import org.changeover.model.Instance;
import org.changeover.model.Result;
import org.changeover.solve.Method;
import org.changeover.solve.Options;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The guards of the server that each test starts, by plain requests, since a browser would not send these. */
class PlannerServerTest {
    private final PlannerServer server;
    private final URI address;
    private final String host;
    private volatile boolean fails;

    PlannerServerTest() throws IOException {
        server = new PlannerServer(0, new Method() {
            @Override
            public String name() {
                return "hybrid";
            }

            @Override
            public Result solve(Instance instance, Options options) {
                if (fails) {
                    throw new IllegalStateException("out of order");
                }
                return Changeover.solve(instance, options);
            }
        });
        address = URI.create(server.address());
        host = "Host: " + address.getAuthority();
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    private String raw(String line, byte[] body, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getByName(address.getHost()), address.getPort())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\n" + String.join("\r\n", headers)
                                    + "\r\nConnection: close\r\nContent-Length: " + body.length + "\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            socket.getOutputStream().write(body);
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private String post(String action, String query) throws IOException {
        return raw("POST /" + action + "?" + address.getQuery() + "&" + query, new byte[0], host);
    }

    @Test
    void onlyItsOwnPageWithTheTokenGetsAnAnswer() throws IOException {
        String page = "GET /?" + address.getQuery();
        byte[] none = {};
        assertThat(address.getHost()).isEqualTo("127.0.0.1");
        assertThat(raw(page, none, host, "Origin: http://" + address.getAuthority()))
                .startsWith("HTTP/1.1 200")
                .doesNotContain("https://");
        assertThat(List.of(
                        raw("GET /", none, host),
                        raw("GET /state?token=0", none, host),
                        raw(page, none, "Host: elsewhere.example:" + address.getPort()),
                        raw(page, none, host, "Origin: http://elsewhere.example"),
                        raw(page, none, host, "Origin: null")))
                .allMatch(answer -> answer.startsWith("HTTP/1.1 403"));
        assertThat(raw("GET /undo?" + address.getQuery(), none, host)).startsWith("HTTP/1.1 404");
    }

    @Test
    void thePageCannotNameAFileOrPassTheLimits() throws IOException {
        assertThat(post("file", "name=..%2Foutside.csv")).contains("not a name that a dropped file can have");
        assertThat(post("example", "title=..%2Fpom.xml")).contains("no such example");
        post("example", "title=Six+orders+in+CSV+files");
        assertThat(post("correct", "key=setups&value=instances%2Fchangeovers.csv"))
                .contains("has no setting");
        assertThat(raw(
                        "POST /file?" + address.getQuery() + "&first&name=big.csv",
                        new byte[Upload.MOST_BYTES + 1],
                        host))
                .contains("limit of 50 MiB");
        post("solve", "seconds=5");
        post("stop", "");
        assertThat(raw("GET /download?" + address.getQuery() + "&file=pom.xml", new byte[0], host))
                .startsWith("HTTP/1.1 400");
    }

    @Test
    void aFailedSolveLeavesTheServerAndASecondReplacesTheFirst() throws IOException {
        post("example", "title=Six+orders+in+CSV+files");
        fails = true;
        post("solve", "seconds=5");
        assertThat(post("stop", "")).contains("the solve failed", "out of order");
        fails = false;
        post("solve", "seconds=600");
        assertThat(post("solve", "seconds=500")).contains("\"seconds\": 500");
        assertThat(post("stop", "")).contains("\"solving\": false").doesNotContain("the solve failed");
    }
}
