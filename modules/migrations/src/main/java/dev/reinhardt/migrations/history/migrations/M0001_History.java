package dev.reinhardt.migrations.history.migrations;

import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.INSTANT;
import static dev.reinhardt.db.schema.SqlType.JSON;
import static dev.reinhardt.db.schema.SqlType.TEXT;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.index;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_History extends Migration {
    public M0001_History() {
        super(FORMAT_1, "history.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("reinhardt_history",
                        column("id", BIGINT).key().generated(),
                        column("time", INSTANT),
                        column("model", text(255)),
                        column("subject", text(64)),
                        column("action", text(16)),
                        column("author", TEXT),
                        column("author_name", TEXT),
                        column("origin", TEXT),
                        column("content", JSON))
                        .with(index("reinhardt_history_model_subject_idx", "model", "subject"))
                        .with(index("reinhardt_history_time_idx", "time")));
    }
}
