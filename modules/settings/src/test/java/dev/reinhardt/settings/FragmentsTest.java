package dev.reinhardt.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Default;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FragmentsTest {
    @TempDir
    Path dir;

    enum Plan {
        FREE,
        PAID_YEARLY
    }

    record Tenant(String name, @Default("free") Plan plan) {}

    record Service(String host, @Default("1s") Duration timeout) {}

    @Fragment("")
    record Mine(
            @Description("Names the shop.") String title,
            List<Tenant> tenants,
            Map<String, Boolean> features,
            Map<String, Service> services,
            @Default("1MB") ByteSize upload) {}

    private SettingsBuilder toml(String text) throws IOException {
        return Settings.builder()
                .environment(Map.of())
                .source(Source.toml(Files.writeString(dir.resolve("s.toml"), text)));
    }

    @Test
    void nestedTablesArraysMapsEnumsDurationsAndSizesBind() throws IOException {
        var mine = toml("""
            title = "Shop"
            upload = "2MiB"
            [[tenants]]
            name = "a"
            [[tenants]]
            name = "b"
            plan = "paid-yearly"
            [features]
            beta = true
            [services.redis]
            host = "r"
            timeout = "1m30s"
            """).load(Mine.class);
        assertThat(mine)
                .isEqualTo(new Mine(
                        "Shop",
                        List.of(new Tenant("a", Plan.FREE), new Tenant("b", Plan.PAID_YEARLY)),
                        Map.of("beta", true),
                        Map.of("redis", new Service("r", Duration.ofSeconds(90))),
                        ByteSize.ofBytes(2 << 20)));
        assertThatThrownBy(() -> mine.features().put("x", true)).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void errorsComeAllAtOnceWithTheirLines() throws IOException {
        var builder = toml("debug = \"true\"\nalowed_hosts = []\n[database]\nport = \"5432\"\nengine = 'oracle'")
                .fragment(CoreSettings.class)
                .fragment(Mine.class);
        assertThat(catchThrowableOfType(SettingsException.class, builder::load).errors().stream()
                        .map(error -> error.toString().replace(dir + "/", "")))
                .containsExactlyInAnyOrder(
                        "s.toml:1: debug must be true or false, not text in quotes.\n    Remove the quotes: debug = true",
                        "s.toml:2: alowed_hosts is not a setting.\n    Did you mean \"allowed_hosts\"?",
                        "s.toml:4: databases.default.port must be an integer, not text in quotes.\n    Remove the quotes: port = 5432",
                        "s.toml:5: databases.default.engine must be one of sqlite, postgresql, mysql, cockroachdb, not \"oracle\".\n    Correct the value.",
                        "title is required, and must be text.\n    Set it in a settings file, or set REINHARDT_TITLE. Names the shop.");
    }

    @ParameterizedTest
    @CsvSource({"short, is shorter than 32", "change-me-change-me-change-me-0123456789, looks like a placeholder"})
    void productionRefusesUnsafeSettings(String key, String cause) throws IOException {
        var builder = toml("debug = true\nsecret_key = '" + key + "'").fragment(CoreSettings.class);
        assertThat(builder.load(CoreSettings.class).debug()).isTrue();
        assertThatThrownBy(builder.profile(Profile.PRODUCTION)::load)
                .hasMessageContainingAll(
                        "debug must be false", "allowed_hosts must not be empty", "secret_key " + cause);
    }

    @Test
    void deepNestingIsRefused() throws IOException {
        assertThatThrownBy(toml("a = " + "[".repeat(20_000) + "]".repeat(20_000))::load)
                .hasMessageContaining("too deep");
        assertThatThrownBy(toml("a" + ".a".repeat(20_000) + " = 1")::load).hasMessageContaining("deep");
        assertThatThrownBy(toml("a = " + "[".repeat(40) + "]".repeat(40))::load)
                .hasMessageContaining("nested more than 32");
    }

    @Test
    void theReferenceComesFromTheDeclarations() {
        assertThat(Settings.builder().fragment(Mine.class).reference())
                .contains("| `title` | `REINHARDT_TITLE` | text | required | Names the shop. |");
    }
}
