package dev.reinhardt.live.migrations;

import static dev.reinhardt.db.schema.OnDelete.CASCADE;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.INSTANT;
import static dev.reinhardt.db.schema.SqlType.TEXT;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.foreignKey;
import static dev.reinhardt.migrations.Steps.index;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Live extends Migration {
    public M0001_Live() {
        super(FORMAT_1, "reinhardt_live.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("reinhardt_live_head",
                        column("name", text(16)).key(),
                        column("latest", BIGINT))
                        .forModel("reinhardt_live.LogHead"),
                createTable("reinhardt_live_notice",
                        column("serial_number", BIGINT).key(),
                        column("content", TEXT))
                        .forModel("reinhardt_live.LogLine"),
                createTable("reinhardt_live_process",
                        column("id", text(32)).key(),
                        column("seen", INSTANT))
                        .forModel("reinhardt_live.Host"),
                createTable("reinhardt_live_member",
                        column("id", BIGINT).key().generated(),
                        column("host_id", text(32)),
                        column("topic", text(200)),
                        column("name", text(200)))
                        .with(index("reinhardt_live_member_topic_idx", "topic"),
                                foreignKey("reinhardt_live_member_host_id_fkey", "host_id", "reinhardt_live_process", "id", CASCADE),
                                index("reinhardt_live_member_host_id_idx", "host_id"))
                        .forModel("reinhardt_live.Seat"));
    }
}
