package example.ledger.organisations.migrations;

import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Initial extends Migration {
    public M0001_Initial() {
        super(FORMAT_1, "organisations.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("organisations_organisation",
                        column("id", BIGINT).key().generated(),
                        column("name", text(100)),
                        column("zone", text(64)),
                        column("currency", text(3)))
                        .forModel("organisations.Organisation"));
        }
}
