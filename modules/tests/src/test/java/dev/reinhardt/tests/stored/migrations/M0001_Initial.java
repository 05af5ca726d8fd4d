package dev.reinhardt.tests.stored.migrations;

import static dev.reinhardt.db.schema.OnDelete.RESTRICT;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.BOOLEAN;
import static dev.reinhardt.db.schema.SqlType.DATE;
import static dev.reinhardt.db.schema.SqlType.INSTANT;
import static dev.reinhardt.db.schema.SqlType.JSON;
import static dev.reinhardt.db.schema.SqlType.UUID;
import static dev.reinhardt.db.schema.SqlType.decimal;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.addColumn;
import static dev.reinhardt.migrations.Steps.addConstraint;
import static dev.reinhardt.migrations.Steps.alterColumn;
import static dev.reinhardt.migrations.Steps.check;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.dropColumn;
import static dev.reinhardt.migrations.Steps.dropConstraint;
import static dev.reinhardt.migrations.Steps.dropTable;
import static dev.reinhardt.migrations.Steps.foreignKey;
import static dev.reinhardt.migrations.Steps.index;
import static dev.reinhardt.migrations.Steps.renameColumn;
import static dev.reinhardt.migrations.Steps.renameConstraint;
import static dev.reinhardt.migrations.Steps.renameTable;
import static dev.reinhardt.migrations.Steps.runJava;
import static dev.reinhardt.migrations.Steps.runSql;
import static dev.reinhardt.migrations.Steps.unique;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

/** Every kind of step in format 1. The recorded histories hold its checksum, so it never changes. */
public final class M0001_Initial extends Migration {
    public M0001_Initial() {
        super(FORMAT_1, "archive.0001_initial", "auth.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("archive_scrap", column("id", BIGINT).key().generated()),
                dropTable("archive_scrap"),
                createTable("archive_draft",
                        column("id", UUID).key().generated(),
                        column("name", text(20)).nullable(),
                        column("price", decimal(22, 2)),
                        column("kept", BOOLEAN).withDefault("true"),
                        column("spare", BIGINT),
                        column("created", INSTANT),
                        column("tags", JSON),
                        column("owner_id", BIGINT))
                        .with(check("spare_positive", "spare > 0"), index("by_owner", "owner_id")),
                renameTable("archive_draft", "archive_paper"),
                dropConstraint("archive_paper", "spare_positive"),
                dropColumn("archive_paper", "spare"),
                renameColumn("archive_paper", "name", "title"),
                alterColumn("archive_paper", column("title", text(40))).fill("\"None\""),
                addColumn("archive_paper", column("day", DATE)).fill("2026-01-01"),
                renameConstraint("archive_paper", "by_owner", "archive_paper_owner_id_idx"),
                addConstraint("archive_paper", unique("archive_paper_title_key", "title")).online(),
                addConstraint("archive_paper", foreignKey("archive_paper_owner_id_fkey", "owner_id", "auth_user", "id", RESTRICT)),
                runSql("UPDATE archive_paper SET price = 0").reversedBy(""),
                runJava("Keep all", tables -> tables.update("archive_paper", row -> row.with("kept", true))));
    }
}
