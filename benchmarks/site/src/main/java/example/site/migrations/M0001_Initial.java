package example.site.migrations;

import static dev.reinhardt.db.schema.OnDelete.RESTRICT;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.INTEGER;
import static dev.reinhardt.db.schema.SqlType.TEXT;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.foreignKey;
import static dev.reinhardt.migrations.Steps.index;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Initial extends Migration {
    public M0001_Initial() {
        super(FORMAT_1, "bench.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("author",
                        column("id", BIGINT).key().generated(),
                        column("name", TEXT)),
                createTable("article",
                        column("id", BIGINT).key().generated(),
                        column("title", TEXT),
                        column("author_id", BIGINT))
                        .with(foreignKey("article_author_id_fkey", "author_id", "author", "id", RESTRICT),
                              index("article_author_id_idx", "author_id")),
                createTable("fortune",
                        column("id", INTEGER).key().generated(),
                        column("message", TEXT)),
                createTable("world",
                        column("id", INTEGER).key().generated(),
                        column("random_number", INTEGER)));
    }
}
