package dev.reinhardt.tests.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.Parallel;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class OutageTest {
    @Test
    void thePoolRecoversAfterARestart() throws Exception {
        int port = Child.freePort();
        var settings = Settings.builder()
                .set("database.url", "postgres://postgres@127.0.0.1:" + port + "/postgres")
                .set("database.timeout", "1s")
                .load(CoreSettings.class)
                .databases()
                .get("default");
        assertThatThrownBy(() -> Database.open(settings))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("Cannot connect to the database postgresql://127.0.0.1:" + port);
        var first = EmbeddedPostgres.builder().setPort(port).start();
        try (var db = Database.open(settings)) {
            Supplier<Optional<Integer>> ping = () -> db.sql("SELECT 1").first(Integer.class);
            try (first) {
                assertThat(ping.get()).contains(1);
            }
            assertThat(catchThrowableOfType(ReinhardtException.class, ping::get).status())
                    .isEqualTo(503);
            try (var _ = EmbeddedPostgres.builder().setPort(port).start()) {
                Parallel.await(() -> org.assertj.core.api.Assertions.catchThrowable(ping::get) == null);
                assertThat(Parallel.run(10, _ -> ping.get())).containsOnly(Optional.of(1));
            }
        }
    }
}
