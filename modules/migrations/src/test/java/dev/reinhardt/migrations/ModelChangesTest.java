package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.internal.drafting.Autodetector;
import dev.reinhardt.migrations.internal.drafting.Questioner;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.state.Schema;
import dev.reinhardt.tests.support.Sources;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The changes of models that are not changes of columns. */
class ModelChangesTest extends OnProject {
    /** As the first release wrote it, with no constants and no model. */
    private static final String RELEASED = """
            package shop.migrations;
            import static dev.reinhardt.migrations.Steps.*;
            import static dev.reinhardt.db.schema.SqlType.*;
            import dev.reinhardt.migrations.*;
            public final class M0001_Initial extends Migration {
                public M0001_Initial() { super(FORMAT_1, "shop.0001_initial"); }
                public java.util.List<Step> steps() {
                    return java.util.List.of(createTable("shop_item", column("id", BIGINT).key().generated(), column("state", text(64))));
                }
            }""";

    private Sources states(String constants, String more) {
        return models("enum State { %s } @Model(app = \"shop\") record Item(@Id long id, State state%s) {}"
                .formatted(constants, more));
    }

    private Sources released(String constants) throws Exception {
        var project = states(constants, "").write("src/main/java/shop/migrations/M0001_Initial.java", RELEASED);
        run(project, "migrate shop");
        db.sql("INSERT INTO shop_item (state) VALUES ('OPEN'), ('DONE')").execute();
        return project;
    }

    private List<String> held() {
        return db.sql("SELECT state FROM shop_item ORDER BY id").list(String.class);
    }

    @Test
    void softDeleteIsTurnedOnAndOffForRowsThatExist() throws Exception {
        var model = "@Model(app = \"shop\") record Item(@Id long id, @Unique @Size(max = 9) String state) {}";
        var project = models(model);
        run(project, "makemigrations");
        run(project, "migrate shop");
        db.sql("INSERT INTO shop_item (state) VALUES ('OPEN')").execute();
        run(models("@SoftDelete " + model), "makemigrations");
        run(project, "migrate shop");
        assertThat(run(project, "makemigrations")).isEqualTo("No changes detected.\n");
        assertThatThrownBy(() ->
                        db.sql("INSERT INTO shop_item (state) VALUES ('OPEN')").execute())
                .isInstanceOf(ConstraintException.class);
        db.sql("UPDATE shop_item SET deleted_at = ?", Instant.EPOCH).execute();
        db.sql("INSERT INTO shop_item (state) VALUES ('OPEN')").execute();
        assertThat(held()).containsExactly("OPEN", "OPEN");
        db.sql("DELETE FROM shop_item WHERE deleted_at IS NOT NULL").execute();
        run(project, "migrate shop 0001");
        assertThatThrownBy(() ->
                        db.sql("INSERT INTO shop_item (state) VALUES ('OPEN')").execute())
                .isInstanceOf(ConstraintException.class);
    }

    @Test
    void constantsAreRecordedWithTheNextMigrationAndThenFollowed() throws Exception {
        var project = released("OPEN, DONE, LOST");
        assertThat(run(project, "makemigrations")).isEqualTo("No changes detected.\n");
        assertThat(run(states("OPEN, DONE, LOST", ", State other"), "makemigrations --fill shop_item.other=lost"))
                .contains("Note the model of shop_item", "Alter column shop_item.state");
        states("ACTIVE, DONE", ", @Nullable State other");
        assertThat(fail(project, "makemigrations"))
                .contains(
                        "--rename shop_item.state.OPEN=ACTIVE",
                        "--drop shop_item.other.LOST",
                        "sets the rows that hold it to NULL");
        run(
                project,
                "makemigrations --rename shop_item.state.OPEN=ACTIVE --drop shop_item.state.LOST --drop shop_item.other.LOST --drop shop_item.other.OPEN");
        db.sql("INSERT INTO shop_item (state) VALUES ('LOST')").execute();
        assertThat(fail(project, "migrate shop")).contains("shop_item.state still holds LOST");
        db.sql("DELETE FROM shop_item WHERE state = 'LOST'").execute();
        run(project, "migrate shop");
        assertThat(held()).containsExactly("ACTIVE", "DONE");
        assertThat(db.sql("SELECT COUNT(other) FROM shop_item").list(Long.class))
                .containsExactly(0L);
        run(project, "migrate shop 0001");
        assertThat(held()).containsExactly("OPEN", "DONE");
    }

    @Test
    void aHistoryThatKnowsNoConstantsTakesARenameByFlagAndSeesNewCodes() throws Exception {
        var project = released("@StoredAs(number = 1) ACTIVE, @StoredAs(number = 2) DONE");
        run(project, "makemigrations --rename shop_item.state.OPEN=ACTIVE");
        run(project, "migrate shop");
        assertThat(held()).containsExactly("1", "2");
        run(project, "migrate shop 0001");
        assertThat(held()).containsExactly("OPEN", "DONE");
    }

    @Test
    void everyKindOfStepIsWrittenAsSourceThatCompilesAndCanBeSquashed() throws Exception {
        var source = """
                @Embeddable record Spot(int x, @Size(max = 3) String y) {}
                @Model(app = "shop", schema = "stock") record Bin(@Id Spot id, @Unique @Size(max = 5) String sign) implements Place {}
                sealed interface Place permits Bin, Item {}
                @Model(app = "shop", table = "theirs", managed = false) record Vendor(@Id long id) {}
                @Model(app = "shop", table = "some_view", readOnly = true) record Total(@Id long id) {}
                @Model(app = "shop") @SearchIndex("name") @Index(value = "-count", include = "rate") @Index(value = "tags", using = IndexMethod.GIN)
                @Index(name = "by_rest", expressions = "count %% 7")
                record Item(@Id long id, @Unique(ignoreCase = true) @Size(max = 9) String name, int count, @Computed("count * %d") long more, BigDecimal rate,
                    List<UUID> tags, @Nullable Money price, @Encrypted @Nullable String pin, @DatabaseDefault(DatabaseDefault.NOW) Instant seen,
                    @ForeignKey Ref<Place> place, @ForeignKey(to = "sign") Ref<Bin> home, @ForeignKey Ref<Vendor> vendor) implements Place {}""";
        var project = models(source.formatted(2)).write("settings/base.toml", "encryption_keys = [\"a key\"]");
        db.sql("CREATE TABLE theirs (id bigint PRIMARY KEY)").execute();
        assertThat(run(project, "makemigrations"))
                .contains("Create table stock.shop_bin")
                .doesNotContain("theirs", "some_view");
        run(project, "makemigrations shop --empty --name seed");
        var seed = root.resolve("src/main/java/shop/migrations/M0002_Seed.java");
        Files.writeString(
                seed,
                Files.readString(seed)
                        .replace(
                                "List.of(",
                                "List.of(runJava(\"Seed\", tables -> tables.db().sql(\"INSERT INTO theirs VALUES (1)\").execute()), runSql(\"?\").reversedBy(\"\").onlyOn(dev.reinhardt.settings.Engine.COCKROACHDB)"));
        assertThat(run(models(source.formatted(3)), "makemigrations"))
                .contains("Drop column shop_item.more")
                .doesNotContain("constraint");
        assertThat(run(project, "squashmigrations shop"))
                .contains("M0001_Squashed0003.java", "It takes its Java steps from those files.");
        assertThat(run(project, "migrate shop")).endsWith("Applied shop.0001_squashed_0003\n");
        assertThat(db.sql("SELECT id FROM theirs").list(Long.class)).containsExactly(1L);
        assertThat(run(project, "showmigrations"))
                .contains("[X] shop.0001_squashed_0003")
                .doesNotContain("[?]", "seed");
    }

    @Test
    void aTextIsEncryptedInPlaceAndItsKeyRotated() throws Exception {
        var project = item("@Size(max = 20) String pin").write("settings/base.toml", "encryption_keys = [\"old\"]");
        run(project, "makemigrations");
        run(project, "migrate shop");
        db.sql("INSERT INTO shop_item VALUES (?, '1234')", UUID.randomUUID()).execute();
        run(item("@Encrypted String pin"), "makemigrations");
        run(project, "migrate shop");
        assertThat(db.sql("SELECT pin FROM shop_item").list(String.class))
                .singleElement()
                .asString()
                .matches("1\\.\\w{12}\\..{40,}");
        assertThat(fail(project.write("settings/base.toml", "encryption_keys = [\"new\"]"), "rotatekeys"))
                .contains("a key that is not among the encryption_keys");
        assertThat(run(project.write("settings/base.toml", "encryption_keys = [\"new\", \"old\"]"), "rotatekeys"))
                .startsWith("shop_item.pin: 1 values");
        run(project.write("settings/base.toml", "encryption_keys = [\"new\"]"), "migrate shop 0001");
        assertThat(db.sql("SELECT pin FROM shop_item").list(String.class)).containsExactly("1234");
        assertThat(fail(project.write("settings/base.toml", ""), "check")).contains("REINHARDT_ENCRYPTION_KEYS");
    }

    @Test
    void aChangedPartialIndexLeavesTheForeignKeyAlone() {
        Function<String, Schema> schema = note -> Schema.EMPTY.after(Steps.createTable(
                        "a",
                        ID,
                        Column.of("parent", SqlType.BIGINT),
                        Column.of(note, SqlType.INTEGER).nullable())
                .with(
                        Steps.foreignKey("a_fkey", "parent", "a", "id", OnDelete.RESTRICT),
                        Steps.index("a_idx", "parent"),
                        Steps.index("a_some", "parent", note).where(note + " IS NOT NULL")));
        var steps = Autodetector.diff(
                schema.apply("old"),
                schema.apply("fresh"),
                new Questioner(Map.of("a.old", "fresh"), Set.of(), Map.of(), Set.of(), null));
        assertThat(steps)
                .map(StepText::describe)
                .containsExactly("Drop constraint a_some", "Rename column a.old to fresh", "Add index a_some");
        assertThat(migrator(chain(
                                List.of(new Step.CreateTable(schema.apply("old").table("a"))), steps))
                        .migrate())
                .hasSize(2);
    }
}
