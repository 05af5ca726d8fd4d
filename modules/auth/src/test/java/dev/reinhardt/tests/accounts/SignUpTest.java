package dev.reinhardt.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Groups;
import dev.reinhardt.auth.SignUpFields;
import dev.reinhardt.auth.Users;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.mail.Mail;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestAppBuilder;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.accounts.own.OwnApp;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.support.Parallel;
import jakarta.validation.constraints.NotBlank;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

@Tag("databases")
@ParameterizedClass
@EachEngine
class SignUpTest {
    private static final String PASSWORD = "a long passphrase";
    private static final String SIGN_UP = "/accounts/signup/";

    public record Extras(@NotBlank String team) {}

    @Parameter
    Engine engine;

    private TestApp app;

    private TestAppBuilder club(String signUp) {
        return TestApp.of(new ClubApp()).engine(engine).set("accounts.sign_up", signUp);
    }

    @AfterEach
    void stop() {
        if (app != null) {
            app.close();
        }
    }

    private Mail mailTo(String address) throws Exception {
        var mail = app.outbox().take(Duration.ofMinutes(1)).orElseThrow();
        assertThat(mail.to().toString()).contains(address);
        return mail;
    }

    private String linkTo(String address) throws Exception {
        return Pattern.compile("/accounts/\\S+")
                .matcher(mailTo(address).text())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    private static String words(TestResponse response) {
        return Jsoup.parse(response.expect(200).text()).text();
    }

    private static String signUp(TestClient client, String name, String email, String password) {
        return words(
                client.submit(SIGN_UP, Map.of("username", name, "email", email, "password", password, "team", "Reds")));
    }

    private int logIn(String name) {
        return app.client()
                .submit("/accounts/login/", Map.of("username", name, "password", PASSWORD))
                .status();
    }

    @Test
    void anAccountIsMadeWholeOnceItsAddressIsConfirmed() throws Exception {
        var fails = new AtomicBoolean(true);
        var fields = SignUpFields.of(Extras.class, (account, extras) -> {
            Groups.of(extras.team() + " of " + account.username()).save(app.db());
            if (fails.getAndSet(false)) {
                throw new ValidationException("", "full", "That team is full.");
            }
        });
        app = club("open")
                .set("accounts.login_by_email", true)
                .override(Binding.instance(new Key<SignUpFields<?>>() {}, fields))
                .start();
        var client = app.client();
        assertThat(client.get("/accounts/login/").text()).contains(SIGN_UP);
        assertThat(signUp(client, "ada", "ada@example.com", "PassWord")).contains("one of the commonest");
        assertThat(signUp(client, "bob@example.com", "ada@example.com", PASSWORD))
                .contains("no @");
        assertThat(signUp(client, "ada", "nowhere", PASSWORD)).contains("Enter an email address");
        assertThat(words(client.submit(
                        SIGN_UP, Map.of("username", "ada", "email", "ada@example.com", "password", PASSWORD))))
                .contains("Correct what is marked");
        assertThat(signUp(client, "ada", "Ada@example.com", PASSWORD)).contains("Check your mail");
        var link = linkTo("Ada@example.com");
        assertThat(logIn("ada")).isEqualTo(200);

        assertThat(app.client().get(link).expect(200).header("Referrer-Policy")).contains("same-origin");
        assertThat(words(app.client().submit(link, Map.of("password", "somebody else's"))))
                .contains("not the password");
        assertThat(words(client.submit(link, Map.of()))).contains("That team is full.");
        assertThat(Users.objects(app.db()).count() + Groups.objects(app.db()).count())
                .isZero();
        client.submit(link, Map.of()).expect(302);
        assertThat(client.get("/me").text()).isEqualTo("ada");
        assertThat(Groups.objects(app.db()).get().name()).isEqualTo("Reds of ada");
        client.get("/staff").expect(403);
        client.get(link).expect(404);
        assertThat(logIn("ADA@Example.com")).isEqualTo(302);
        app.get(Accounts.class).create("twin", "ada@example.com", PASSWORD);
        assertThat(logIn("ada@example.com")).isEqualTo(200);
    }

    @Test
    void noAnswerTellsWhoHasAnAccount() throws Exception {
        app = club("open").start();
        app.get(Accounts.class).create("ada", "ada@example.com", PASSWORD);
        assertThat(logIn("ada@example.com")).isEqualTo(200);
        var usual = signUp(app.client(), "new", "new@example.com", PASSWORD);
        var late = linkTo("new@example.com");
        assertThat(signUp(app.client(), "other", "ADA@\uFF45xample.com", PASSWORD))
                .isEqualTo(usual);
        assertThat(linkTo("ADA@example.com")).isEqualTo("/accounts/password/reset/");
        assertThat(signUp(app.client(), "Ada", "eve@example.com", PASSWORD)).isEqualTo(usual);
        var link = linkTo("eve@example.com");
        assertThat(words(app.client().submit(link, Map.of("password", PASSWORD))))
                .contains("This user name is taken");
        var results = Parallel.run(
                3,
                i -> app.client()
                        .submit(link, Map.of("username", "eve" + i, "password", PASSWORD))
                        .status());
        assertThat(results).containsOnlyOnce(302);
        assertThat(Users.objects(app.db()).count()).isEqualTo(2);
        app.clock().advance(Duration.ofHours(25));
        app.client().get(late).expect(404);
        var client = app.client();
        assertThat(IntStream.range(0, 51)
                        .map(_ -> client.submit(SIGN_UP, Map.of()).status())
                        .filter(status -> status == 429)
                        .count())
                .isEqualTo(1);
    }

    @Test
    void anInvitationMakesOneAccountForItsAddress() throws Exception {
        app = club("invited").start();
        var accounts = app.get(Accounts.class);
        app.client().get(SIGN_UP).expect(404);
        app.client()
                .login(accounts.create("plain", "", PASSWORD))
                .get("/accounts/invite/")
                .expect(403);
        app.client()
                .login(accounts.createSuperuser("boss", "", PASSWORD))
                .submit("/accounts/invite/", Map.of("email", "bob@example.com"))
                .expect(200);
        var link = linkTo("bob@example.com");
        var client = app.client();
        client.get(link).expect(200);
        client.submit(link, Map.of("username", "bob", "email", "boss@example.com", "password", PASSWORD))
                .expect(302);
        assertThat(accounts.byUsername("bob").orElseThrow().email()).isEqualTo("bob@example.com");
        app.client()
                .submit(link, Map.of("username", "bob2", "password", PASSWORD))
                .expect(404);
    }

    @Test
    void aNewAddressIsConfirmedAndTheOldOneIsTold() throws Exception {
        app = club("closed").set("accounts.email_change", true).start();
        var accounts = app.get(Accounts.class);
        var ada = app.client().login(accounts.create("ada", "ada@example.com", PASSWORD));
        var bob = app.client().login(accounts.create("bob", "bob@example.com", PASSWORD));
        var usual = words(ada.submit("/accounts/email/", Map.of("email", "new@example.com")));
        var link = linkTo("new@example.com");
        assertThat(words(ada.submit("/accounts/email/", Map.of("email", "bob@example.com"))))
                .isEqualTo(usual);
        var taken = linkTo("bob@example.com");
        bob.submit(taken, Map.of()).expect(404);
        assertThat(words(ada.submit(taken, Map.of()))).contains("has another account");
        ada.get(link).expect(200);
        assertThat(accounts.byUsername("ada").orElseThrow().email()).isEqualTo("ada@example.com");
        assertThat(words(ada.submit(link, Map.of()))).contains("Address changed");
        assertThat(mailTo("ada@example.com").text()).contains("is now new@example.com");
        assertThat(accounts.byUsername("ada").orElseThrow().email()).isEqualTo("new@example.com");
        ada.get(link).expect(404);
        app.clock().advance(Duration.ofMinutes(16));
        ada.get("/accounts/email/").expect(401);
        assertThat(words(ada.submit(
                        "/accounts/password/change/",
                        Map.of(
                                "old_password",
                                PASSWORD,
                                "new_password",
                                "password",
                                "new_password_again",
                                "password"))))
                .contains("one of the commonest");
    }

    @Test
    void aModelThatLogsInByItsAddressIsAskedForNoName() throws Exception {
        app = TestApp.of(new OwnApp())
                .engine(engine)
                .fromModels()
                .set("accounts.sign_up", "open")
                .start();
        var client = app.client();
        assertThat(client.get(SIGN_UP).text()).doesNotContain("name=\"username\"");
        signUp(client, "ignored", "ada@example.com", PASSWORD);
        client.submit(linkTo("ada@example.com"), Map.of("username", "other@example.com"))
                .expect(302);
        assertThat(client.get("/me").text()).isEqualTo("Member");
        assertThat(logIn("ada@example.com")).isEqualTo(302);
    }

    @Test
    void onlyATrustedProxyCanNameTheUser() {
        try (var site = club("open").set("accounts.proxy_header", "Remote-User").start()) {
            assertThat(site.manage("check").out()).contains("accounts.proxy-and-sign-up", "accounts.no-proxy");
        }
        for (var trusted : List.of("127.0.0.1", "192.0.2.1")) {
            try (var site = club("closed")
                    .set("accounts.proxy_header", "Remote-User")
                    .set("http.trusted_proxies", List.of(trusted))
                    .start()) {
                site.get(Accounts.class).create("ada", "", PASSWORD);
                boolean believed = trusted.startsWith("127");
                var ada = site.liveClient().header("Remote-User", "ada").header("X-Forwarded-For", "192.0.2.1");
                ada.get("/me").expect(believed ? 200 : 401);
                ada.withoutCsrf().post("/me", Map.of()).expect(believed ? 403 : 401);
                site.liveClient().header("Remote-User", "nobody").get("/open").expect(believed ? 403 : 200);
                site.liveClient().get("/me").expect(401);
            }
        }
    }
}
