package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.settings.Engine;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Which database answers on a connection, and in which version. */
public record ServerVersion(Product product, int major, int minor, int patch) {
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,4})(?:\\.(\\d{1,4}))?(?:\\.(\\d{1,4}))?");

    /** Each with the oldest version that runs our SQL. */
    public enum Product {
        /** For the ISO weekday of {@code strftime}. */
        SQLITE("SQLite", "3.46"),
        /** For {@code regcollation}. */
        POSTGRESQL("PostgreSQL", "13"),
        /** It reports the version of PostgreSQL that it imitates. */
        COCKROACHDB("CockroachDB", "0"),
        /** For {@code SKIP LOCKED}. */
        MARIADB("MariaDB", "10.6"),
        /** The oldest that is tested. Defaults of text columns came with 8.0.13. */
        MYSQL("MySQL", "8.0.15");

        private final String title;
        private final String least;

        Product(String title, String least) {
            this.title = title;
            this.least = least;
        }
    }

    static ServerVersion of(Engine engine, Connection connection) throws SQLException {
        var server = connection.getMetaData();
        var text = server.getDatabaseProductVersion();
        var product = switch (engine) {
            case SQLITE -> Product.SQLITE;
            case POSTGRESQL -> Product.POSTGRESQL;
            case COCKROACHDB -> Product.COCKROACHDB;
            case MYSQL ->
                (server.getDatabaseProductName() + text).contains("MariaDB") ? Product.MARIADB : Product.MYSQL;
        };
        return parse(product, text);
    }

    /** Reads the first numbers of a text such as {@code 10.11.6-MariaDB} or {@code 18beta1}. */
    public static ServerVersion parse(Product product, String text) {
        var match = NUMBERS.matcher(text);
        var numbers = new int[3];
        if (match.find()) {
            Arrays.setAll(numbers, i -> match.group(i + 1) == null ? 0 : Integer.parseInt(match.group(i + 1)));
        }
        return new ServerVersion(product, numbers[0], numbers[1], numbers[2]);
    }

    public boolean isAtLeast(String version) {
        return Arrays.compare(numbers(), parse(product, version).numbers()) >= 0;
    }

    /** Throws a {@link ConfigurationException} for a version that is too old. */
    void requireSupported() {
        if (!isAtLeast(product.least)) {
            throw new ConfigurationException("The database is %s, and Reinhardt needs %s %s or later. Upgrade it."
                    .formatted(this, product.title, product.least));
        }
    }

    private int[] numbers() {
        return new int[] {major, minor, patch};
    }

    @Override
    public String toString() {
        return product.title + " " + major + "." + minor + (patch == 0 ? "" : "." + patch);
    }
}
