package dev.reinhardt.tests.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.deque.html.axecore.selenium.AxeBuilder;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.testkit.Browsers;
import dev.reinhardt.tests.support.Parallel;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** A working day in Chromium. Each page is audited, and its picture left in {@code target/screenshots}. */
class AdminBrowserTest extends InTheAdmin {
    private ChromeDriver browser;
    private String look;

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    private WebElement find(String css) {
        return browser.findElement(By.cssSelector(css));
    }

    private void visit(String path) {
        browser.get(app.url().resolve(path).toString());
    }

    private void leaveBy(Runnable action) throws Exception {
        browser.executeScript("window.old = true");
        action.run();
        Parallel.await(() -> browser.executeScript("return !window.old && document.readyState === 'complete'")
                .equals(true));
    }

    private void press(String text) throws Exception {
        leaveBy(
                browser.findElement(By.xpath("//main//*[self::button or self::a][normalize-space() = '" + text + "']"))
                        ::click);
    }

    private void type(String name, String text) {
        find("[name='" + name + "']").sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
    }

    @SuppressWarnings("deprecation") // Its other mode opens a window for each audit.
    private void audit(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(look + "-" + name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
        var results =
                new AxeBuilder().setLegacyMode(true).disableIframeTesting().analyze(browser);
        assertThat(results.getPasses()).as(results.getErrorMessage()).isNotEmpty();
        assertThat(results.getViolations().stream()
                        .filter(rule -> rule.getImpact().matches("serious|critical"))
                        .map(rule ->
                                rule.getId() + " " + rule.getNodes().getFirst().getHtml()))
                .as(name)
                .isEmpty();
        assertThat(browser.manage().logs().get("browser").getAll()).as(name).isEmpty();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .as(name + " fits the window")
                .isEqualTo(true);
    }

    @ParameterizedTest
    @CsvSource({"light, 1280, 860", "dark, 390, 844"})
    void fromLoginToImport(String scheme, int width, int height, @TempDir Path folder) throws Exception {
        browser = Browsers.open();
        start(Engine.SQLITE);
        look = scheme;
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        var makers = Stream.of("Northern Kilns", "Harbour Glass")
                .map(name -> Makers.of(name, name).save(db))
                .toList();
        Badges.of("Handmade").save(db);
        IntStream.range(0, 24)
                .forEach(i -> Products.of(List.of("Plate", "Bowl", "Teapot").get(i % 3) + " no. " + (i + 1))
                        .withPrice(BigDecimal.valueOf(950 + 275 * i, 2))
                        .withActive(i % 5 > 0)
                        .withMaker(makers.get(i % 2).ref())
                        .withReleased(LocalDate.of(2025, 1 + i % 12, 1 + i))
                        .save(db));

        visit("/admin/");
        audit("login");
        type("username", "root");
        leaveBy(() -> type("password", "a long passphrase\n"));
        visit(PRODUCTS);
        audit("list");

        press("Add");
        type("name", "Cup");
        find("#id_maker").sendKeys("harb");
        find("[role=option]");
        audit("autocomplete");
        find("#id_maker").sendKeys(Keys.ENTER);
        type("variant_product-0-size", "Small");
        find("[data-add]").click();
        browser.switchTo().activeElement().sendKeys("Large", Keys.TAB, "-2");
        press("Save and stay");
        assertThat(browser.switchTo().activeElement().getDomAttribute("name")).isEqualTo("variant_product-1-stock");
        audit("errors");
        type("variant_product-1-stock", "2");
        press("Save and stay");
        var cup = Products.objects(db)
                .filter(Products.NAME.eq("Cup"), Products.MAKER.eq("Harbour Glass"))
                .with(Products.VARIANTS)
                .get();
        assertThat(cup.variants()).extracting("size", "stock").containsExactly(tuple("Small", 0), tuple("Large", 2));

        cup.withName("Mug").save(db);
        type("name", "Beaker");
        press("Save and stay");
        assertThat(find("[role=alert]").getText()).startsWith("Conflict");
        audit("conflict");
        press("Save and stay");
        assertThat(cup.refresh(db).name()).isEqualTo("Beaker");
        press("History");
        audit("history");

        visit(PRODUCTS);
        leaveBy(() -> find("body").sendKeys("/teapot\n"));
        find("[data-select-page]").click();
        find("option[value=delete]").click();
        press("Go");
        audit("delete");
        press("Delete");
        assertThat(Products.objects(db).count()).isEqualTo(17);
        audit("empty");

        press("Import");
        audit("upload");
        find("#file")
                .sendKeys(Files.writeString(
                                folder.resolve("a.csv"),
                                "Name;Price;Released\nJug;12,50;03.04.2025\nVase;30;05.04.2025\n")
                        .toString());
        press("Upload");
        find("[value=day]").click();
        press("Preview");
        audit("preview");
        press("Import");
        assertThat(Products.objects(db).filter(Products.NAME.eq("Jug")).get().released())
                .isEqualTo("2025-04-03");

        for (int minute = 1; minute < 30; minute++) {
            app.clock().advance(Duration.ofMinutes(1));
            app.get(TaskQueue.class)
                    .enqueueAll(Collections.nCopies(
                            1 + minute * 7 % 5,
                            Tasks.SHIP.with(new Store.Parcel(minute == 20 ? "<nowhere>" : "Oslo"))));
            app.runTasks();
        }
        for (var page : Map.of(
                        "home",
                        "",
                        "tasks",
                        "tasks/",
                        "user",
                        "auth/user/1/change/",
                        "sample",
                        "shop/sample/add/",
                        "flatpage",
                        "flatpages/flatpage/add/",
                        "page",
                        "reports/")
                .entrySet()) {
            visit("/admin/" + page.getValue());
            audit(page.getKey());
        }
    }
}
