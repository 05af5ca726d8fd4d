package dev.reinhardt.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.app.StandardApp;
import dev.reinhardt.auth.twofactor.TwoFactorApp;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.exec.ExecSettings;
import dev.reinhardt.live.LiveApp;
import dev.reinhardt.migrations.history.HistoryApp;
import dev.reinhardt.oidc.OidcApp;
import dev.reinhardt.pages.server.PagesSettings;
import dev.reinhardt.passkeys.PasskeysApp;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.FragmentPart;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.Sources;
import dev.reinhardt.webhooks.WebhooksApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the manual to the product. */
class ManualTest {
    private static final Path ROOT = Path.of("../..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(java|jte)\n(.*?)^```");

    private static List<Path> pages() throws IOException {
        try (var pages = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md", "CONTRIBUTING.md", "SECURITY.md")
                                    .map(ROOT::resolve),
                            pages.filter(page -> page.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    /** All examples are one project. One that declares no class is the body of a method. */
    @Test
    void theExamplesCompile(@TempDir Path folder) throws IOException {
        var sources = new Sources(folder);
        for (var page : pages()) {
            for (var block : BLOCK.matcher(Files.readString(page)).results().toList()) {
                var name = Names.pascal(page.getFileName().toString()) + block.start();
                var code = block.group(2);
                if (block.group(1).equals("jte")) {
                    sources.write(
                            "src/main/resources/templates/"
                                    + (name.startsWith("Templates") && code.contains("@param String name")
                                            ? "greeting"
                                            : name)
                                    + ".jte",
                            code);
                } else {
                    sources.java(
                            name,
                            code.matches("(?s).*(\n}|\\{})( //[^\n]*)?\n") && !code.startsWith("var ")
                                    ? code
                                    : "class " + name + " { void run(Database db, Request request) throws Exception {"
                                            + code + "} }");
                }
            }
        }
        assertThat(sources.compile()).isEmpty();
    }

    @Test
    void linksLeadSomewhereAndEveryPageIsListed() throws IOException {
        for (var page : pages()) {
            Pattern.compile("]\\((?!http)([^)#]+)")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
            assertThat(page.endsWith("README.md")
                            || Files.readString(ROOT.resolve("README.md"))
                                    .contains("("
                                            + ROOT.relativize(page).toString().replace('\\', '/')))
                    .as(page.toString())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "README.md, an independent implementation of the design of Reinhardt",
        "README.md, (?s)## Limits.*untested",
        "docs/coming-from.md, (?s)## Django.*\\|---.*## Spring Boot.*\\|---",
        "docs/architecture.md, ## The path of a request",
        "docs/tutorial.md, (?s)## A project.*## Models.*## Views and forms.*static files.*## The admin.*## Tests",
        "SECURITY.md, Report a vulnerability",
        "CONTRIBUTING.md, ## Releasing"
    })
    void aNewcomerFindsWhatNoExampleShows(String page, String pattern) throws IOException {
        assertThat(Files.readString(ROOT.resolve(page))).containsPattern(pattern);
    }

    @Test
    void theSettingsReferenceIsWhatTheDeclarationsGive() throws IOException {
        var builder = Settings.builder();
        Installed.of(List.of(
                        new StandardApp(),
                        new AdminApp(),
                        new PasskeysApp(),
                        new OidcApp(),
                        new WebhooksApp(),
                        new LiveApp(),
                        () -> List.of(new FragmentPart(PagesSettings.class), new FragmentPart(ExecSettings.class))))
                .all(FragmentPart.class)
                .stream()
                .sorted(Comparator.comparing(
                        part -> part.type().getAnnotation(Fragment.class).value()))
                .forEach(part -> builder.fragment(part.type()));
        assertGenerated(
                "settings-reference.md",
                "# Settings reference\n\nThis page is generated from the declarations. [Settings](settings.md) says how they are set.\n"
                        + builder.reference());
    }

    @Test
    void theCommandsReferenceIsWhatTheirHelpSays(@TempDir Path folder) throws Exception {
        var page = new StringBuilder("# Commands reference\n\nThis page is generated from each command's `--help`.\n");
        System.setProperty("reinhardt.home", folder.toString());
        try (var app = TestApp.of(new AdminApp())
                .with(new HistoryApp())
                .with(new TwoFactorApp())
                .with(new LiveApp())
                .with(new dev.reinhardt.dev.DevApp())
                .start()) {
            for (var name : commandsIn(app.manage("help").out())) {
                page.append(section("manage " + name, app.manage(name, "--help").out()));
            }
        } finally {
            System.clearProperty("reinhardt.home");
        }
        for (var name : commandsIn(adminHelp(folder, "--help").split("Commands:", -1)[1])) {
            page.append(section("reinhardt-admin " + name, adminHelp(folder, name, "--help")));
        }
        assertGenerated("commands-reference.md", page.toString());
    }

    private static List<String> commandsIn(String help) {
        return Pattern.compile("(?m)^  ([a-z-]+)")
                .matcher(help)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String adminHelp(Path folder, String... arguments) throws Exception {
        try (var child = Child.java(folder, Map.of(), List.of(), dev.reinhardt.cli.Main.class, arguments)) {
            child.succeed();
            return child.output();
        }
    }

    private static String section(String command, String help) {
        return "\n## " + command + "\n\n```text\n"
                + help.replaceAll("(?m)^ +(-h, )?--help .*\n", "").strip() + "\n```\n";
    }

    private static void assertGenerated(String page, String text) throws IOException {
        var expected = Files.writeString(Path.of("target", page), text);
        assertThat(ROOT.resolve("docs").resolve(page))
                .as("To update it, copy " + expected.toAbsolutePath())
                .hasSameTextualContentAs(expected, UTF_8);
    }
}
