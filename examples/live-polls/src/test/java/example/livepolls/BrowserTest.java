package example.livepolls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.app.Application;
import dev.reinhardt.testkit.Browsers;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestAppBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** The site in Chromium, on both targets. JavaScript runs under the strict policy. */
@ParameterizedClass
@ValueSource(strings = {"js", "wasm"})
class BrowserTest {
    /** Notes every change to the page from when it has been parsed, which is before the client runs. */
    private static final String OBSERVE = """
            window.changes = [];
            document.addEventListener('readystatechange', () => new MutationObserver(found => changes.push(...found))
                .observe(document.body, {subtree: true, childList: true, attributes: true, characterData: true}), {once: true});""";

    @Parameter
    String target;

    private TestApp app;
    private ChromeDriver browser;

    @BeforeEach
    void start() {
        browser = Browsers.open();
        browser.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", OBSERVE));
        app = project().start();
    }

    private TestAppBuilder project() {
        return TestApp.of(new LivePollsApp())
                .set("pages.target", target)
                .set("security.csp", true)
                .set(
                        "security.csp_directives",
                        target.equals("js") ? Map.of() : Map.of("script-src", List.of("self", "unsafe-eval")));
    }

    @AfterEach
    void stop() {
        if (browser != null) {
            browser.quit();
        }
        if (app != null) {
            app.close();
        }
    }

    private void open(String path) {
        browser.get(app.url().resolve(path).toString());
        browser.findElement(By.cssSelector("[data-live]"));
    }

    private WebElement find(String xpath) {
        return browser.findElement(By.xpath(xpath));
    }

    private Object js(String expression) {
        return browser.executeScript("return " + expression);
    }

    private void assertQuietConsole() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    }

    @Test
    void theFirstHtmlHasTheQuestionsAndTheClientAdoptsItWithoutAskingAgain() {
        assertThat(app.client().get("/").text()).contains(">Tabs or spaces?</a>");
        open("/");
        assertThat(js("changes.map(change => change.attributeName ?? change.type)"))
                .isEqualTo(List.of("data-live"));
        assertThat(
                        js(
                                "performance.getEntriesByType('resource').filter(entry => entry.name.includes('server_fn')).length"))
                .isEqualTo(0L);
        assertQuietConsole();
    }

    @Test
    void votesAndTheHistoryNeedNoPageLoad() throws IOException {
        open("/");
        js("window.same = true");
        find("//a[.='Tabs or spaces?']").click();
        find("//button[.='Spaces']").click();
        find("//li[button='Spaces'][span='1']");
        app.client()
                .post("/api/server_fn/vote", Map.of("question", 1, "choice", 1))
                .expect(200);
        find("//li[button='Tabs'][span='1']");
        assertThat(List.of(browser.getTitle(), js("location.pathname")))
                .containsExactly("Tabs or spaces?", "/questions/1/");
        Files.write(Path.of("target", target + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        browser.navigate().back();
        find("//a[.='Tabs or spaces?']");
        assertThat(js("window.same")).isEqualTo(true);
        assertQuietConsole();
    }

    @Test
    void aVoteInAnotherProcessShowsEvenAfterThisServerHasBeenReplaced(@TempDir Path folder) throws Exception {
        var url = "sqlite://" + folder.resolve("polls.db");
        int port;
        try (var first = project().set("database.url", url).start()) {
            assertThat(first.manage("migrate").status()).isZero();
            port = first.url().getPort();
            browser.get(first.url().resolve("/questions/1/").toString());
            find("//li[button='Tabs'][span='0']");
            voteInAnotherProcess(url);
            find("//li[button='Tabs'][span='1']");
            try (var events = first.url().resolve("/questions/1/events").toURL().openStream()) {
                assertThat(new BufferedReader(new InputStreamReader(events, UTF_8))
                                .lines()
                                .filter(line -> line.startsWith("data: "))
                                .findFirst()
                                .orElseThrow())
                        .contains("\"votes\":1");
            }
        }
        try (var second =
                TestApp.of(new LivePollsApp()).set("database.url", url).start()) {
            Voter.vote(second);
            try (var _ = second.get(Application.class).serve("127.0.0.1", port)) {
                find("//li[button='Tabs'][span='2']");
            }
        }
    }

    private static void voteInAnotherProcess(String url) throws Exception {
        var java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var voter = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Voter.class.getName(),
                        url)
                .redirectErrorStream(true)
                .start();
        assertThat(voter.inputReader().lines()).isEmpty();
        assertThat(voter.waitFor()).isZero();
    }

    static final class Voter {
        static void main(String[] arguments) {
            try (var app = TestApp.of(new LivePollsApp())
                    .set("database.url", arguments[0])
                    .start()) {
                vote(app);
            }
        }

        static void vote(TestApp app) {
            app.client()
                    .post("/api/server_fn/vote", Map.of("question", 1, "choice", 1))
                    .expect(200);
        }
    }

    @Test
    void errorsOfTheServerAreShownWhereTheyBelong() {
        open("/questions/1/");
        find("//button[.='Add']").click();
        find("//div[label/input/@aria-invalid='true']/p[@role='alert']");
        find("//input").sendKeys("Both\n");
        find("//button[.='Both']");
        assertThat(find("//input").getDomProperty("value")).isEmpty();
        app.db()
                .sql("CREATE TRIGGER broken BEFORE UPDATE ON livepolls_choice BEGIN SELECT nothing_there(); END")
                .execute();
        find("//button[.='Tabs']").click();
        assertThat(find("//p[@role='alert']").getText()).isNotEmpty().doesNotContain("nothing_there");
        browser.navigate().to(app.url().resolve("/questions/99/").toString());
        find("//div[@data-live]/p[@role='alert']");
        app.client().get("/questions/99/").expect(404);
    }

    @Test
    void markupStaysTextAndALargeKeyArrivesIntact() {
        var text = "</div><img src=x onerror=\"alert(1)\"> & 'é😀' </script>";
        var question = Questions.objects(app.db()).create(Questions.of(text).withId(Long.MAX_VALUE - 1));
        Choices.of(question, "<b>Yes</b>").save(app.db());
        open("/");
        browser.findElement(By.linkText(text)).click();
        find("//button[.='<b>Yes</b>']").click();
        find("//li[span='1']");
        assertThat(find("//h1").getText()).isEqualTo(text);
        assertThat(js("document.querySelectorAll('img, b').length")).isEqualTo(0L);
        assertQuietConsole();
    }

    @Test
    void changingOneOfAThousandRowsTouchesOnlyItsNodes() {
        var question = Questions.of("Many").save(app.db());
        Choices.objects(app.db())
                .createAll(IntStream.range(0, 1000)
                        .mapToObj(i -> Choices.of(question, "No. " + i).withVotes(i == 0 ? 9 : 0))
                        .toList());
        open("/questions/" + question.id() + "/");
        js("changes.length = 0");
        find("//button[.='No. 500']").click();
        find("//li[button='No. 500'][span='1']");
        assertThat(
                        js(
                                "changes.map(change => change.target.parentElement.closest('li')?.textContent + ' ' + change.type).sort()"))
                .isEqualTo(List.of("No. 5001 attributes", "No. 5001 characterData"));
    }
}
