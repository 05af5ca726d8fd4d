package example.reports;

import dev.reinhardt.db.ColumnName;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;

/** A firm that sells parts to us. */
@Model(app = "reports", table = "supplier")
public record Supplier(
        @Id(generated = false) @ColumnName("s_suppkey") long id,
        @ColumnName("s_name") @Size(max = 25) String name,
        @ColumnName("s_address") @Size(max = 40) String address,

        @ColumnName("s_nationkey") @ForeignKey(relatedName = "suppliers")
        Ref<Nation> nation,

        @ColumnName("s_phone") @Size(max = 15) String phone,

        @ColumnName("s_acctbal") @Digits(integer = 13, fraction = 2)
        BigDecimal balance,

        @ColumnName("s_comment") @Size(max = 101) String comment)
        implements SupplierModel {}
