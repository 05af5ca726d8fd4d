package example.livepolls.migrations;

import static dev.reinhardt.db.schema.OnDelete.CASCADE;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.INSTANT;
import static dev.reinhardt.db.schema.SqlType.INTEGER;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.foreignKey;
import static dev.reinhardt.migrations.Steps.index;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Initial extends Migration {
    public M0001_Initial() {
        super(FORMAT_1, "livepolls.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("livepolls_question",
                        column("id", BIGINT).key().generated(),
                        column("text", text(200)),
                        column("published", INSTANT)),
                createTable("livepolls_choice",
                        column("id", BIGINT).key().generated(),
                        column("question_id", BIGINT),
                        column("text", text(200)),
                        column("votes", INTEGER).withDefault("0"))
                        .with(foreignKey("livepolls_choice_question_id_fkey", "question_id", "livepolls_question", "id", CASCADE),
                              index("livepolls_choice_question_id_idx", "question_id")));
    }
}
