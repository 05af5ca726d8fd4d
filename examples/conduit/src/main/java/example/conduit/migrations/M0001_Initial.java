package example.conduit.migrations;

import static dev.reinhardt.db.schema.OnDelete.CASCADE;
import static dev.reinhardt.db.schema.OnDelete.RESTRICT;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.INSTANT;
import static dev.reinhardt.db.schema.SqlType.TEXT;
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
        super(FORMAT_1, "conduit.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("conduit_member",
                        column("id", BIGINT).key().generated(),
                        column("username", text(100)),
                        column("email", text(320)),
                        column("password_hash", text(255)),
                        column("bio", TEXT).nullable(),
                        column("image", TEXT).nullable())
                        .with(unique("conduit_member_email_key", "email"),
                              unique("conduit_member_username_key", "username")),
                createTable("conduit_article",
                        column("id", BIGINT).key().generated(),
                        column("author_id", BIGINT),
                        column("slug", text(300)),
                        column("title", text(255)),
                        column("description", TEXT),
                        column("body", TEXT),
                        column("created_at", INSTANT),
                        column("updated_at", INSTANT))
                        .with(foreignKey("conduit_article_author_id_fkey", "author_id", "conduit_member", "id", RESTRICT),
                              index("conduit_article_author_id_idx", "author_id"),
                              unique("conduit_article_slug_key", "slug")),
                createTable("conduit_article_fans",
                        column("id", BIGINT).key().generated(),
                        column("source_id", BIGINT),
                        column("target_id", BIGINT))
                        .with(foreignKey("conduit_article_fans_source_id_fkey", "source_id", "conduit_article", "id", CASCADE),
                              unique("conduit_article_fans_source_id_target_id_key", "source_id", "target_id"),
                              foreignKey("conduit_article_fans_target_id_fkey", "target_id", "conduit_member", "id", CASCADE),
                              index("conduit_article_fans_target_id_idx", "target_id")),
                createTable("conduit_comment",
                        column("id", BIGINT).key().generated(),
                        column("article_id", BIGINT),
                        column("author_id", BIGINT),
                        column("body", TEXT),
                        column("created_at", INSTANT),
                        column("updated_at", INSTANT))
                        .with(foreignKey("conduit_comment_article_id_fkey", "article_id", "conduit_article", "id", CASCADE),
                              index("conduit_comment_article_id_idx", "article_id"),
                              foreignKey("conduit_comment_author_id_fkey", "author_id", "conduit_member", "id", RESTRICT),
                              index("conduit_comment_author_id_idx", "author_id")),
                createTable("conduit_member_following",
                        column("id", BIGINT).key().generated(),
                        column("source_id", BIGINT),
                        column("target_id", BIGINT))
                        .with(foreignKey("conduit_member_following_source_id_fkey", "source_id", "conduit_member", "id", CASCADE),
                              unique("conduit_member_following_source_id_target_id_key", "source_id", "target_id"),
                              foreignKey("conduit_member_following_target_id_fkey", "target_id", "conduit_member", "id", CASCADE),
                              index("conduit_member_following_target_id_idx", "target_id")),
                createTable("conduit_tag",
                        column("id", BIGINT).key().generated(),
                        column("article_id", BIGINT),
                        column("name", text(100)))
                        .with(foreignKey("conduit_tag_article_id_fkey", "article_id", "conduit_article", "id", CASCADE),
                              index("conduit_tag_article_id_idx", "article_id"),
                              index("conduit_tag_name_idx", "name")));
    }
}
