package dev.reinhardt.db.internal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** The connections to one database. SQLite takes one writer at a time, so its writers queue here for one connection. */
final class Pools implements AutoCloseable {
    private final HikariDataSource writers;
    private final HikariDataSource readers;
    private final Dialect dialect;

    Pools(DatabaseSettings settings, Path directory, int size) {
        var source = Dialect.dataSource(settings, directory);
        boolean sqlite = settings.engine() == Engine.SQLITE;
        try (var first = source.getConnection()) {
            this.dialect = Dialect.of(settings.engine(), first);
        } catch (SQLException e) {
            throw new ConfigurationException(
                    "Cannot connect to the database %s: %s\nCheck that %s, and the [database] settings or REINHARDT_DATABASE_URL."
                            .formatted(
                                    settings,
                                    String.valueOf(e.getMessage())
                                            .lines()
                                            .findFirst()
                                            .orElse(""),
                                    sqlite ? "its folder exists" : "it is running"),
                    e);
        }
        this.writers = pool(source, settings, sqlite ? 1 : size);
        this.readers = sqlite && !SqliteDialect.isMemory(settings) ? pool(source, settings, size) : writers;
    }

    private static HikariDataSource pool(DataSource source, DatabaseSettings settings, int size) {
        var config = new HikariConfig();
        config.setDataSource(source);
        config.setMaximumPoolSize(size);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(settings.timeout().toMillis());
        config.setValidationTimeout(Math.min(5000, settings.timeout().toMillis()));
        config.setInitializationFailTimeout(-1);
        if (settings.engine() == Engine.SQLITE) {
            config.setMaxLifetime(0); // A database in memory ends with its connection.
        }
        return new HikariDataSource(config);
    }

    Dialect dialect() {
        return dialect;
    }

    Connection borrow(boolean write) throws SQLException {
        return (write ? writers : readers).getConnection();
    }

    @SuppressWarnings("ReferenceEquality")
    int borrowed() {
        return writers.getHikariPoolMXBean().getActiveConnections()
                + (readers == writers ? 0 : readers.getHikariPoolMXBean().getActiveConnections());
    }

    @Override
    public void close() {
        readers.close();
        writers.close();
    }
}
