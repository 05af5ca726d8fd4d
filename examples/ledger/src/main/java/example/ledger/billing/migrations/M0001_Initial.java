package example.ledger.billing.migrations;

import static dev.reinhardt.db.schema.OnDelete.CASCADE;
import static dev.reinhardt.db.schema.OnDelete.RESTRICT;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.DATE;
import static dev.reinhardt.db.schema.SqlType.INSTANT;
import static dev.reinhardt.db.schema.SqlType.INTEGER;
import static dev.reinhardt.db.schema.SqlType.decimal;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.check;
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
        super(FORMAT_1, "billing.0001_initial", "organisations.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("billing_customer",
                        column("id", BIGINT).key().generated(),
                        column("organisation_id", BIGINT),
                        column("name", text(100)),
                        column("email", text(320)),
                        column("address_street", text(100)),
                        column("address_postcode", text(10)),
                        column("address_city", text(100)),
                        column("deleted_at", INSTANT).nullable(),
                        column("reinhardt_live", INTEGER).nullable().computedAs("CASE WHEN deleted_at IS NULL THEN 1 END"))
                        .with(foreignKey("billing_customer_organisation_id_fkey", "organisation_id", "organisations_organisation", "id", RESTRICT),
                              index("billing_customer_organisation_id_idx", "organisation_id"),
                              unique("billing_customer_organisation_id_name_key", "organisation_id", "name", "reinhardt_live"))
                        .forModel("billing.Customer"),
                createTable("billing_invoice",
                        column("id", BIGINT).key().generated(),
                        column("organisation_id", BIGINT),
                        column("customer_id", BIGINT),
                        column("due", DATE),
                        column("status", text(64)).withDefault("DRAFT").withConstants("DRAFT", "ISSUED", "PAID"),
                        column("number", INTEGER).nullable(),
                        column("total_amount", decimal(19, 4)).nullable(),
                        column("total_currency", text(3)).nullable(),
                        column("paid_at", INSTANT).nullable(),
                        column("deleted_at", INSTANT).nullable(),
                        column("reinhardt_live", INTEGER).nullable().computedAs("CASE WHEN deleted_at IS NULL THEN 1 END"))
                        .with(foreignKey("billing_invoice_customer_id_fkey", "customer_id", "billing_customer", "id", RESTRICT),
                              index("billing_invoice_customer_id_idx", "customer_id"),
                              foreignKey("billing_invoice_organisation_id_fkey", "organisation_id", "organisations_organisation", "id", RESTRICT),
                              index("billing_invoice_organisation_id_idx", "organisation_id"),
                              unique("billing_invoice_organisation_id_number_key", "organisation_id", "number", "reinhardt_live"),
                              check("billing_invoice_total_whole", "(\"total_amount\" IS NULL AND \"total_currency\" IS NULL) OR (\"total_amount\" IS NOT NULL AND \"total_currency\" IS NOT NULL)"))
                        .forModel("billing.Invoice"),
                createTable("billing_comment",
                        column("id", BIGINT).key().generated(),
                        column("organisation_id", BIGINT),
                        column("subject_customer_id", BIGINT).nullable(),
                        column("subject_invoice_id", BIGINT).nullable(),
                        column("author", text(200)),
                        column("text", text(2000)),
                        column("written", INSTANT),
                        column("deleted_at", INSTANT).nullable())
                        .with(foreignKey("billing_comment_organisation_id_fkey", "organisation_id", "organisations_organisation", "id", RESTRICT),
                              index("billing_comment_organisation_id_idx", "organisation_id"),
                              foreignKey("billing_comment_subject_customer_id_fkey", "subject_customer_id", "billing_customer", "id", CASCADE),
                              index("billing_comment_subject_customer_id_idx", "subject_customer_id"),
                              foreignKey("billing_comment_subject_invoice_id_fkey", "subject_invoice_id", "billing_invoice", "id", CASCADE),
                              index("billing_comment_subject_invoice_id_idx", "subject_invoice_id"),
                              check("billing_comment_subject_whole", "CASE WHEN \"subject_customer_id\" IS NULL THEN 0 ELSE 1 END + CASE WHEN \"subject_invoice_id\" IS NULL THEN 0 ELSE 1 END = 1"))
                        .forModel("billing.Comment"),
                createTable("billing_line",
                        column("id", BIGINT).key().generated(),
                        column("invoice_id", BIGINT),
                        column("text", text(200)),
                        column("quantity", INTEGER),
                        column("price", decimal(10, 2)),
                        column("deleted_at", INSTANT).nullable())
                        .with(foreignKey("billing_line_invoice_id_fkey", "invoice_id", "billing_invoice", "id", CASCADE),
                              index("billing_line_invoice_id_idx", "invoice_id"))
                        .forModel("billing.Line"));
        }
}
