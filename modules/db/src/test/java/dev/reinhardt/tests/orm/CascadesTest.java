package dev.reinhardt.tests.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A delete has one outcome, whatever order the database's own cascade takes. The tables are made by hand, as in an adopted database. */
@Tag("databases")
@Tag("pooler")
@ParameterizedClass
@EachEngine
class CascadesTest {
    @Parameter
    Engine engine;

    private TestDatabase database;
    private Database db;

    @BeforeEach
    void connect() {
        database = TestDatabase.empty(engine);
        db = database.open();
    }

    @AfterEach
    void disconnect() {
        if (db != null) {
            db.close();
            database.close();
        }
    }

    /** Each reference is a column and its table, with a "!" if it restricts. */
    private void table(String name, String... references) {
        var columns = new StringBuilder("id bigint PRIMARY KEY");
        var keys = new StringBuilder();
        for (var reference : references) {
            var parts = reference.replace("!", "").split(" ", 2);
            columns.append(", %s bigint".formatted(parts[0]));
            keys.append(", CONSTRAINT %s_%s FOREIGN KEY (%2$s) REFERENCES %s (id)%s"
                    .formatted(name, parts[0], parts[1], reference.endsWith("!") ? "" : " ON DELETE CASCADE"));
        }
        run("CREATE TABLE %s (%s%s)".formatted(name, columns, keys));
    }

    private void run(String... statements) {
        Stream.of(statements).forEach(sql -> db.sql(sql).execute());
    }

    private QuerySet<Row> rows(String table) {
        return Row.model(
                        new Table(table, List.of(Column.of("id", SqlType.BIGINT).key()), List.of()))
                .objects(db);
    }

    private boolean delete(String table, long id) {
        var row = rows(table).get(id);
        return rows(table).model().delete(db, row);
    }

    private List<Long> ids(String table) {
        return db.sql("SELECT id FROM " + table + " ORDER BY id").list(Long.class);
    }

    @ParameterizedTest
    @CsvSource({"a_job, b_visit, false", "b_job, a_visit, false", "a_job, b_visit, true"})
    void aRowThatGoesTooProtectsNothing(String job, String visit, boolean inTransaction) {
        table("firm");
        table(job, "firm_id firm");
        table(visit, "firm_id firm", "job_id " + job + "!");
        run(
                "INSERT INTO firm VALUES (1), (2)",
                "INSERT INTO " + job + " VALUES (1, 1), (2, 2)",
                "INSERT INTO " + visit + " VALUES (1, 1, 1), (2, 2, 2), (3, 1, NULL)");

        boolean deleted = inTransaction ? db.transaction(() -> delete("firm", 1)) : delete("firm", 1);

        assertThat(deleted).isTrue();

        assertThat(List.of("firm", job, visit)).map(this::ids).containsOnly(List.of(2L));
    }

    private void firmsWithVisitsFarBelow() {
        table("firm");
        table("job", "firm_id firm");
        table("region", "firm_id firm");
        table("site", "region_id region");
        table("visit", "site_id site", "job_id job!");
        run(
                "INSERT INTO firm VALUES (1), (2)",
                "INSERT INTO job VALUES (1, 1), (2, 2)",
                "INSERT INTO region VALUES (1, 1), (2, 2)",
                "INSERT INTO site VALUES (1, 1), (2, 2)",
                "INSERT INTO visit VALUES (1, 1, 1), (2, 2, 2)");
    }

    @Test
    void soItIsWhereTheTwoPathsDifferInLength() {
        firmsWithVisitsFarBelow();

        boolean deleted = db.transaction(() -> delete("firm", 1));

        assertThat(deleted).isTrue();
        assertThat(ids("visit")).containsExactly(2L);
        assertThat(rows("firm").delete()).isEqualTo(1);
        assertThat(ids("job")).isEmpty();
    }

    @Test
    void aRowThatStaysStillProtectsAndNothingIsLost() {
        firmsWithVisitsFarBelow();
        run("INSERT INTO visit VALUES (3, 2, 1)");

        assertThatThrownBy(() -> delete("firm", 1))
                .isInstanceOf(ConstraintException.class)
                .hasMessage("Other rows refer to this one.");
        db.transaction(() -> assertThatThrownBy(() -> db.transaction(() -> delete("firm", 1)))
                .isInstanceOf(ConstraintException.class));

        assertThat(ids("visit")).containsExactly(1L, 2L, 3L);
        assertThat(ids("site")).containsExactly(1L, 2L);
    }

    @Test
    void aCascadeHasAnyDepth() {
        table("reply", "parent_id reply");
        LongStream.rangeClosed(1, 40)
                .forEach(id -> run("INSERT INTO reply VALUES (%d, %s)".formatted(id, id == 1 ? null : id - 1)));

        assertThat(delete("reply", 2)).isTrue();

        assertThat(ids("reply")).containsExactly(1L);
    }

    @Test
    void rowsThatProtectOnlyEachOtherGoTogether() {
        table("person", "mentor_id person!");
        run(
                "INSERT INTO person VALUES (1, NULL), (2, 1), (3, 2), (4, NULL), (5, 4)",
                "UPDATE person SET mentor_id = 5 WHERE id = 4",
                "UPDATE person SET mentor_id = 1 WHERE id = 1");

        assertThatThrownBy(() -> delete("person", 4)).isInstanceOf(ConstraintException.class);
        assertThat(rows("person").delete()).isEqualTo(5);

        assertThat(ids("person")).isEmpty();
    }

    @Test
    void onlyTheNamedRowGoesWhereADriverTakesItsKeyForABoolean() {
        run("CREATE TABLE kind (id %s PRIMARY KEY)".formatted(engine == Engine.MYSQL ? "tinyint(1)" : "smallint"));
        for (var table : List.of("a_job", "b_visit")) {
            run(
                    "CREATE TABLE %s (id bigint PRIMARY KEY, kind_id %s, job_id bigint, FOREIGN KEY (kind_id) REFERENCES kind (id) ON DELETE CASCADE, FOREIGN KEY (job_id) REFERENCES a_job (id))"
                            .formatted(table, engine == Engine.MYSQL ? "tinyint(1)" : "smallint"));
        }
        run(
                "INSERT INTO kind VALUES (1), (2)",
                "INSERT INTO a_job VALUES (1, 1, NULL), (2, 2, NULL)",
                "INSERT INTO b_visit VALUES (1, 1, 1), (2, 2, 2)");

        assertThat(delete("kind", 2)).isTrue();

        assertThat(List.of("kind", "a_job", "b_visit")).map(this::ids).containsOnly(List.of(1L));
    }
}
