package example.reports;

import dev.reinhardt.db.ColumnName;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;

/** A firm that buys parts from us. */
@Model(app = "reports", table = "customer")
public record Customer(
        @Id(generated = false) @ColumnName("c_custkey") long id,
        @ColumnName("c_name") @Size(max = 25) String name,
        @ColumnName("c_address") @Size(max = 40) String address,

        @ColumnName("c_nationkey") @ForeignKey(relatedName = "customers")
        Ref<Nation> nation,

        @ColumnName("c_phone") @Size(max = 15) String phone,

        @ColumnName("c_acctbal") @Digits(integer = 13, fraction = 2)
        BigDecimal balance,

        @ColumnName("c_mktsegment") @Size(max = 10) String segment,
        @ColumnName("c_comment") @Size(max = 117) String comment)
        implements CustomerModel {}
