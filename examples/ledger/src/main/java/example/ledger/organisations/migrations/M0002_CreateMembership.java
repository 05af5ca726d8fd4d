package example.ledger.organisations.migrations;

import static dev.reinhardt.db.schema.OnDelete.CASCADE;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.foreignKey;
import static dev.reinhardt.migrations.Steps.index;
import static dev.reinhardt.migrations.Steps.unique;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0002_CreateMembership extends Migration {
    public M0002_CreateMembership() {
        super(FORMAT_1, "organisations.0002_create_membership", "auth.0001_initial", "organisations.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("organisations_membership",
                        column("id", BIGINT).key().generated(),
                        column("organisation_id", BIGINT),
                        column("user_id", BIGINT),
                        column("role", text(64)).withConstants("ACCOUNTANT", "AUDITOR", "OWNER"))
                        .with(foreignKey("organisations_membership_organisation_id_fkey", "organisation_id", "organisations_organisation", "id", CASCADE),
                              index("organisations_membership_organisation_id_idx", "organisation_id"),
                              foreignKey("organisations_membership_user_id_fkey", "user_id", "auth_user", "id", CASCADE),
                              unique("organisations_membership_user_id_key", "user_id"))
                        .forModel("organisations.Membership"));
        }
}
