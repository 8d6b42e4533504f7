package org.changeover.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium from the PATH, which is never downloaded and opens only files and the tests' own server. */
public final class Browser {
    private Browser() {}

    public static Optional<ChromeDriver> start() {
        return onPath("chromium")
                .or(() -> onPath("chromium-browser"))
                .flatMap(browser -> onPath("chromedriver").map(driver -> {
                    ChromeOptions options = new ChromeOptions()
                            .setBinary(browser.toFile())
                            .addArguments(
                                    "--headless",
                                    "--disable-gpu",
                                    "--disable-quic",
                                    "--no-first-run",
                                    "--disable-background-networking",
                                    "--disable-component-update",
                                    "--disable-sync",
                                    "--disable-dev-shm-usage",
                                    "--window-size=1300,900");
                    // Chromium does not start as root with its sandbox on.
                    if ("root".equals(System.getProperty("user.name"))) {
                        options.addArguments("--no-sandbox");
                    }
                    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
                    return new ChromeDriver(
                            new ChromeDriverService.Builder()
                                    .usingDriverExecutable(driver.toFile())
                                    .build(),
                            options);
                }));
    }

    private static Optional<Path> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(java.io.File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
