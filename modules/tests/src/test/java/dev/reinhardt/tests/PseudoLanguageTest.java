package dev.reinhardt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.contrib.FlatPagesApp;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.dev.messages.Catalogue;
import dev.reinhardt.i18n.internal.PoFile;
import dev.reinhardt.oidc.OidcApp;
import dev.reinhardt.passkeys.PasskeysApp;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.webhooks.WebhooksApp;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gives the framework a language in which each of its messages is one Greek word, and looks for Latin letters on its pages. All data is in Greek too. */
class PseudoLanguageTest {
    private static final String PASSWORD = "ένας μακρύς κωδικός";
    private static final Locale GREEK = Locale.forLanguageTag("el");

    /** Names that are the same in every language. */
    private static final String NAMES =
            "auth\\.\\w+|\\b(read|write|default|localhost)\\b|\\S+@\\S+|\\b[A-Z2-7-]{16,}\\b|scoped_\\S+";

    private final Set<String> untranslated = new TreeSet<>();
    private final Set<String> visited = new TreeSet<>();

    private static ClassLoader withCatalogue(Path folder) throws IOException {
        var blank = Catalogue.update(null, ShippedLanguagesTest.MESSAGES, GREEK, "pseudo", LocalDate.EPOCH);
        var entries = blank.entries().stream()
                .map(entry -> entry.id().isEmpty()
                        ? entry
                        : new PoFile.Entry(
                                entry.context(),
                                entry.id(),
                                entry.plural(),
                                entry.forms().stream().map(_ -> "ψ").toList(),
                                List.of()))
                .toList();
        Files.writeString(
                Files.createDirectories(folder.resolve("locale")).resolve("el.po"),
                new PoFile(entries, blank.rule(), List.of()).text());
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, PseudoLanguageTest.class.getClassLoader());
    }

    private Document read(String name, TestResponse response) {
        var page = Jsoup.parse(response.text());
        assertThat(page.select("html").attr("lang"))
                .as(name + " " + response.status())
                .isEqualTo("el");
        var texts = new ArrayList<String>();
        page.getAllElements().forEach(element -> {
            texts.add(element.ownText());
            Stream.of("title", "alt", "placeholder", "aria-label")
                    .map(element::attr)
                    .forEach(texts::add);
        });
        texts.stream()
                .filter(text -> text.replaceAll(NAMES, "").matches("(?s).*[A-Za-z]{2}.*"))
                .forEach(text -> untranslated.add(text + " (" + name.replaceAll("[?\\d].*", "") + ")"));
        return page;
    }

    /** Follows each link, and sends each page's form with nothing in it. */
    private void crawl(TestClient client, String url) {
        var response = url.matches("/(?!.*\\.(csv|json|xlsx)).*") && visited.add(url.replaceFirst("\\?.*", ""))
                ? client.visit(url)
                : null;
        if (response != null && response.status() != 302) {
            var page = read(url, response);
            if (!page.select("main form[method=post]").isEmpty() && !url.matches(".*/(delete|logout)/.*")) {
                var answer = client.submit(url, Map.of());
                if (answer.status() != 302) {
                    read(url, answer);
                }
            }
            page.select("a[href]").eachAttr("href").forEach(link -> crawl(client, link));
        }
    }

    @Test
    void noPageOfTheFrameworkHasATextOutsideItsCatalogue(@TempDir Path folder) throws Exception {
        try (var app = TestApp.of(new AdminApp())
                .with(new PasskeysApp())
                .with(new OidcApp())
                .with(new FlatPagesApp())
                .with(new WebhooksApp())
                .override(ClassLoader.class, withCatalogue(folder))
                .set("i18n.languages", List.of("el"))
                .set("encryption_keys", List.of(Tokens.random(48)))
                .set(
                        "accounts",
                        Map.of(
                                "sign_up",
                                "open",
                                "email_change",
                                true,
                                "session_list",
                                true,
                                "token_page",
                                true,
                                "act_as",
                                true))
                .set(
                        "oidc.providers.work",
                        Map.of(
                                "issuer",
                                "http://127.0.0.1:" + Child.freePort(),
                                "client_id",
                                "site",
                                "title",
                                "Δουλειά"))
                .start()) {
            var visitor = app.client();
            List.of("/accounts/login/", "/admin/login/", "/nothing/", "/accounts/password/reset/none/")
                    .forEach(url -> crawl(visitor, url));
            read(
                    "wrong method",
                    visitor.request("PUT", "/accounts/login/")
                            .header("Accept", "text/html")
                            .send());
            read("no token", app.client().withoutCsrf().submit("/accounts/login/", Map.of()));
            read(
                    "weak",
                    visitor.submit(
                            "/accounts/signup/",
                            Map.of("username", "ζ", "email", "z@example.com", "password", "password")));
            read(
                    "sent",
                    visitor.submit(
                            "/accounts/signup/",
                            Map.of("username", "ζ", "email", "z@example.com", "password", PASSWORD)));
            assertThat(app.outbox().take(Duration.ofMinutes(1)).orElseThrow().subject())
                    .isEqualTo("ψ");

            var root = app.client().login(app.get(Accounts.class).createSuperuser("ρίζα", "", PASSWORD));
            root.submit("/admin/auth/group/add/", Map.of("name", "ομάδα")).expect(302);
            root.submit("/accounts/tokens/", Map.of("name", "κλειδί", "scopes", "read", "days", "30"));
            List.of("/admin/", "/accounts/manage/", "/admin/auth/user/99/change/")
                    .forEach(url -> crawl(root, url));
            read(
                    "import",
                    root.visit(root.request("POST", "/admin/auth/group/import/")
                            .file("file", "α.csv", "name\nνέα\nομάδα\n".getBytes(StandardCharsets.UTF_8))
                            .send()
                            .header("Location")
                            .orElseThrow()));

            var plain = app.client().login(app.get(Accounts.class).create("απλός", "", PASSWORD));
            List.of("/admin/", "/accounts/invite/").forEach(url -> read(url, plain.visit(url)));
        }
        assertThat(visited).hasSizeGreaterThan(30);
        assertThat(untranslated).isEmpty();
    }
}
