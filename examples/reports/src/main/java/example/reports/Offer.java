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

/** What one supplier has of one part, and at what cost. */
@Model(app = "reports", table = "partsupp")
@Index(
        value = {"part", "supplier"},
        unique = true)
public record Offer(
        @Id long id,

        @ColumnName("ps_partkey") @ForeignKey(relatedName = "offers")
        Ref<Part> part,

        @ColumnName("ps_suppkey") @ForeignKey(relatedName = "offers")
        Ref<Supplier> supplier,

        @ColumnName("ps_availqty") int available,

        @ColumnName("ps_supplycost") @Digits(integer = 13, fraction = 2)
        BigDecimal cost,

        @ColumnName("ps_comment") @Size(max = 199) String comment)
        implements OfferModel {}
