package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.dialect.ServerVersion;
import dev.reinhardt.db.internal.dialect.ServerVersion.Product;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.internal.editor.Action;
import dev.reinhardt.migrations.internal.editor.MysqlEditor;
import dev.reinhardt.migrations.internal.inspect.MysqlDefaults;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is written for, and refused of, the versions of each database that no test can start. */
class ServerVersionsTest {
    private static Dialect dialect(Product product, String version) {
        return Dialect.of(ServerVersion.parse(product, version));
    }

    @ParameterizedTest
    @CsvSource({
        "MYSQL, 5.7.44-log, 8.0.15, 'The database is MySQL 5.7.44, and Reinhardt needs MySQL 8.0.15 or later. Upgrade it.'",
        "MYSQL, 8.0.14, 9.1.0, MySQL 8.0.15 or later",
        "MARIADB, 10.5.27-MariaDB, 10.11.6-MariaDB-0+deb12u1, MariaDB 10.6 or later",
        "POSTGRESQL, 12.22 (Debian 12.22-1), 18beta1, PostgreSQL 13 or later",
        "SQLITE, 3.45.3, 3.46.0, SQLite 3.46 or later"
    })
    void aServerThatIsTooOldIsNamed(Product product, String old, String recent, String message) {
        assertThatThrownBy(() -> dialect(product, old))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message);
        assertThat(dialect(product, recent).serverName()).startsWithIgnoringCase(product.name());
    }

    @ParameterizedTest
    @CsvSource({
        "MYSQL, 8.0.16, utf8mb4_bin DEFAULT ('a'), DROP CHECK",
        "MYSQL, 8.0.17, utf8mb4_0900_bin DEFAULT ('a'), DROP CHECK",
        "MYSQL, 8.4.3, utf8mb4_0900_bin DEFAULT ('a'), DROP CHECK",
        "MARIADB, 10.11.6, utf8mb4_nopad_bin DEFAULT 'a', DROP CONSTRAINT"
    })
    void eachVersionGetsItsOwnStatements(Product product, String version, String declaration, String drop) {
        var editor = new MysqlEditor(dialect(product, version));
        var create = Steps.createTable(
                        "note",
                        OnEmptyDatabase.ID,
                        Steps.column("body", SqlType.TEXT).withDefault("a"))
                .with(Steps.check("filled", "body <> ''"));

        assertThat(editor.actions(create, Schema.EMPTY).getFirst().text()).contains(declaration);
        assertThat(editor.actions(Steps.dropConstraint("note", "filled"), Schema.EMPTY.after(create)))
                .map(Action::text)
                .containsExactly("ALTER TABLE \"note\" " + drop + " \"filled\"");
        assertThat(editor.shortcomings(List.of(create))).isEmpty();
    }

    @Test
    void aDefaultIsFoundWhateverItsColumnsTypeAndCommentSay() {
        assertThat(MysqlDefaults.parse("""
                CREATE TABLE "t" (
                  "a" enum('x',' DEFAULT y') DEFAULT 'x',
                  "b" longtext DEFAULT (_utf8mb4'it\\'s') COMMENT 'JSON',
                  "c" varchar(9) NOT NULL COMMENT 'has no DEFAULT value',
                  "d" varchar(40) DEFAULT (concat(_utf8mb4'a',uuid())),
                  "e" datetime DEFAULT CURRENT_TIMESTAMP,
                  PRIMARY KEY ("a")
                )"""))
                .isEqualTo(Map.of(
                        "a", "'x'", "b", "'it\\'s'", "d", "(concat(_utf8mb4'a',uuid()))", "e", "CURRENT_TIMESTAMP"));
    }

    @Test
    void onMysqlACheckKeepsItsNameAndItsColumn() {
        var editor = new MysqlEditor(dialect(Product.MYSQL, "8.4.3"));
        var schema =
                Schema.EMPTY.after(Steps.createTable("note", OnEmptyDatabase.ID, Steps.column("size", SqlType.INTEGER))
                        .with(Steps.check("note_chk_1", "size > 0")));

        assertThat(editor.actions(Steps.renameTable("note", "memo"), schema))
                .map(Action::text)
                .containsExactly(
                        "ALTER TABLE \"note\" DROP CHECK \"note_chk_1\"",
                        "ALTER TABLE \"note\" RENAME TO \"memo\"",
                        "ALTER TABLE \"memo\" ADD CONSTRAINT \"note_chk_1\" CHECK (size > 0)");
        assertThatThrownBy(() -> editor.actions(Steps.renameColumn("note", "size", "length"), schema))
                .hasMessageContaining("while the check note_chk_1 names it");
    }

    @Test
    void aCheckOfMysqlsCatalogueBecomesPlainSql() {
        assertThat(MysqlDefaults.checkClause("(`kind` in (_utf8mb4\\'a`b\\',_utf8mb4\\'\\',_latin1\\'it\\\\\\'s\\'))"))
                .isEqualTo("(\"kind\" in ('a`b','','it''s'))");
    }
}
