package dev.reinhardt.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.app.StandardApp;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.exec.ExecSettings;
import dev.reinhardt.pages.server.PagesSettings;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.FragmentPart;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.tests.support.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the product. */
class ManualTest {
    private static final Path ROOT = Path.of("../..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(java|jte)\n(.*?)^```");

    private static List<Path> pages() throws IOException {
        try (var pages = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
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
                            "src/main/resources/templates/" + (name.startsWith("Templates") ? "greeting" : name)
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
                            || Files.readString(ROOT.resolve("README.md")).contains("docs/" + page.getFileName()))
                    .as(page.toString())
                    .isTrue();
        }
    }

    @Test
    void theSettingsReferenceIsWhatTheDeclarationsGive() throws IOException {
        var builder = Settings.builder();
        Installed.of(List.of(
                        new StandardApp(),
                        new AdminApp(),
                        () -> List.of(new FragmentPart(PagesSettings.class), new FragmentPart(ExecSettings.class))))
                .all(FragmentPart.class)
                .stream()
                .sorted(Comparator.comparing(
                        part -> part.type().getAnnotation(Fragment.class).value()))
                .forEach(part -> builder.fragment(part.type()));
        var expected = Files.writeString(
                Path.of("target/settings-reference.md"),
                "# Settings reference\n\nThis page is generated from the declarations. [Settings](settings.md) says how they are set.\n"
                        + builder.reference());
        assertThat(ROOT.resolve("docs/settings-reference.md"))
                .as("To update it, copy " + expected.toAbsolutePath())
                .hasSameTextualContentAs(expected, UTF_8);
    }
}
