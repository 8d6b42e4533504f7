package org.changeover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.changeover.Changeover;
import org.changeover.model.Calendar;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Operation;
import org.changeover.model.Result;
import org.changeover.model.SetupTable;
import org.changeover.model.Status;
import org.changeover.model.WeightedSum;
import org.changeover.report.gantt.Gantt;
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
            assertThat(number("plot.getBoundingClientRect().width")).isLessThan(1300);
            assertThat(number("plot.getBoundingClientRect().height")).isLessThan(481);
            assertThat(shownNames()).isZero();
            assertThat(browser.findElement(By.id("controls")).isDisplayed()).isFalse();
        } finally {
            browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        }
    }

    private Path draw(String name, Instance instance, Result plan) {
        Path chart = folder.resolve(name);
        new Gantt(SmallPlant.input(instance), plan, Changeover.check(instance, plan)).write(chart);
        return chart;
    }

    private String detailsOf(String selector, int index) {
        new Actions(browser).moveToElement(all(selector).get(index)).perform();
        return browser.findElement(By.id("details")).getText();
    }

    @Test
    void aPlantShowsItsBreaksPausesPinsAndDeadlines() {
        assumeTrue(browser != null, "needs chromium and chromedriver");
        browser.get(draw("plant.html", SmallPlant.input().instance(), SmallPlant.plan())
                .toUri()
                .toString());
        assertThat(all("#plot .closed")).hasSize(3);
        assertThat(all("#plot .paused"))
                .as("an operation, a setup and a removal")
                .hasSize(3);
        assertThat(number("plot.querySelector('.paused').getBBox().x - plot.querySelector('.closed').getBBox().x"))
                .isZero();
        assertThat(detailsOf("#plot .bar", 0)).contains("2 to 22", "duration 10, paused for 10", "deadline 35");
        assertThat(detailsOf("#plot .bar", 2))
                .contains("chosen from 2 machines", "setup begins at 27", "due -5: 49 late");
        assertThat(detailsOf("#plot .pin", 0)).contains("pinned to start at 24", "deadline 35: 6 to spare");
        assertThat(detailsOf("#plot .removal .paused", 0)).isEqualTo("removal after b: 9, paused for 10");
        assertThat(all("#plot .break").get(0).getDomAttribute("aria-label")).isEqualTo("break on M\n10 to 20");
        assertThat(all("#plot .deadline").get(0).getDomAttribute("aria-label")).isEqualTo("A\ndeadline 35");
        assertThat(browser.findElement(By.id("legend")).getText())
                .contains("paused over a break", "deadline", "pinned start", "due before the plan begins")
                .doesNotContain("critical", "many short breaks");
    }

    @Test
    void theCriticalPathIsDrawnOnlyWhereItExplainsTheObjective() {
        Result plan = Result.builder(Status.FEASIBLE)
                .start("A", 1, 0)
                .start("A", 2, 1)
                .build();
        Instance.Builder plant = Instance.builder()
                .machine("M")
                .calendar(Calendar.builder().closed(2, 5).build());
        Operation.Builder second = Operation.builder("M", 3);
        BiPredicate<String, Operation.Builder> drawn = (objective, operation) -> org.assertj.core.util.Files.contentOf(
                        draw(
                                        "path.svg",
                                        plant.objective(WeightedSum.parse(objective))
                                                .jobs(List.of(Job.builder("A")
                                                        .operation("M", 1)
                                                        .operation(operation.build())
                                                        .build()))
                                                .build(),
                                        plan)
                                .toFile(),
                        "UTF-8")
                .contains("critical path");
        assertThat(drawn.test("makespan", second)).isTrue();
        assertThat(drawn.test("flow-time", second)).isFalse();
        assertThat(drawn.test("makespan+setup-time", second)).isFalse();
        assertThat(drawn.test("makespan", Operation.builder("M", 3).maxWait(0))).isFalse();
        assertThat(drawn.test("makespan", Operation.builder("M", 3).start(1))).isFalse();
    }

    @Test
    void endlessBreaksMakeASmallChart() throws IOException {
        Instance plant = Instance.builder()
                .machine("M")
                .calendar(Calendar.builder().period(2).open(0, 1).build())
                .job(Job.builder("A").operation("M", 1e12).build())
                .build();
        String chart = Files.readString(draw(
                "fine.svg",
                plant,
                Result.builder(Status.FEASIBLE).start("A", 1, 0).build()));
        assertThat(chart).hasSizeLessThan(10_000).contains("many short breaks on M", "paused for 999999999999");
    }

    @Test
    void anUnknownExtensionIsRefusedBeforeSolving() {
        Cli refused = Cli.run("solve", "instances/paint-line.json", "--gantt", folder.resolve("chart.png"));
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
    }
}
