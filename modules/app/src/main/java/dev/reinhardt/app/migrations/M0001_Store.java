package dev.reinhardt.app.migrations;

import static dev.reinhardt.db.schema.SqlType.BYTES;
import static dev.reinhardt.db.schema.SqlType.INSTANT;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.index;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Store extends Migration {
    public M0001_Store() {
        super(FORMAT_1, "reinhardt.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("reinhardt_store",
                        column("digest", text(64)).key(),
                        column("content", BYTES),
                        column("expires", INSTANT))
                        .with(index("reinhardt_store_expires_idx", "expires")));
    }
}
