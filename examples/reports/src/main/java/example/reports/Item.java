package example.reports;

import dev.reinhardt.db.ColumnName;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Index;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;

/** A line of an order. */
@Model(app = "reports", table = "lineitem")
@Index(
        value = {"sale", "number"},
        unique = true)
public record Item(
        @Id long id,

        @ColumnName("l_orderkey") @ForeignKey(relatedName = "items")
        Ref<Sale> sale,

        @ColumnName("l_partkey") @ForeignKey(relatedName = "items")
        Ref<Part> part,

        @ColumnName("l_suppkey") @ForeignKey(relatedName = "items")
        Ref<Supplier> supplier,

        @ColumnName("l_linenumber") int number,

        @ColumnName("l_quantity") @Digits(integer = 13, fraction = 2)
        BigDecimal quantity,

        @ColumnName("l_extendedprice") @Digits(integer = 13, fraction = 2)
        BigDecimal price,

        @ColumnName("l_discount") @Digits(integer = 13, fraction = 2)
        BigDecimal discount,

        @ColumnName("l_tax") @Digits(integer = 13, fraction = 2)
        BigDecimal tax,

        @ColumnName("l_returnflag") @Size(max = 1) String returnFlag,
        @ColumnName("l_linestatus") @Size(max = 1) String status,
        @ColumnName("l_shipdate") LocalDate shipped,
        @ColumnName("l_commitdate") LocalDate promised,
        @ColumnName("l_receiptdate") LocalDate received,
        @ColumnName("l_shipinstruct") @Size(max = 25) String instructions,
        @ColumnName("l_shipmode") @Size(max = 10) String shipMode,
        @ColumnName("l_comment") @Size(max = 44) String comment)
        implements ItemModel {}
