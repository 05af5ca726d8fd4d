package dev.reinhardt.tests.desk;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.selenium.AxeBuilder;
import dev.reinhardt.testkit.Browsers;
import dev.reinhardt.tests.support.Parallel;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** Somebody at work in the admin, in Chromium: with the keyboard alone, or with a pointer. */
final class Clerk implements AutoCloseable {
    final ChromeDriver browser = Browsers.open();

    private final URI site;
    private final String name;
    private final boolean keyboard;

    /** {@code -Dlook=dark,390,false} gives every clerk that scheme, that width and no keyboard, for looking at the screenshots. */
    Clerk(URI site, String name, String usualLook) {
        var look = System.getProperty("look", usualLook).split(",", -1);
        this.site = site;
        this.name = name + "-" + look[0] + "-" + look[1];
        this.keyboard = Boolean.parseBoolean(look[2]);
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", look[0]))));
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", Integer.parseInt(look[1]), "height", 860, "deviceScaleFactor", 1, "mobile", false));
    }

    void logIn(String username, String password) throws Exception {
        visit("");
        type("username", username);
        leaveBy(() -> type("password", password + "\n"));
    }

    void visit(String path) {
        browser.get(site.resolve("/admin/" + path).toString());
    }

    WebElement find(String css) {
        return browser.findElement(By.cssSelector(css));
    }

    @SuppressWarnings("unchecked")
    List<String> texts(String css) {
        return (List<String>) browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.innerText.trim())", css);
    }

    /** Waits for it. */
    void sees(String css, String text) throws Exception {
        for (long start = System.nanoTime();
                texts(css).stream().noneMatch(shown -> shown.contains(text));
                Thread.sleep(50)) {
            if (System.nanoTime() - start
                    > Duration.ofSeconds(Long.getLong("patience", 120)).toNanos()) {
                throw new AssertionError("No %s in %s of %s".formatted(text, texts(css), texts("dialog, main")));
            }
        }
    }

    /** In the topmost dialog, or else on the page. */
    private WebElement control(String css, String text) {
        var found = (WebElement) browser.executeScript("""
                const root = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.querySelector('main');
                return [...root.querySelectorAll(arguments[0])].find(each => each.checkVisibility() && each.innerText.trim().startsWith(arguments[1]))""", css, text);
        return requireNonNull(found, () -> "No %s %s in %s".formatted(css, text, texts("dialog, main")));
    }

    void use(WebElement control) {
        if (keyboard) {
            assertThat(control.getDomProperty("tabIndex")).as("Tab reaches it").isEqualTo("0");
            control.sendKeys(control.getTagName().equals("input") ? Keys.SPACE : Keys.ENTER);
        } else {
            browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", control);
            control.click();
        }
    }

    void use(String text) {
        use(control("a, button, summary", text));
    }

    void go(String text) throws Exception {
        leaveBy(() -> use(text));
    }

    void follow(String css) throws Exception {
        leaveBy(() -> use(find(css)));
    }

    void tick(String label) {
        use(control("label", label).findElement(By.tagName("input")));
    }

    void type(String field, String text) {
        control("[name='" + field + "']", "").sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
    }

    void choose(String field, String option) {
        control("select[name='" + field + "']", "").sendKeys(option);
    }

    void press(CharSequence... keys) {
        browser.switchTo().activeElement().sendKeys(keys);
    }

    void leaveBy(Runnable action) throws Exception {
        browser.executeScript("window.old = true");
        action.run();
        Parallel.await(() -> browser.executeScript("return !window.old && document.readyState === 'complete'")
                .equals(true));
    }

    void openFilter(String label) {
        var toggle = find(".filters .toggle");
        if (toggle.isDisplayed() && "false".equals(toggle.getDomAttribute("aria-expanded"))) {
            use(toggle);
        }
        use(control(".filters summary", label));
    }

    void tab(String title) {
        if (keyboard) {
            browser.executeScript("arguments[0].focus()", control("[role=tab][aria-selected=true]", ""));
            for (int step = 0;
                    step < 9 && !texts("[role=tab][aria-selected=true]").contains(title);
                    step++) {
                press(Keys.ARROW_RIGHT);
            }
        } else {
            use(control("[role=tab]", title));
        }
    }

    /** Of the first row. */
    void editCell(String field) {
        var pencil = find("tbody .pencil[href*='/cell/" + field + "/']");
        if (keyboard) {
            browser.executeScript("arguments[0].focus()", find("tbody th a"));
            for (int step = 0; step < 20 && !browser.switchTo().activeElement().equals(pencil); step++) {
                press(Keys.ARROW_RIGHT);
            }
            press(Keys.ENTER);
        } else {
            use(pencil);
        }
        find("dialog[open] [name='" + field + "']");
    }

    void act(String action) throws Exception {
        tick("All results");
        choose("action", action);
        go("Go");
    }

    /** Gives the labels that were offered. */
    List<String> suggest(String field, String typed, String wanted) throws Exception {
        find("[id$=id_" + field + "]").sendKeys(typed);
        sees("[role=option]", wanted);
        var offered = texts("[role=option]");
        offered.stream().takeWhile(each -> !each.contains(wanted)).forEach(_ -> press(Keys.ARROW_DOWN));
        press(Keys.ENTER);
        return offered;
    }

    void searchEverything(String text, String found) throws Exception {
        press(Keys.chord(Keys.CONTROL, "k"));
        press(text);
        sees("dialog li", found);
        audit("search");
        press(Keys.ARROW_DOWN);
        leaveBy(() -> press(Keys.ENTER));
    }

    boolean wouldWarn() {
        return browser.executeScript("return !dispatchEvent(new Event('beforeunload', {cancelable: true}))")
                .equals(true);
    }

    byte[] download(String css) {
        return Base64.getDecoder().decode((String) browser.executeAsyncScript(
                "fetch(arguments[0].href).then(answer => answer.bytes()).then(bytes => arguments[1](bytes.toBase64()))",
                find(css)));
    }

    void switchTheme() throws Exception {
        if (find(".side .toggle").isDisplayed()) {
            use(find(".side .toggle"));
        }
        find("[data-theme-switch]").sendKeys("Dark");
        leaveBy(browser.navigate()::refresh);
        assertThat(find("html").getCssValue("color-scheme")).isEqualTo("dark");
    }

    /** The console also has whatever the content security policy has refused. */
    @SuppressWarnings("deprecation") // Its other mode opens a window for each audit.
    void audit(String page) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + "-" + page + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
        var results =
                new AxeBuilder().setLegacyMode(true).disableIframeTesting().analyze(browser);
        assertThat(results.getPasses()).as(results.getErrorMessage()).isNotEmpty();
        assertThat(results.getViolations())
                .as(page)
                .map(rule -> rule.getId() + " " + rule.getNodes().getFirst().getHtml())
                .isEmpty();
        assertThat(browser.manage().logs().get("browser").getAll()).as(page).isEmpty();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .as(page + " fits the window")
                .isEqualTo(true);
    }

    @Override
    public void close() {
        browser.quit();
    }
}
