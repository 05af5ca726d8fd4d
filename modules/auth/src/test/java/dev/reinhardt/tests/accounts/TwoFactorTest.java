package dev.reinhardt.tests.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.decoder.Decoder;
import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.ApiTokens;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.Guard;
import dev.reinhardt.auth.LoggedIn;
import dev.reinhardt.auth.LoggedOut;
import dev.reinhardt.auth.LoginFailed;
import dev.reinhardt.auth.LoginStep;
import dev.reinhardt.auth.Logins;
import dev.reinhardt.auth.User;
import dev.reinhardt.auth.twofactor.SecondFactors;
import dev.reinhardt.auth.twofactor.TwoFactorApp;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.signals.Receiver;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.Router;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.support.Parallel;
import dev.reinhardt.tests.support.Services;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** The codes come from oathtool. */
@Tag("databases")
@ParameterizedClass
@EachEngine
class TwoFactorTest {
    private static final String PASSWORD = "a long passphrase";
    private static final String PAGE = "/accounts/two-factor/";

    @Parameter
    Engine engine;

    private TestApp app;
    private Account ada;
    private String secret;
    private final List<String> events = new CopyOnWriteArrayList<>();

    /** A project's own step. */
    private record Terms() implements LoginStep {
        @Override
        public String name() {
            return "terms";
        }

        @Override
        public Optional<String> pageFor(Request request, Account account) {
            if (account.username().equals("banned")) {
                throw new AuthorizationException("Not you.");
            }
            return Optional.of("/terms").filter(_ -> account.email().startsWith("new"));
        }
    }

    private static void routes(Router router, Injector in) {
        var logins = in.get(Logins.class);
        router.get("/me", request -> Response.text(Auth.of(request).require().username()));
        router.post("/terms", request -> Response.redirect(logins.pass(request, "terms")));
        router.add(
                Route.of("GET", "/danger", _ -> Response.text("done")).with(Guard.recentLogin(Duration.ofMinutes(5))));
        router.get("/magic", request -> {
            Auth.of(request).login(in.get(Accounts.class).byUsername("ada").orElseThrow());
            return Response.text("in");
        });
        router.post("/own", request -> {
            var account = logins.attempt(
                            request, "ada", PASSWORD, request.form().get("code").orElse(""))
                    .orElseThrow();
            Auth.of(request).login(account);
            return Response.text(in.get(ApiTokens.class).issue(account, "own"));
        });
    }

    private void start(String required) {
        app = TestApp.of(new AdminApp())
                .with(new TwoFactorApp())
                .with(() -> List.of(new Terms(), (RoutesPart) TwoFactorTest::routes))
                .engine(engine)
                .set("encryption_keys", List.of(Tokens.random(48)))
                .set("auth.schemes", List.of("token", "basic"))
                .set("two_factor.required", required)
                .start();
        ada = app.get(Accounts.class).createSuperuser("ada", "ada@example.com", PASSWORD);
        var signals = app.get(Signals.class);
        signals.of(LoggedIn.class)
                .connect(Receiver.of(event -> events.add("in " + event.account().username())));
        signals.of(LoggedOut.class)
                .connect(
                        Receiver.of(event -> events.add("out " + event.account().username())));
        signals.of(LoginFailed.class).connect(Receiver.of(event -> events.add("failed " + event.step())));
    }

    @AfterEach
    void stop() {
        if (app != null) {
            app.close();
        }
    }

    private TestClient browser() {
        return app.client().header("Accept", "text/html");
    }

    private static String goesTo(TestResponse response) {
        return response.expect(302).header("Location").orElseThrow();
    }

    private static String logIn(TestClient client, String door, String name) {
        return goesTo(client.submit(door, Map.of("username", name, "password", PASSWORD, "next", "/me")));
    }

    private static Document page(TestResponse response) {
        return Jsoup.parse(response.expect(200).text());
    }

    private String code(int periodsAhead) throws Exception {
        return code(secret, app.clock().instant().plusSeconds(30L * periodsAhead));
    }

    static String code(String secret, Instant now) throws Exception {
        var time = "@" + now.getEpochSecond();
        try (var child = Child.of(
                Path.of("."), Map.of(), Services.program("oathtool"), "--totp", "--base32", "--now", time, secret)) {
            return child.succeed().strip();
        }
    }

    /** Gives the recovery codes. */
    private List<String> setUp(TestClient client) throws Exception {
        secret = page(client.get(PAGE)).selectFirst("code").text();
        var codes = page(client.submit(PAGE, Map.of("code", code(0))))
                .select("li code")
                .eachText();
        assertThat(codes).hasSize(10).doesNotHaveDuplicates();
        return codes;
    }

    @Test
    void noDoorOpensWithThePasswordAlone() throws Exception {
        start("nobody");
        var first = browser();
        assertThat(logIn(first, "/accounts/login/", "ada")).isEqualTo("/me");
        var planted = page(first.get(PAGE)).selectFirst("code").text();
        logIn(first, "/accounts/login/", "ada");
        var earlier = browser();
        logIn(earlier, "/accounts/login/", "ada");
        setUp(first);
        assertThat(secret).isNotEqualTo(planted);
        first.get(PAGE).expect(200);
        assertThat(goesTo(earlier.submit(PAGE, Map.of("action", "renew")))).startsWith("/accounts/login/");
        assertThat(app.db()
                        .sql("SELECT secret FROM reinhardt_authenticator")
                        .list(String.class)
                        .getFirst())
                .doesNotContain(secret);

        for (var door : List.of("/accounts/login/", "/admin/login/", "/magic")) {
            var client = browser();
            assertThat(door.equals("/magic") ? goesTo(client.get(door)) : logIn(client, door, "ada"))
                    .isEqualTo(PAGE);
            assertThat(goesTo(client.get("/me"))).startsWith("/accounts/login/");
            assertThat(goesTo(client.get("/admin/"))).startsWith("/admin/login/");
            assertThat(page(client.submit(PAGE, Map.of("action", "remove"))).text())
                    .contains("That code is wrong");
            app.clock().advance(Duration.ofSeconds(30));
            assertThat(goesTo(client.submit(PAGE, Map.of("code", code(0)))))
                    .isEqualTo(door.equals("/magic") ? "/" : "/me");
            client.get("/admin/").expect(200);
        }
        var basic = "Basic " + Base64.getEncoder().encodeToString(("ada:" + PASSWORD).getBytes(UTF_8));
        assertThat(app.client()
                        .header("Authorization", basic)
                        .get("/me")
                        .expect(401)
                        .text())
                .contains("needs another step");
        assertThat(goesTo(browser().submit("/own", Map.of()))).isEqualTo("/accounts/login/");
        var own = app.client();
        var token = own.submit("/own", Map.of("code", code(1))).expect(200).text();
        own.get("/me").expect(200);

        // A token is no proof of a recent login, and buys no session.
        var bearer = app.client().header("Authorization", "Bearer " + token);
        bearer.get("/me").expect(200);
        Stream.of("/danger", PAGE, "/magic").forEach(path -> bearer.get(path).expect(401));

        assertThat(bearer.submit(
                                "/accounts/password/change/",
                                Map.of(
                                        "old_password",
                                        PASSWORD,
                                        "new_password",
                                        PASSWORD,
                                        "new_password_again",
                                        PASSWORD))
                        .text())
                .contains("Password changed");

        // Nor does a new password take the place of the code.
        browser().submit("/accounts/password/reset/", Map.of("email", "ada@example.com"));

        var link = Pattern.compile("/accounts/password/reset/\\S+")
                .matcher(app.outbox().take(Duration.ofMinutes(1)).orElseThrow().text())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        var reset = browser();
        assertThat(reset.submit(link, Map.of("new_password", PASSWORD, "new_password_again", PASSWORD))
                        .text())
                .contains("Password changed");
        assertThat(logIn(reset, "/accounts/login/", "ada")).isEqualTo(PAGE);
    }

    @Test
    void aCodeWorksOnceAndGuessesRunOut() throws Exception {
        start("nobody");
        var owner = browser().login(ada);
        var recovery = setUp(owner);
        var factors = app.get(SecondFactors.class);
        assertThat(factors.use(ada, code(0))).as("the one that set it up").isFalse();
        assertThat(factors.use(ada, code(2))).isFalse();
        var next = code(1);
        assertThat(Parallel.run(3, _ -> factors.use(ada, next.substring(0, 3) + " " + next.substring(3))))
                .containsExactlyInAnyOrder(true, false, false);
        assertThat(factors.use(ada, recovery.getFirst().toLowerCase(Locale.ROOT)))
                .isTrue();
        assertThat(factors.use(ada, recovery.getFirst())).isFalse();
        assertThat(page(owner.get(PAGE)).text()).contains("9 recovery codes");
        var renewed = page(owner.submit(PAGE, Map.of("action", "renew")))
                .select("li code")
                .eachText();
        assertThat(factors.use(ada, recovery.getLast())).isFalse();

        // Neither a new session nor the right password gives more guesses.
        for (int guess = 0; guess < 4; guess++) {
            var client = browser();
            logIn(client, "/accounts/login/", "ada");
            client.submit(PAGE, Map.of("code", guess < 3 ? "wrong" : renewed.getFirst()))
                    .expect(guess < 3 ? 200 : 429);
        }
        app.clock().advance(Duration.ofMinutes(16));
        assertThat(factors.use(ada, renewed.getFirst())).isTrue();
        assertThat(app.manage("removetwofactor", "ada").out()).startsWith("Removed");
        assertThat(logIn(browser(), "/accounts/login/", "ada")).isEqualTo("/me");
        assertThat(app.manage("check").out()).isEqualTo("No problems found.\n");
    }

    @Test
    void whereItIsRequiredALoginSetsItUpAndEarlierSessionsEnd() throws Exception {
        start("staff");
        var bob = (User) app.get(Accounts.class).create("bob", "new@example.com", PASSWORD);
        var client = browser();
        assertThat(logIn(client, "/accounts/login/", "bob")).isEqualTo("/terms");
        assertThat(goesTo(client.submit("/terms", Map.of()))).isEqualTo("/me");
        client.get("/me").expect(200);
        bob.refresh(app.db()).withStaff(true).save(app.db());
        client.get("/me").expect(302);

        var thief = browser();
        logIn(thief, "/accounts/login/", "bob");
        var seen = page(thief.get(PAGE)).selectFirst("code").text();
        assertThat(logIn(client, "/admin/login/", "bob")).isEqualTo(PAGE);
        assertThat(goesTo(client.submit("/terms", Map.of()))).as("a later step").startsWith("/accounts/login/");
        var offer = page(client.get(PAGE));
        assertThat(scan(offer))
                .isEqualTo(offer.selectFirst("a[href^=otpauth:]").attr("href"))
                .matches("otpauth://totp/localhost:bob\\?secret=[A-Z2-7]{32}&issuer=localhost");
        assertThat(page(client.submit(PAGE, Map.of("code", "12345"))).text()).contains("That code is wrong");
        setUp(client);
        assertThat(secret).isNotEqualTo(seen);
        client.get("/me").expect(302);
        client.submit("/terms", Map.of());
        client.get("/admin/").expect(200);
        assertThat(page(thief.get(PAGE)).text()).contains("Enter your code");
        app.clock().advance(Duration.ofMinutes(16));
        assertThat(goesTo(thief.submit(PAGE, Map.of("code", code(0))))).startsWith("/accounts/login/");
    }

    @Test
    void aSensitiveActionAsksAgainAndSignalsTellOfIt() {
        start("nobody");
        app.get(Accounts.class).create("banned", "", PASSWORD);
        var client = browser();
        client.submit("/accounts/login/", Map.of("username", "ada", "password", "wrong"))
                .expect(200);
        assertThat(client.submit("/accounts/login/", Map.of("username", "banned", "password", PASSWORD))
                        .expect(403)
                        .text())
                .contains("Not you.");
        logIn(client, "/accounts/login/", "ada");
        client.get("/danger").expect(200);
        app.clock().advance(Duration.ofMinutes(6));
        client.get("/magic").expect(200);
        assertThat(goesTo(client.get("/danger"))).isEqualTo("/accounts/login/?next=%2Fdanger");
        logIn(client, "/accounts/login/", "ada");
        client.get("/danger").expect(200);
        app.clock().advance(Duration.ofMinutes(6));
        client.submit("/own", Map.of()).expect(200);
        client.get("/danger").expect(200);
        client.submit("/accounts/logout/", Map.of());
        assertThat(events).containsExactly("failed password", "failed terms", "in ada", "in ada", "in ada", "out ada");
    }

    /** Reads the QR code from the squares that the page draws. */
    private static String scan(Document page) throws Exception {
        var svg = page.selectFirst("svg");
        var squares = new BitMatrix(Integer.parseInt(svg.selectFirst("rect").attr("width")) - 8);
        Pattern.compile("M(\\d+) (\\d+)")
                .matcher(svg.selectFirst("path").attr("d"))
                .results()
                .forEach(square ->
                        squares.set(Integer.parseInt(square.group(1)) - 4, Integer.parseInt(square.group(2)) - 4));
        return new Decoder().decode(squares).getText();
    }
}
