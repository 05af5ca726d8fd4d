package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchIndexTest extends OnEmptyDatabase {
    private static final Column SLUG = Column.of("slug", SqlType.text(10)).key();
    private static final Constraint.Indexed INDEX =
            Steps.index("note_search", "body").forSearch("english", true);

    @Test
    void itIsFilledKeptThroughChangesAndLeavesNothingBehind() {
        var steps = List.<List<Step>>of(
                List.of(
                        Steps.createTable(
                                "note",
                                SLUG,
                                Column.of("body", SqlType.text(20)).nullable()),
                        Steps.runSql("INSERT INTO note VALUES ('a', 'red'), ('b', NULL)")
                                .reversedBy("")),
                List.of(Steps.addConstraint("note", INDEX).online()),
                List.of(Steps.renameColumn("note", "body", "words"), Steps.renameTable("note", "memo")),
                List.of(Steps.alterColumn("memo", Column.of("words", SqlType.TEXT))
                        .fill("red too")),
                List.of(
                        Steps.renameConstraint("memo", "note_search", "memo_search"),
                        Steps.renameColumn("memo", "slug", "code")));
        var migrations = chain(steps.get(0), steps.get(1), steps.get(2), steps.get(3), steps.get(4));
        migrator(migrations).migrate();
        db.sql("INSERT INTO memo (code, words) VALUES ('c', 'Réd'), ('d', 'blue')")
                .execute();
        var memos = Row.model(Schema.EMPTY
                        .after(steps.stream().flatMap(List::stream).toList())
                        .table("memo"))
                .objects(db);
        assertThat(memos.search("red").list()).map(row -> row.get("code")).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(live()).containsOnlyKeys("memo");
        assertThat(live().get("memo")).hasSize(2);

        migrator(migrations).migrate("shop", Migrator.ZERO);
        assertThat(live()).isEmpty();
        migrator(migrations).migrate();
        assertThat(memos.search("red").count()).isEqualTo(2);
    }

    @Test
    void itsStepIsWrittenAsSource() {
        var plain = Steps.addConstraint("note", Steps.index("note_search", "body"));
        assertThat(StepText.checksum(List.of(Steps.addConstraint("note", INDEX))))
                .isNotEqualTo(StepText.checksum(List.of(plain)))
                .isEqualTo(Digests.hex(
                        "addConstraint(\"note\", index(\"note_search\", \"body\").forSearch(\"english\", true))"));
    }
}
