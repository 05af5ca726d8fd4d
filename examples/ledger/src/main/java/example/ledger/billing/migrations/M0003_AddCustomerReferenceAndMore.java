package example.ledger.billing.migrations;

import static dev.reinhardt.db.schema.SqlType.JSON;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.addColumn;
import static dev.reinhardt.migrations.Steps.column;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0003_AddCustomerReferenceAndMore extends Migration {
    public M0003_AddCustomerReferenceAndMore() {
        super(FORMAT_1, "billing.0003_add_customer_reference_and_more", "billing.0002_add_line_position");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                addColumn("billing_customer", column("reference", text(40)).withDefault("")),
                addColumn("billing_customer", column("notes", JSON).withDefault("{}")));
        }
}
