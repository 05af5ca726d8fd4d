package dev.reinhardt.testkit;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Starts the Chromium that is installed. It needs {@code org.seleniumhq.selenium:selenium-chrome-driver}, and downloads nothing. */
public final class Browsers {
    private Browsers() {}

    /** A headless browser, which the caller quits. Without Chromium and its driver on the PATH, the test is skipped. */
    public static ChromeDriver open() {
        var options = new ChromeOptions();
        options.setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .setImplicitWaitTimeout(Duration.ofSeconds(10))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1100,800");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
        }
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String... names) {
        return Stream.of(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names)
                        .flatMap(name -> Stream.of(new File(folder, name), new File(folder, name + ".exe"))))
                .filter(File::canExecute)
                .findFirst()
                .orElseGet(() -> Assumptions.abort("There is no browser. Install chromium and chromedriver."));
    }
}
