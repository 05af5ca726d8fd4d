package dev.reinhardt.contrib.migrations;

import static dev.reinhardt.db.schema.OnDelete.CASCADE;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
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

public final class M0001_FlatPages extends Migration {
    public M0001_FlatPages() {
        super(FORMAT_1, "flatpages.0001_initial", "sites.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("flatpages_page",
                        column("id", BIGINT).key().generated(),
                        column("path", text(200)),
                        column("title", text(200)),
                        column("content", TEXT),
                        column("template", text(100)).withDefault("flatpages/page.jte"),
                        column("site_id", BIGINT).nullable())
                        .with(unique("flatpages_page_path_site_id_key", "path", "site_id"),
                              foreignKey("flatpages_page_site_id_fkey", "site_id", "sites_site", "id", CASCADE),
                              index("flatpages_page_site_id_idx", "site_id")));
    }
}
