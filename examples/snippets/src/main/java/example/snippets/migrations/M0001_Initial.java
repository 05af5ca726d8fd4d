package example.snippets.migrations;

import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.TEXT;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Initial extends Migration {
    public M0001_Initial() {
        super(FORMAT_1, "snippets.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("snippets_snippet",
                        column("id", BIGINT).key().generated(),
                        column("title", text(100)),
                        column("code", TEXT),
                        column("language", text(50)).withDefault("")));
    }
}
