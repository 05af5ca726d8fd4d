package dev.reinhardt.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.Secret;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class SourcesTest {
    @TempDir
    Path dir;

    @Fragment("app")
    record AppSettings(
            Optional<String> key, @Default("1") int size, List<String> tags, Map<String, Map<String, String>> nested) {}

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(dir.resolve(name).getParent());
        return Files.writeString(dir.resolve(name), text);
    }

    private SettingsBuilder project(String... variables) {
        var environment = new HashMap<String, String>();
        for (int i = 0; i < variables.length; i += 2) {
            environment.put(variables[i], variables[i + 1]);
        }
        return Settings.builder()
                .project(dir)
                .environment(environment)
                .fragment(CoreSettings.class)
                .fragment(AppSettings.class);
    }

    @Test
    void eachSourceOverridesThoseBelowIt() throws IOException {
        assertThat(project().load(AppSettings.class).size()).isEqualTo(1);
        assertThat(project("REINHARDT_APP_SIZE", "40")
                        .lowPriorityEnvironment()
                        .load(AppSettings.class)
                        .size())
                .isEqualTo(40);
        write("settings/base.toml", "[app]\nsize = 50");
        assertThat(project("REINHARDT_APP_SIZE", "40")
                        .lowPriorityEnvironment()
                        .load(AppSettings.class)
                        .size())
                .isEqualTo(50);
        write(".env", "REINHARDT_APP_SIZE=90");
        assertThat(project().load(AppSettings.class).size()).isEqualTo(90);
        assertThat(project("REINHARDT_APP_SIZE", "100").load(AppSettings.class).size())
                .isEqualTo(100);
        assertThat(project("REINHARDT_APP_SIZE", "100")
                        .source(Source.of("vault", 101, () -> Map.of("app.size", 101)))
                        .load(AppSettings.class)
                        .size())
                .isEqualTo(101);
    }

    @Test
    void onATieTheLaterWinsAndTablesMergeWhileListsReplace() throws IOException {
        var toml = write("a.toml", "[app]\nsize = 2\ntags = ['a', 'b']\n[app.nested.x]\none = '1'\ntwo = '2'");
        var json =
                write("b.json", "{\"app\": {\"size\": 3, \"tags\": [\"c\"], \"nested\": {\"x\": {\"two\": \"II\"}}}}");
        var app = Settings.builder()
                .source(Source.toml(toml))
                .source(Source.json(json))
                .load(AppSettings.class);
        assertThat(app)
                .isEqualTo(new AppSettings(
                        Optional.empty(), 3, List.of("c"), Map.of("x", Map.of("one", "1", "two", "II"))));
    }

    @Test
    void aMissingFileNamesItsExampleUnlessItIsOptional() throws IOException {
        write("settings/extra.example.toml", "");
        var source = Source.toml(Path.of("settings/extra.toml"));
        assertThatThrownBy(project().source(source)::load)
                .hasMessageContaining("cp settings/extra.example.toml settings/extra.toml");
        assertThat(project().source(source.optional()).load(AppSettings.class).size())
                .isEqualTo(1);
    }

    @Test
    void variablesExpandInTomlStrings() throws IOException {
        write("settings/base.toml", "[app]\nkey = '${A}-${B:-fallback}-$${A}'\nsize = '${N}'");
        var app = project("A", "a", "N", "7").load(AppSettings.class);
        assertThat(app.key()).contains("a-fallback-${A}");
        assertThat(app.size()).isEqualTo(7);
        assertThatThrownBy(project("N", "7")::load)
                .hasMessageContaining("base.toml:2")
                .hasMessageContaining("A");
    }

    @Test
    void aSecretIsReadFromAMountedFileAndNeverPrints() throws IOException {
        var settings = project(
                        "REINHARDT_SECRET_KEY_FILE", write("key", "hunter2\n").toString())
                .load();
        assertThat(settings.get(CoreSettings.class).secretKey()).contains(Secret.of("hunter2"));
        assertThat(settings.get(CoreSettings.class) + settings.explain("")).doesNotContain("hunter2");
    }

    @Test
    void theEnvironmentAloneIsEnoughWithAnyPrefixAndACheck() {
        var builder = Settings.builder()
                .prefix("SHOP_")
                .environment(Map.of("SHOP_APP_TAGS", "a, b", "SHOP_APP__NESTED__X__Y", "z"))
                .source(Source.environment());
        assertThat(builder.load(AppSettings.class))
                .isEqualTo(new AppSettings(Optional.empty(), 1, List.of("a", "b"), Map.of("x", Map.of("y", "z"))));
        builder.check((settings, report) -> {
            if (settings.get(AppSettings.class).tags().size()
                    > settings.get(AppSettings.class).size()) {
                report.error("app.tags", "has too many items.", "Raise app.size.");
            }
        });
        assertThatThrownBy(builder::load).hasMessageContaining("app.tags has too many items.");
    }

    @ParameterizedTest
    @CsvSource({
        "'', local, development",
        "dev, local, development",
        "local, dev, development",
        "staging, staging, staging",
        "prod, production, production",
        "production, prod, production",
        "qa, qa, qa"
    })
    void aProfileLoadsItsFile(String variable, String file, String name) throws IOException {
        write("settings/base.toml", "allowed_hosts = ['a.test']\nsecret_key = 'Zk3vQ81mXp0sLw7Tn5Rb2Yc9Hd4Fg6Ja1e'");
        write("settings/other.toml", "[app]\nsize = 9");
        write("settings/" + file + ".toml", "[app]\nsize = 5");
        var settings = project("REINHARDT_ENV", variable).load();
        assertThat(settings.profile().name()).isEqualTo(name);
        assertThat(settings.get(AppSettings.class).size()).isEqualTo(5);
    }

    @Test
    void namesAreMatchedAgainstTheDeclaredFields() {
        var settings = project(
                        "REINHARDT_SECRET_KEY",
                        "k",
                        "REINHARDT_LOGGING_LEVEL",
                        "debug",
                        "REINHARDT_STATIC_URL",
                        "/assets/",
                        "REINHARDT_DATABASE_NAME",
                        "n",
                        "REINHARDT_DATABASE_HOST",
                        "h",
                        "REINHARDT_DATABASE_USER",
                        "u",
                        "REINHARDT_DATABASE_PASSWORD",
                        "p")
                .fragment(LoggingSettings.class)
                .fragment(StaticFilesSettings.class)
                .load();
        assertThat(settings.get(CoreSettings.class).secretKey()).contains(Secret.of("k"));
        assertThat(settings.get(LoggingSettings.class).level()).isEqualTo(LoggingSettings.Level.DEBUG);
        assertThat(settings.get(StaticFilesSettings.class).url()).isEqualTo("/assets/");
        assertThat(settings.get(CoreSettings.class).databases().get("default"))
                .extracting("name", "host", "user", "password")
                .containsExactly(Optional.of("n"), "h", Optional.of("u"), Optional.of(Secret.of("p")));
    }

    @Test
    void theLowPriorityEnvironmentLetsFilesWin() throws IOException {
        write("settings/base.toml", "[database]\nport = 5432");
        write("settings/local.toml", "[databases.default]\nhost = 'db.test'");
        var low = project("REINHARDT_DATABASE_PORT", "5433")
                .lowPriorityEnvironment()
                .load(CoreSettings.class)
                .databases()
                .get("default");
        var normal = project("REINHARDT_DATABASE_PORT", "5433").load();
        assertThat(low.port()).contains(5432);
        assertThat(low.host()).isEqualTo("db.test");
        assertThat(normal.get(CoreSettings.class).databases().get("default").port())
                .contains(5433);
        assertThat(normal.explain("database.port"))
                .isEqualTo(
                        "databases.default.port = 5433  (REINHARDT_DATABASE_PORT)\n    overrides 5432  (settings/base.toml:2)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a@b#c", "a%40b%23c"})
    void aPasswordMayHoldPunctuation(String password) {
        var database = DatabaseSettings.fromUrl("postgres://me:" + password + "@db.test:6432/shop?sslmode=require");
        assertThat(database.password()).contains(Secret.of("a@b#c"));
        assertThat(database).hasToString("postgresql://db.test:6432/shop");
        assertThat(database.options()).containsExactly(entry("sslmode", "require"));
    }

    @Test
    void aBadUrlNamesTheSettingAndHidesThePassword() {
        assertThatThrownBy(project("REINHARDT_DATABASE_URL", "postgres://me:100%sure@db/shop")::load)
                .hasMessageContaining("databases.default.url")
                .hasMessageNotContaining("sure");
    }

    @Test
    void dotenvReadsAsPeopleWriteIt() throws IOException {
        write(
                ".env",
                "# comment\nexport APP_APP_KEY='$k7#m2' # why\nAPP_APP_SIZE = 4 # four\nAPP_APP__NESTED__A__B=\"one\ntwo\\n\\\"three\\\"\"\n");
        assertThat(project().prefix("APP_").load(AppSettings.class))
                .isEqualTo(new AppSettings(
                        Optional.of("$k7#m2"), 4, List.of(), Map.of("a", Map.of("b", "one\ntwo\n\"three\""))));
        write(".env", "A=1\nB='open");
        assertThatThrownBy(project()::load).hasMessageContaining(".env:2");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "UTF-32LE, true"})
    void filesReadTheSameInEveryEncoding(String charset, boolean mark) throws IOException {
        var start = mark ? "\uFEFF" : "";
        Files.write(
                write("settings/base.toml", ""),
                (start + "[app]\r\ntags = ['é表']\r\n").getBytes(Charset.forName(charset)));
        Files.write(dir.resolve(".env"), (start + "REINHARDT_APP_KEY=ü\r\n").getBytes(Charset.forName(charset)));
        Files.write(dir.resolve("a.json"), (start + "{\"app\":\r\n{\"size\": 8}}").getBytes(Charset.forName(charset)));
        assertThat(project().source(Source.json(Path.of("a.json"))).load(AppSettings.class))
                .isEqualTo(new AppSettings(Optional.of("ü"), 8, List.of("é表"), Map.of()));
    }

    @Test
    void aFileInALegacyEncodingNamesTheCause() throws IOException {
        Files.write(write("settings/base.toml", ""), "[app]\nkey = 'é'".getBytes(ISO_8859_1));
        assertThatThrownBy(project()::load).hasMessageContaining("settings/base.toml is not valid UTF-8 (line 2)");
    }

    @Test
    void theRawTreeHasNoDefaultsAndMasksSecrets() throws IOException {
        write("settings/base.toml", "debug = false\n[stripe]\napi_key = 'sk_1'\nretries = 1");
        var json = project("REINHARDT_DEBUG", "true", "REINHARDT_STRIPE_RETRIES", "3", "REINHARDT_FOO_BAR", "x")
                .rawJson();
        var mapper = new JsonMapper();
        assertThat(mapper.readTree(json))
                .isEqualTo(
                        mapper.readTree(
                                "{\"debug\": true, \"stripe\": {\"api_key\": \"********\", \"retries\": 3}, \"foo_bar\": \"x\"}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e999999999", "1e44444444444444444444"})
    void aVastNumberIsAMistakeLikeAnyOther(String number) throws IOException {
        var file = write("vast.json", "{\"app\": {\n\"size\": " + number + "}}");

        assertThatThrownBy(() -> project().source(Source.json(file)).load())
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining("vast.json:2");
    }
}
