package dev.reinhardt.tests.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.validation.rules.Normalize;
import dev.reinhardt.validation.rules.Strip;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;

class CopiedRowsTest extends OnEachDatabase {
    @Model(app = "copies")
    record Draft(
            @Id long id,
            @Normalize(Strip.class) @Size(max = 60) String title,
            @Min(60) int pages) implements DraftModel {}

    @Test
    void rowsFromAQueryPassTheModelsNormalizersAndConstraints() {
        Migrator.createTables(db, List.of(Drafts.MODEL));
        fillShelf();
        var drafts = Drafts.objects(db);
        var title = Drafts.TITLE.from(Books.TITLE.concat("  "));
        assertThatThrownBy(() -> drafts.insertFrom(Books.objects(db), title, Drafts.PAGES.from(Books.PAGES)))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("pages");
        assertThat(drafts.count()).isZero();
        assertThat(drafts.insertFrom(
                        Books.objects(db).filter(Books.PAGES.between(60, 100)), title, Drafts.PAGES.from(Books.PAGES)))
                .isEqualTo(2);
        assertThat(drafts.list()).map(Draft::title).containsExactly("A1", "B2");
    }
}
