package org.changeover.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.changeover.Changeover;
import org.changeover.cli.Browser;
import org.changeover.study.generate.Generator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The whole way through the page, in a real browser. With -Dscreenshots=FOLDER it leaves a picture of each step. */
class PlannerPageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String ORDERS = """
            Order,Product,Machine,Step,Minutes,Due,Remark
            A,red,Mixer 1|Mixer 2,1,30,70,
            A,red,Packer,2,20,70,
            B,white,Mixer 1|Mixer 2,1,40,60,
            B,white,Packer,2,20,60,
            %s,red,Mixer 1|Mixer 2,1,20,75,
            %s,red,Packer,2,30,75,
            D,white,Mixer 1|Mixer 2,1,25,200,
            D,white,Packer,2,10,200,
            """.formatted(MARKUP, MARKUP);

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    private PlannerServer server;

    @BeforeAll
    static void startBrowser() {
        browser = Browser.start().orElse(null);
        assumeTrue(browser != null || System.getenv("CI") != null, "Chromium is not installed");
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void serve() throws IOException {
        server = new PlannerServer(0, Changeover.method("hybrid"));
        browser.get(server.address());
    }

    @AfterEach
    void stop() throws IOException {
        browser.get("about:blank");
        server.close();
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static String text(String selector) {
        return (String)
                browser.executeScript("return document.querySelector(arguments[0])?.textContent ?? ''", selector);
    }

    private static void await(String selector, String part) throws InterruptedException {
        for (int poll = 0; poll < 1200 && !text(selector).contains(part); poll++) {
            Thread.sleep(50);
        }
        assertThat(text(selector)).as(text("#message")).contains(part);
    }

    private static void picture(String name) throws IOException {
        if (System.getProperty("screenshots") != null) {
            Files.write(
                    Path.of(System.getProperty("screenshots"), name + ".png"),
                    browser.getScreenshotAs(OutputType.BYTES));
        }
    }

    private void upload(String input, String orders) throws IOException {
        find(input)
                .sendKeys(Files.writeString(folder.resolve("orders.csv"), orders) + "\n"
                        + Files.writeString(
                                folder.resolve("changeovers.csv"), "from/to,red,white\nred,0,15\nwhite,5,0\n"));
    }

    private static void pick(String menu, String value) {
        find(menu + " option[value='" + value + "']").click();
    }

    private static WebElement operation(String job, int step) {
        return find(".operation[data-name='" + job + "'][data-step='" + step + "'] .bar");
    }

    private static void solve(String seconds) {
        find("#seconds").clear();
        find("#seconds").sendKeys(seconds);
        find("#solve").click();
    }

    @Test
    void fromFilesWithAMistakeToAReplannedWeek() throws IOException, InterruptedException {
        picture("0-empty");
        upload("#open", ORDERS.replace("B,white,Packer,2,20", "B,white,Packer,2,soon"));
        await("#unread", "orders.csv: line 5, column 5");
        assertThat(text("#excerpt .faulty")).isEqualTo("soon");
        picture("1-error");

        upload("#open", ORDERS);
        await("#reading", "4 jobs, 3 machines");
        browser.executeScript("document.getElementById('how').open = true");
        pick("select[data-key='column%3ADue']", "deadline");
        await("#reading", "deadline=\"Due\"");
        picture("2-reading");
        solve("5");
        await("#headline", "There is no plan");
        assertThat(text("#headline")).contains("deadline");
        pick("select[data-key='column%3ADue']", "");
        await("#reading", "due=\"Due\"");
        pick("#goal", Goal.DUE_DATES.objective);
        await("#reading", "1000*tardiness");
        browser.executeScript("document.getElementById('how').open = false");

        solve("5");
        await("#headline", "proved to be the best");
        String best = text("#headline");
        assertThat(text("#tables")).contains(MARKUP, "Late orders", "In the order of the file");
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        find("[data-why]").click();
        await("#why", "What holds up");
        assertThat(browser.findElements(By.cssSelector("#lit rect"))).hasSizeGreaterThan(1);
        picture("3-why");

        browser.executeScript("scrollTo(0, 0)");
        new Actions(browser)
                .clickAndHold(operation("D", 2))
                .moveToElement(operation("B", 1))
                .release()
                .perform();
        await("#message", "cannot do it; only Packer can");
        picture("4-refused");
        new Actions(browser)
                .clickAndHold(operation("D", 2))
                .moveToElement(operation("B", 2), -20, 0)
                .release()
                .perform();
        await("#message", "Moved.");
        assertThat(text("#headline")).isNotEqualTo(best).doesNotContain("proved");
        picture("5-moved");
        find("#view").sendKeys(Keys.chord(Keys.CONTROL, "z"));
        await("#headline", best);

        find("#find").sendKeys("D");
        find("#view").sendKeys(Keys.chord(Keys.SHIFT, Keys.ARROW_LEFT));
        await("#message", "Moved.");
        find("#view").sendKeys("p");
        await("#message", "Pinned.");
        String pinned = text("#chosen");
        solve("5");
        await("#headline", "proved to be the best");
        assertThat(text("#chosen")).isEqualTo(pinned);
        browser.navigate().refresh();
        await("#command", "pinned.json --unit=minutes --warm-start earlier-plan.json");

        upload("#changed", ORDERS + "Rush,white,Mixer 1|Mixer 2,1,10,90,\nRush,white,Packer,2,10,90,\n");
        await("#message", "The last plan is kept");
        find("#now").sendKeys("35");
        solve("5");
        await("#moved", "2 new");
        assertThat(text("#tables")).contains("had begun", "new since the old plan: Rush");
        assertThat(text("#command")).contains("--keep earlier-plan.json --until 35");
        picture("6-replanned");
        assertThat(
                        browser.executeAsyncScript(
                                "Promise.all([...document.querySelectorAll('a[data-file]')].map(link => fetch(link.href).then(got => got.status))).then(arguments[0])"))
                .isEqualTo(List.of(200L, 200L, 200L, 200L, 200L));
    }

    @Test
    void aLargePlanIsShownWhileItImprovesAndCanBeStopped() throws IOException, InterruptedException {
        Path file = folder.resolve("factory.json");
        Changeover.write(
                System.getProperty("plant") == null
                        ? Generator.named("factory").generate(Map.of("jobs", "400"), 1)
                        : Changeover.read(Path.of(System.getProperty("plant"))),
                file);
        find("#open").sendKeys(file.toString());
        await("#reading", "400 jobs");
        solve("600");
        await("#headline", "Changeovers take");
        assertThat(text("#progress")).contains("best", "gap");
        picture("7-solving");
        browser.navigate().refresh();
        await("#progress", "best");
        find("#stop").click();
        await("#command", "--time-limit 600");
        find("#find").sendKeys("123");
        assertThat(browser.findElements(By.cssSelector("#lit rect"))).hasSize(3);
        picture("8-stopped");
    }

    @Test
    void anExampleOpensFromTheMenu() throws IOException, InterruptedException {
        pick("#example", "A small plant in a workbook");
        await("#reading", "4 jobs, 5 machines");
        solve("20");
        await("#headline", "proved to be the best");
        picture("9-example");
    }
}
