package dev.reinhardt.migrations;

import static dev.reinhardt.migrations.Steps.addColumn;
import static dev.reinhardt.migrations.Steps.addConstraint;
import static dev.reinhardt.migrations.Steps.alterColumn;
import static dev.reinhardt.migrations.Steps.check;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.foreignKey;
import static dev.reinhardt.migrations.Steps.runJava;
import static dev.reinhardt.migrations.Steps.runSql;
import static dev.reinhardt.migrations.Steps.unique;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.internal.drafting.Autodetector;
import dev.reinhardt.migrations.internal.drafting.Questioner;
import dev.reinhardt.migrations.internal.editor.Action;
import dev.reinhardt.migrations.internal.editor.LockAdvice;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import dev.reinhardt.migrations.internal.state.Schema;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.tests.support.Parallel;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MigratorTest extends OnEmptyDatabase {
    private static final Column LABEL = column("label", SqlType.text(20));
    private static final List<Step> SHELVES = List.of(
            createTable("shelf", ID, LABEL.nullable()),
            createTable("item", ID, column("shelf_id", SqlType.BIGINT))
                    .with(foreignKey("item_shelf_fkey", "shelf_id", "shelf", "id", OnDelete.CASCADE)));

    private void fill() {
        migrator(chain(SHELVES)).migrate();
        db.sql("INSERT INTO shelf (label) VALUES (NULL), ('twin'), ('twin')").execute();
        db.sql("INSERT INTO item (shelf_id) VALUES (1), (1)").execute();
    }

    private List<String> labels() {
        return db.sql("SELECT label FROM shelf ORDER BY id").list(String.class);
    }

    @Test
    void itGoesForwardAndBackWithALineAndSignalsForEach() {
        var lines = new ArrayList<String>();
        db.signals().of(BeforeMigrate.class).connect(event -> lines.add("before " + event.forward()));
        db.signals().of(AfterMigrate.class).connect(_ -> lines.add("after"));
        var migrator = migrator(chain(
                        SHELVES,
                        List.of(addColumn(
                                "shelf", column("size", SqlType.INTEGER).withDefault("3")))))
                .progress(lines::add);
        migrator.migrate("shop", "0001");
        assertThat(migrator.pending()).hasToString("[shop.0002_m]");
        migrator.migrate();
        assertThat(migrator.migrate()).isEmpty();
        migrator.migrate("shop", Migrator.ZERO);
        assertThat(live()).isEmpty();
        assertThat(lines)
                .startsWith("before true", "Applied shop.0001_m", "after")
                .endsWith("Unapplied shop.0002_m", "after", "before false", "Unapplied shop.0001_m", "after");
    }

    @Test
    void changingAParentTableFiresNoCascade() {
        fill();
        db.sql("DELETE FROM shelf WHERE id = 3").execute();
        migrator(chain(SHELVES, List.of(alterColumn("shelf", LABEL).fill("it's \\ new"))))
                .migrate();
        assertThat(labels()).containsExactly("it's \\ new", "twin");
        assertThat(db.sql("SELECT COUNT(*) FROM item").first(Long.class)).contains(2L);
        assertThatThrownBy(db.sql("INSERT INTO item (shelf_id) VALUES (99)")::execute)
                .isInstanceOf(ConstraintException.class);
        db.sql("INSERT INTO shelf (label) VALUES ('next')").execute();
        assertThat(db.sql("SELECT MAX(id) FROM shelf").first(Long.class)).contains(4L);
        db.sql("DELETE FROM shelf WHERE id = 1").execute();
        assertThat(db.sql("SELECT COUNT(*) FROM item").first(Long.class)).contains(0L);
    }

    @Test
    void viewsTriggersAndOtherIndexesSurvive() {
        fill();
        Action.sql("CREATE VIEW ids AS SELECT id FROM shelf").run(db);
        Action.sql("CREATE INDEX by_hand ON shelf (label)").run(db);
        if (engine != Engine.POSTGRESQL) {
            Action.sql(
                            "CREATE TRIGGER first_item AFTER INSERT ON shelf FOR EACH ROW BEGIN INSERT INTO item (shelf_id) VALUES (NEW.id); END")
                    .run(db);
        }
        migrator(chain(SHELVES, List.of(alterColumn("shelf", LABEL).fill("")))).migrate();
        db.sql("INSERT INTO shelf (label) VALUES ('next')").execute();
        assertThat(db.sql("SELECT COUNT(*) FROM ids").first(Long.class)).contains(4L);
        assertThat(db.sql("SELECT COUNT(*) FROM item").first(Long.class))
                .contains(engine == Engine.POSTGRESQL ? 2L : 3L);
        assertThat(live().get("shelf")).contains(Steps.index("by_hand", "label"));
    }

    @Test
    void aColumnThatWasAddedByHandIsNeverLost() {
        fill();
        Action.sql("ALTER TABLE shelf ADD COLUMN extra integer DEFAULT 5").run(db);
        var failure = org.assertj.core.api.Assertions.catchThrowable(
                migrator(chain(SHELVES, List.of(alterColumn("shelf", LABEL).fill(""))))::migrate);
        assertThat(String.valueOf(failure)).contains(engine == Engine.SQLITE ? "the column extra" : "null");
        assertThat(db.sql("SELECT extra FROM shelf").list(Integer.class)).containsExactly(5, 5, 5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailedMigrationRollsBackOrResumes(boolean online) {
        fill();
        var index = addConstraint("shelf", unique("shelf_label_key", "label"));
        var migrator = migrator(chain(SHELVES, List.of(createTable("note", ID), online ? index.online() : index)));
        boolean resumes = online || engine == Engine.MYSQL;
        assertThatThrownBy(migrator::migrate)
                .hasMessageContaining(
                        "shop.0002_m failed at step 2 (Add index shelf_label_key): Existing rows break the unique constraint")
                .hasMessageContaining(resumes ? "Completed steps:\n  1. Create table note" : "It was rolled back")
                .hasMessageNotContaining("twin");
        assertThat(live().containsKey("note")).isEqualTo(resumes);
        db.sql("DELETE FROM shelf WHERE id = 3").execute();
        migrator.migrate();
        assertThat(migrator.pending()).isEmpty();
        assertThatThrownBy(db.sql("INSERT INTO shelf (label) VALUES ('twin')")::execute)
                .isInstanceOf(ConstraintException.class);
    }

    @Test
    void theOnlineFormsGiveTheSameSchemaWithoutWarnings() {
        fill();
        List<Step.OnTable> steps = List.of(
                alterColumn("shelf", LABEL).fill("x"),
                addConstraint("shelf", check("short", "label <> 'long'")),
                addConstraint("shelf", Steps.index("shelf_idx", "label")));
        var lines = new ArrayList<String>();
        var blocking = migrator(chain(SHELVES, steps)).progress(lines::add);
        blocking.migrate();
        var expected = live();
        assertThat(lines).filteredOn(line -> line.contains(".online()")).hasSize(engine == Engine.POSTGRESQL ? 3 : 0);
        blocking.migrate("shop", "0001");
        lines.clear();
        migrator(chain(SHELVES, LockAdvice.online(steps))).progress(lines::add).migrate();
        assertThat(lines).filteredOn(line -> !line.contains("ignores checks")).containsExactly("Applied shop.0002_m");
        assertThat(live()).isEqualTo(expected);
    }

    @Test
    void valuesAreNeverCutShort() {
        fill();
        assertThatThrownBy(migrator(chain(
                        SHELVES,
                        List.of(alterColumn(
                                "shelf", column("label", SqlType.text(3)).nullable()))))::migrate)
                .hasMessageContaining("longer than 3 characters in 2 rows");
        assertThatThrownBy(migrator(chain(
                        SHELVES,
                        List.of(alterColumn(
                                "shelf", column("label", SqlType.INTEGER).nullable()))))::migrate)
                .hasMessageContaining("failed at step 1");
        assertThat(labels()).containsExactly(null, "twin", "twin");
    }

    @Test
    void dataMigrationsSeeTheTablesOfTheirTime() {
        fill();
        var java = runJava(
                "Number the shelves",
                tables -> tables.update("shelf", row -> row.with("label", "no. " + row.get("id"))));
        var later = List.of(Steps.renameColumn("shelf", "label", "caption"));
        var sql = runSql("UPDATE shelf SET label = 'why?' WHERE id = 1").reversedBy("");
        migrator(chain(SHELVES, List.of(java, sql), later)).migrate();
        assertThat(db.sql("SELECT caption FROM shelf ORDER BY id").list(String.class))
                .containsExactly("why?", "no. 2", "no. 3");
        assertThatThrownBy(() ->
                        migrator(chain(SHELVES, List.of(java, sql), later)).migrate("shop", "0001"))
                .hasMessageContaining("has no way back");
        assertThat(live().get("shelf")).contains(LABEL.nullable().withName("caption"));
        migrator(chain(
                        SHELVES,
                        List.of(java.reversedBy(tables -> tables.update("shelf", row -> row.with("label", null))), sql),
                        later))
                .migrate("shop", "0001");
        assertThat(labels()).containsOnlyNulls();
    }

    @Test
    void anEditedMigrationIsNoticed() {
        fill();
        var edited = chain(List.of(SHELVES.getFirst()));
        assertThatThrownBy(migrator(edited)::migrate)
                .hasMessageContaining("shop.0001_m was edited after it was applied");
        migrator(edited).acceptEdits(true).migrate();
        assertThat(migrator(edited).migrate()).isEmpty();
    }

    @Test
    void fakingChangesOnlyTheHistory() {
        var migrator = migrator(chain(SHELVES)).fake(true);
        migrator.migrate();
        assertThat(live()).isEmpty();
        assertThat(migrator.pending()).isEmpty();
        migrator.migrate("shop", Migrator.ZERO);
        assertThat(migrator.pending()).hasSize(1);
    }

    @Test
    void racingDeploysApplyEachMigrationOnce() {
        var migrations = chain(
                SHELVES,
                List.of(
                        runSql("INSERT INTO shelf (label) VALUES ('once')"),
                        addConstraint("shelf", Steps.index("shelf_idx", "label"))
                                .online()));
        var applied = Parallel.run(4, _ -> {
            try (var own = database.open()) {
                return Migrator.create(own, migrations).migrate();
            }
        });
        assertThat(applied.stream().flatMap(List::stream)).hasSize(2);
        assertThat(labels()).containsExactly("once");
    }

    @Test
    void aPartialIndexWorksOrIsRefusedBeforeAnythingRuns() {
        var migrator = migrator(chain(
                SHELVES,
                List.of(addConstraint("shelf", unique("one_open", "label").where("label <> 'closed'")))));
        if (engine == Engine.MYSQL) {
            assertThatThrownBy(migrator::migrate).hasMessageContaining("MySQL has no partial indexes");
            assertThat(live()).isEmpty();
            return;
        }
        migrator.migrate();
        db.sql("INSERT INTO shelf (label) VALUES ('closed'), ('closed'), ('open')")
                .execute();
        assertThatThrownBy(db.sql("INSERT INTO shelf (label) VALUES ('open')")::execute)
                .isInstanceOf(ConstraintException.class);
    }

    @Test
    void anIndexThatLeavesOutOnlyNullsWorksOnEveryDatabase() {
        migrator(chain(
                        SHELVES,
                        List.of(addConstraint(
                                "shelf", unique("one_each", "label").where("(label is not null)")))))
                .migrate();

        db.sql("INSERT INTO shelf (label) VALUES (NULL), (NULL), ('open')").execute();

        assertThatThrownBy(db.sql("INSERT INTO shelf (label) VALUES ('open')")::execute)
                .isInstanceOf(ConstraintException.class);
    }

    @Test
    void aStepGivesUpOnATableThatIsInUse() {
        fill();
        try (var other = Database.open(Settings.builder()
                .set("database.url", database.url())
                .set("database.timeout", "500ms")
                .load(CoreSettings.class)
                .databases()
                .get("default"))) {
            var migrator = Migrator.create(
                            other,
                            chain(
                                    SHELVES,
                                    List.of(addColumn(
                                            "shelf",
                                            column("size", SqlType.INTEGER).nullable()))))
                    .lockTimeout(Duration.ofMillis(200));
            db.transaction(() -> {
                labels();
                assertThatThrownBy(migrator::migrate).hasMessageMatching("(?is).*(lock.*timeout|busy).*");
            });
            assertThat(migrator.migrate()).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"01/02/03, 2024-01-02", "2024-01-02 10:30, 2024-01-02", "0000-00-00, 0001-01-01"})
    void textBecomesADateOnlyIfItIsExactlyOne(String bad, String good) {
        fill();
        var migrator = migrator(chain(
                SHELVES,
                List.of(alterColumn("shelf", column("label", SqlType.DATE).nullable()))));
        db.sql("UPDATE shelf SET label = ?", bad).execute();
        assertThatThrownBy(migrator::migrate)
                .hasMessageContaining("holds \"" + bad + "\", which is not written as DATE");
        db.sql("UPDATE shelf SET label = ?", good).execute();
        migrator.migrate();
        assertThat(db.sql("SELECT label FROM shelf").list(LocalDate.class)).containsOnly(LocalDate.parse(good));
    }

    @Test
    void anAdoptedUniqueConstraintIsKeptOrDroppedButNeverLost() {
        Action.sql("CREATE TABLE old (id bigint PRIMARY KEY, label varchar(20) NOT NULL UNIQUE)")
                .run(db);
        var found = new Introspector(db).read("old").constraints().getFirst();
        var table = createTable("old", column("id", SqlType.BIGINT).key(), LABEL);
        migrator(chain(List.of(table))).fakeInitial(true).migrate();
        if (engine == Engine.SQLITE) {
            assertThatThrownBy(migrator(chain(List.of(table), List.of(alterColumn("old", LABEL.nullable()))))::migrate)
                    .hasMessageContaining("a unique constraint that no migration made");
        }
        migrator(chain(List.of(table.with(found)), List.of(Steps.dropConstraint("old", found.name()))))
                .acceptEdits(true)
                .migrate();
        assertThat(db.sql("INSERT INTO old VALUES (1, 'a'), (2, 'a')").execute())
                .isEqualTo(2);
    }

    @Test
    void aNewTargetOrAStaleCheckNeedsAttention() {
        var before = Schema.EMPTY.after(SHELVES).after(addConstraint("shelf", check("short", "label <> ''")));
        var questioner = new Questioner(Map.of("shelf.label", "caption"), Set.of(), Map.of(), Set.of(), null);
        assertThatThrownBy(() -> Autodetector.diff(
                        before, before.after(Steps.renameColumn("shelf", "label", "caption")), questioner))
                .hasMessageContaining("still names the column label");
        Autodetector.diff(
                before,
                before.after(List.of(
                        Steps.dropConstraint("item", "item_shelf_fkey"),
                        addConstraint(
                                "item", foreignKey("item_shelf_fkey", "shelf_id", "item", "id", OnDelete.CASCADE)))),
                questioner);
        assertThatThrownBy(questioner::finish).hasMessageContaining("would now be read as keys of item");
    }

    @Test
    void aNumberIsNeverRoundedInEitherDirection() {
        var migrator = migrator(chain(
                List.of(createTable("sale", ID, column("price", SqlType.decimal(8, 2)))),
                List.of(alterColumn("sale", column("price", SqlType.decimal(18, 4))))));
        migrator.migrate();
        db.sql("INSERT INTO sale (price) VALUES (0.0125)").execute();
        assertThatThrownBy(() -> migrator.migrate("shop", "0001"))
                .hasMessageContaining("holds \"0.0125\", which would be rounded");
        db.sql("UPDATE sale SET price = 0.02").execute();
        assertThat(migrator.migrate("shop", "0001")).hasSize(1);
    }

    @Test
    void anAdoptedColumnKeepsItsPlacesAndItsOrder() {
        if (engine != Engine.POSTGRESQL) {
            return; // Only there can a decimal declare no digits.
        }
        Action.sql(
                        "CREATE TABLE old (id bigint PRIMARY KEY, label varchar(20) COLLATE \"POSIX\" NOT NULL, share numeric NOT NULL);"
                                + " INSERT INTO old VALUES (1, 'a', 2.0 / 3)")
                .run(db);
        var migrator = migrator(chain(
                        List.of(createTable(
                                "old",
                                column("id", SqlType.BIGINT).key(),
                                LABEL,
                                column("share", SqlType.decimal(38, 10)))),
                        List.of(alterColumn("old", column("label", SqlType.text(40)))),
                        List.of(alterColumn("old", column("share", SqlType.decimal(40, 10))))))
                .fakeInitial(true);
        assertThatThrownBy(migrator::migrate).hasMessageContaining("would be rounded");
        assertThat(db.sql(
                                "SELECT collation_name || character_maximum_length FROM information_schema.columns WHERE table_name = 'old' AND column_name = 'label'")
                        .first(String.class))
                .contains("POSIX40");
    }

    @Test
    void aFilledColumnNeedsNoValueAndAWrongNameIsNamed() {
        var before = Schema.EMPTY.after(SHELVES);
        var filled = new Questioner(Map.of(), Set.of(), Map.of(), Set.of("shelf.label"), null);
        var steps = Autodetector.diff(before, before.after(alterColumn("shelf", LABEL)), filled);
        filled.finish();
        fill();
        assertThatThrownBy(migrator(chain(SHELVES, steps))::migrate).hasMessageContaining("failed at step 1");
        db.sql("UPDATE shelf SET label = 'set'").execute();
        assertThat(migrator(chain(SHELVES, steps)).migrate()).hasSize(1);

        var misspelled = new Questioner(Map.of("shelf.label", "onHand"), Set.of(), Map.of(), Set.of(), null);
        Autodetector.diff(before, before.after(Steps.renameColumn("shelf", "label", "on_hand")), misspelled);
        assertThatThrownBy(misspelled::finish)
                .hasMessageContaining("cannot be renamed to onHand. The new names in the database are: on_hand");
    }
}
