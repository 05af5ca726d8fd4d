package example.reports;

import dev.reinhardt.db.ColumnName;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;

/** A customer's order. */
@Model(app = "reports", table = "orders")
public record Sale(
        @Id(generated = false) @ColumnName("o_orderkey") long id,

        @ColumnName("o_custkey") @ForeignKey(relatedName = "sales")
        Ref<Customer> customer,

        @ColumnName("o_orderstatus") @Size(max = 1) String status,

        @ColumnName("o_totalprice") @Digits(integer = 13, fraction = 2)
        BigDecimal total,

        @ColumnName("o_orderdate") LocalDate date,
        @ColumnName("o_orderpriority") @Size(max = 15) String priority,
        @ColumnName("o_clerk") @Size(max = 15) String clerk,
        @ColumnName("o_shippriority") int shipPriority,
        @ColumnName("o_comment") @Size(max = 79) String comment)
        implements SaleModel {}
