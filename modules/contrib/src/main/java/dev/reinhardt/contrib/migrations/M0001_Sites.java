package dev.reinhardt.contrib.migrations;

import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.unique;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Sites extends Migration {
    public M0001_Sites() {
        super(FORMAT_1, "sites.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("sites_site",
                        column("id", BIGINT).key().generated(),
                        column("domain", text(255)),
                        column("name", text(100)))
                        .with(unique("sites_site_domain_key", "domain")));
    }
}
