package dev.reinhardt.auth.migrations;

import static dev.reinhardt.db.schema.OnDelete.CASCADE;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.BOOLEAN;
import static dev.reinhardt.db.schema.SqlType.INSTANT;
import static dev.reinhardt.db.schema.SqlType.JSON;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.foreignKey;
import static dev.reinhardt.migrations.Steps.index;
import static dev.reinhardt.migrations.Steps.unique;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Initial extends Migration {
    public M0001_Initial() {
        super(FORMAT_1, "auth.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("auth_api_token",
                        column("digest", text(64)).key(),
                        column("account", text(255)),
                        column("name", text(150)),
                        column("created", INSTANT),
                        column("expires", INSTANT).nullable())
                        .with(index("auth_api_token_account_idx", "account")),
                createTable("auth_group",
                        column("id", BIGINT).key().generated(),
                        column("name", text(150)),
                        column("permissions", JSON).withDefault("[]"))
                        .with(unique("auth_group_name_key", "name")),
                createTable("auth_user",
                        column("id", BIGINT).key().generated(),
                        column("username", text(150)),
                        column("email", text(320)).withDefault(""),
                        column("password_hash", text(255)),
                        column("active", BOOLEAN).withDefault("true"),
                        column("staff", BOOLEAN).withDefault("false"),
                        column("superuser", BOOLEAN).withDefault("false"),
                        column("permissions", JSON).withDefault("[]"),
                        column("joined", INSTANT),
                        column("last_login", INSTANT).nullable())
                        .with(index("auth_user_email_idx", "email"),
                              unique("auth_user_username_key", "username")),
                createTable("auth_user_groups",
                        column("id", BIGINT).key().generated(),
                        column("source_id", BIGINT),
                        column("target_id", BIGINT))
                        .with(foreignKey("auth_user_groups_source_id_fkey", "source_id", "auth_user", "id", CASCADE),
                              unique("auth_user_groups_source_id_target_id_key", "source_id", "target_id"),
                              foreignKey("auth_user_groups_target_id_fkey", "target_id", "auth_group", "id", CASCADE),
                              index("auth_user_groups_target_id_idx", "target_id")));
    }
}
