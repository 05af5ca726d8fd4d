package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.migrations.internal.editor.Action;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.orm.Authors;
import dev.reinhardt.tests.orm.Books;
import dev.reinhardt.tests.orm.LibraryApp;
import dev.reinhardt.tests.orm.Samples;
import dev.reinhardt.tests.orm.Tags;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.OldMysql;
import dev.reinhardt.tests.support.Sources;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class CommandsTest extends OnProject {

    @Test
    void aModelIsMigratedRenamedAndFilledWithoutLosingAValue() throws Exception {
        var project = item("@Unique @Size(max = 9) String label, @Default(\"a\\\"\\n\") String note");
        assertThat(fail(project, "makemigrations --check")).contains("shop.0001_initial is missing");
        assertThat(run(project, "makemigrations --dry-run")).contains("createTable(\"shop_item\"");
        assertThat(run(project, "makemigrations"))
                .startsWith("shop.0001_initial: src/main/java/shop/migrations/M0001_Initial.java");
        assertThat(run(project, "migrate --plan")).contains("Apply shop.0001_initial\n  Create table shop_item");
        assertThat(run(project, "sqlmigrate shop 0001")).contains("CREATE TABLE \"shop_item\"");
        assertThat(run(project, "migrate").lines())
                .contains("Applied shop.0001_initial")
                .allMatch(line -> line.startsWith("Applied "));
        assertThat(run(project, "makemigrations")).isEqualTo("No changes detected.\n");
        db.sql("INSERT INTO shop_item (id, label) VALUES (?, 'kept')", UUID.randomUUID())
                .execute();

        item("@Unique @Size(max = 9) String caption, @Indexed int stock");
        assertThat(fail(project, "makemigrations"))
                .contains("--rename shop_item.label=caption", "--drop shop_item.note", "--fill shop_item.stock=VALUE");
        assertThat(
                        run(
                                project,
                                "makemigrations --rename shop_item.label=caption --drop shop_item.note --fill shop_item.stock=7 --name restock"))
                .contains("shop.0002_restock", "blocks writes while the index is built");
        assertThat(run(project, "showmigrations shop")).isEqualTo("[X] shop.0001_initial\n[ ] shop.0002_restock\n");
        run(project, "migrate");
        record Kept(String caption, int stock) {}
        assertThat(db.sql("SELECT * FROM shop_item").list(Kept.class)).containsExactly(new Kept("kept", 7));
        assertThat(run(project, "migrate shop 0001")).startsWith("Unapplied shop.0002_restock");
        assertThat(db.sql("SELECT note FROM shop_item WHERE label = 'kept'").list(String.class))
                .containsExactly("a\"\n");
    }

    @Test
    void branchesAreMerged() throws Exception {
        var project = item("int a");
        run(project, "makemigrations");
        run(project, "makemigrations shop --empty --name left");
        project.write(
                "src/main/java/shop/migrations/M0002_Right.java",
                Sources.read(root.resolve("src/main/java/shop/migrations/M0002_Left.java"))
                        .replace("Left", "Right")
                        .replace("left", "right"));
        assertThat(fail(project, "migrate")).contains("makemigrations --merge");
        run(project, "makemigrations --merge");
        assertThat(run(project, "migrate shop"))
                .endsWith("Applied shop.0002_left\nApplied shop.0002_right\nApplied shop.0003_merge\n");
    }

    @Test
    void anExistingSchemaIsAdoptedAndThenEvolves() throws Exception {
        var serial = switch (engine) {
            case SQLITE -> "INTEGER PRIMARY KEY";
            case MYSQL -> "int AUTO_INCREMENT PRIMARY KEY";
            default -> "serial PRIMARY KEY";
        };
        Stream.of(
                        "CREATE TABLE customers (\"CustomerID\" " + serial
                                + ", \"class\" varchar(20) NOT NULL UNIQUE, credit decimal(8,2) DEFAULT 1.5 NOT NULL, CONSTRAINT in_credit CHECK (credit >= 0))",
                        "CREATE TABLE orders (id " + serial
                                + ", customer_id integer, placed date, CONSTRAINT by_whom FOREIGN KEY (customer_id) REFERENCES customers (\"CustomerID\") ON DELETE CASCADE)",
                        "CREATE TABLE pairs (a integer, b integer, PRIMARY KEY (a, b))",
                        "INSERT INTO customers (\"class\") VALUES ('gold')",
                        "INSERT INTO orders (customer_id) VALUES (1)")
                .forEach(sql -> Action.sql(sql).run(db));
        var project = models("");
        assertThat(run(project, "inspectdb --package shop.legacy"))
                .contains("Adopted 3 tables and 0 views.", "Pair.java", "Customer.java", "Order.java");
        run(project, "makemigrations");
        assertThat(fail(project, "migrate legacy")).contains("manage migrate --fake-initial");
        assertThat(run(project, "migrate legacy --fake-initial --plan"))
                .isEqualTo("Apply legacy.0001_initial (faked)\n");
        assertThat(run(project, "migrate --fake-initial")).contains("Applied legacy.0001_initial (faked)");
        var customer = root.resolve("src/main/java/shop/legacy/Customer.java");
        Files.writeString(customer, Files.readString(customer).replace("max = 20", "max = 40"));
        run(project, "makemigrations");
        run(project, "migrate");
        assertThat(run(project, "dumpdata legacy"))
                .contains("\"class\":\"gold\",\"credit\":\"1.50\"", "\"customer_id\":1");

        assertThatThrownBy(db.sql("INSERT INTO customers (\"class\") VALUES ('gold')")::execute)
                .isInstanceOf(ConstraintException.class);
        OldMysql.assumeChecks(db);
        assertThatThrownBy(db.sql("UPDATE customers SET credit = -1")::execute).isInstanceOf(ConstraintException.class);
    }

    @Test
    void aDumpMovesBetweenEngines() throws Exception {
        var dump = root.resolve("dump.json").toString();
        try (var from = TestApp.of(new LibraryApp()).fromModels().start();
                var to =
                        TestApp.of(new LibraryApp()).engine(engine).fromModels().start()) {
            var pupil = Authors.of("pupil").save(from.db());
            pupil.withMentor(Authors.of("mentor", pupil).save(from.db())).save(from.db());
            Books.TAGS.add(
                    from.db(),
                    Books.of(pupil, "é\"").save(from.db()),
                    List.of(Tags.of("a").save(from.db())));
            Samples.of()
                    .withBytes(new byte[] {-1})
                    .withReal(0.1)
                    .withWide(new BigDecimal("1e20"))
                    .withInstant(Instant.EPOCH)
                    .withFlag(true)
                    .save(from.db());
            from.manage("dumpdata", "-o", dump);
            assertThat(to.manage("loaddata", dump)).isEqualTo(new TestApp.Output(0, "Loaded 6 rows.\n", ""));
            assertThat(to.manage("dumpdata").out()).isEqualTo(Files.readString(Path.of(dump)));
            assertThat(Authors.of("next").save(to.db()).id()).isEqualTo(3);
            assertThat(to.manage("loaddata", "--keep-existing", dump).out()).isEqualTo("Loaded 0 rows.\n");

            Files.writeString(
                    Path.of(dump),
                    "\uFEFF{\"format\": 1, \"rows\": [\r\n{\"table\": \"library_tag\", \"values\": {\"slug\": \"b\"}},\r\n{\"table\": \"library_book\", \"values\": {\"id\": 9, \"author_id\": 99, \"title\": \"x\"}}]}",
                    StandardCharsets.UTF_16LE);
            assertThat(to.manage("loaddata", dump).err())
                    .startsWith("Nothing was loaded: a row of library_book was refused. author_id:");
            assertThat(Tags.objects(to.db()).count()).isEqualTo(1);
            Files.writeString(
                    Path.of(dump),
                    "{\"format\": 1, \"rows\": [\n{\"table\": \"library_tag\", \"values\": {\"slog\": \"b\"}}]}");
            assertThat(to.manage("loaddata", dump).err()).contains("dump.json:2:", "Did you mean \"slug\"?");
            Files.writeString(Path.of(dump), "{\"format\": 1, \"rows\": [\n1e44444444444444444444]}");
            assertThat(to.manage("loaddata", dump).err()).contains("dump.json:2: A number's exponent is too large.");
        }
    }

    /** Runs a command in a JVM of its own. */
    static final class Manage {
        public static void main(String[] arguments) {
            Reinhardt.run(List::of, arguments);
        }
    }

    @Test
    void dbshellStartsTheDatabasesOwnClient() throws Exception {
        try (var child = Child.java(
                root,
                Map.of("REINHARDT_DATABASE_URL", database.url()),
                List.of(),
                Manage.class,
                "dbshell",
                "--",
                engine == Engine.SQLITE
                        ? "SELECT 40 + 2"
                        : engine == Engine.MYSQL ? "-eSELECT 40 + 2" : "-cSELECT 40 + 2")) {
            child.exit();
            Assumptions.assumeFalse(child.output().contains("dbshell needs the program"), child.output());
            assertThat(child.succeed()).contains("42");
        }
    }
}
