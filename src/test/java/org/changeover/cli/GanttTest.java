package org.changeover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.changeover.Changeover;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.SetupTable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

class GanttTest {
    private static final String SCRIPT = "</text></svg><script>window.ran=1</script>";
    private static final String IMAGE = "\"><img src=x onerror=window.ran=1>&amp;";

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = Browser.start().orElse(null);
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(String name, Object... args) {
        assumeTrue(browser != null, "needs chromium and chromedriver");
        Path chart = folder.resolve(name);
        assertThat(Cli.run(Stream.concat(Stream.of("solve", "--gantt", chart), Stream.of(args))
                                .toArray())
                        .exit())
                .isZero();
        browser.get(chart.toUri().toString());
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    private static double number(String expression) {
        return ((Number) browser.executeScript("return " + expression)).doubleValue();
    }

    private static double shownNames() {
        return number(
                "[...document.querySelectorAll('.name')].filter(name => getComputedStyle(name).display !== 'none').length");
    }

    private Path awkwardNames() {
        Path file = folder.resolve("names.json");
        Changeover.write(
                Instance.builder()
                        .name(SCRIPT)
                        .machine(IMAGE)
                        .setups(SetupTable.builder()
                                .families(SCRIPT, "b")
                                .row(0, 10)
                                .row(50, 0)
                                .removal(0, 10)
                                .build())
                        .job(Job.builder(SCRIPT).due(30).operation(IMAGE, 60).build())
                        .job(Job.builder("b").due(100).operation(IMAGE, 20).build())
                        .build(),
                file);
        return file;
    }

    @Test
    void namesStayTextInThePageAndItsDetails() {
        open("chart.html", awkwardNames());
        new Actions(browser).moveToElement(all("#plot .bar").get(0)).perform();
        assertThat(browser.findElement(By.id("details")).getText())
                .contains(SCRIPT, IMAGE, "0 to 60", "due 30: 30 late", "critical path");
        assertThat(browser.executeScript("return window.ran")).isNull();
        assertThat(all("script")).hasSize(1);
        assertThat(all("[src], [href]")).isEmpty();
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    }

    @Test
    void thePictureIsWellFormedAndToScale() {
        open("chart.svg", awkwardNames());
        assertThat(all("parsererror, script, img")).isEmpty();
        assertThat(all(".operation .setup, .removal .setup")).hasSize(2);
        assertThat(all(".due .late, .due .met")).hasSize(2);
        assertThat(
                        number(
                                "document.querySelectorAll('.bar')[1].getBBox().x / document.querySelector('.bar').getBBox().width"))
                .isBetween(7 / 6.0 - 1e-3, 7 / 6.0 + 1e-3);
        assertThat(all(".bar").stream().map(bar -> bar.getDomAttribute("fill")).distinct())
                .hasSize(2);
    }

    @Test
    void tenThousandOperationsZoomUntilTheirNamesShowAndPrintWhole() {
        Path shop = folder.resolve("shop.json");
        Cli.run("generate", "job-shop", "--jobs", 500, "--machines", 20, "--output", shop);
        open("chart.html", shop, "--method", "sgs", "-P", "scheme=non-delay1", "-P", "rule=minstart");
        assertThat(number("document.querySelectorAll('.bar').length")).isEqualTo(10_000);
        assertThat(shownNames()).isZero();
        browser.executeScript("const more = document.getElementById('in'); while (!more.disabled) more.click();");
        assertThat(shownNames()).isGreaterThan(9_000);
        assertThat(number("plot.clientWidth")).isGreaterThan(100_000);
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        try {
            assertThat(number("plot.clientWidth")).isLessThan(1300);
            assertThat(shownNames()).isZero();
            assertThat(browser.findElement(By.id("controls")).isDisplayed()).isFalse();
        } finally {
            browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        }
    }

    @Test
    void anUnknownExtensionIsRefusedBeforeSolving() {
        Cli refused = Cli.run("solve", "instances/paint-line.json", "--gantt", folder.resolve("chart.png"));
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
    }
}
