package dev.reinhardt.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.selenium.AxeBuilder;
import dev.reinhardt.auth.twofactor.TwoFactorApp;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.testkit.Browsers;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.Parallel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** From no account to a login with a second factor, in Chromium. Each page is audited, and its picture left in {@code target/screenshots}. */
class AccountsBrowserTest {
    private static final String PASSWORD = "a long passphrase";

    private ChromeDriver browser;

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    /** Waits for a page, checks it, and fills in each name with the value after it. */
    @SuppressWarnings("deprecation") // Its other mode opens a window for each audit.
    private void on(String title, String... namesAndValues) throws Exception {
        browser.findElement(By.xpath("//h1[. = '" + title + "']"));
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(Names.pascal(title) + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
        assertThat(new AxeBuilder()
                        .setLegacyMode(true)
                        .disableIframeTesting()
                        .analyze(browser)
                        .getViolations())
                .as(title)
                .noneMatch(rule -> rule.getImpact().matches("serious|critical"));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            browser.findElement(By.name(namesAndValues[i])).sendKeys(namesAndValues[i + 1]);
        }
    }

    private void submit(String title, String... namesAndValues) throws Exception {
        on(title, namesAndValues);
        browser.findElement(By.tagName("button")).click();
    }

    @Test
    void aVisitorSignsUpAndMustSetUpASecondFactor() throws Exception {
        browser = Browsers.open();
        try (var app = TestApp.of(new ClubApp())
                .with(new TwoFactorApp())
                .set("encryption_keys", List.of(Tokens.random(48)))
                .set("accounts.sign_up", "open")
                .set("two_factor.required", "all")
                .start()) {
            var me = app.url().resolve("/me").toString();
            browser.get(me);
            browser.findElement(By.linkText("Make an account")).click();
            submit("Make an account", "username", "ada", "email", "ada@example.com", "password", PASSWORD);
            on("Check your mail");
            browser.get(app.outbox()
                    .take(Duration.ofMinutes(1))
                    .orElseThrow()
                    .text()
                    .replaceFirst("(?s).*(http\\S+).*", "$1"));
            submit("Confirm your address");
            on("Set up a second factor");
            var secret = browser.findElement(By.tagName("code")).getText();
            submit(
                    "Set up a second factor",
                    "code",
                    TwoFactorTest.code(secret, app.clock().instant()));
            on("Your recovery codes");
            browser.get(app.url().resolve("/accounts/two-factor/").toString());
            on("Your second factor is on");

            browser.manage().deleteAllCookies();
            browser.get(me);
            submit("Log in", "username", "ada", "password", PASSWORD);
            submit(
                    "Enter your code",
                    "code",
                    TwoFactorTest.code(secret, app.clock().instant().plusSeconds(30)));
            Parallel.await(() -> me.equals(browser.getCurrentUrl()));
            assertThat(browser.findElement(By.tagName("body")).getText()).contains("ada");
        }
    }
}
