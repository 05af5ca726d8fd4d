package example.reports;

import dev.reinhardt.db.ColumnName;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;

/** Something that we trade in. */
@Model(app = "reports", table = "part")
public record Part(
        @Id(generated = false) @ColumnName("p_partkey") long id,
        @ColumnName("p_name") @Size(max = 55) String name,
        @ColumnName("p_mfgr") @Size(max = 25) String maker,
        @ColumnName("p_brand") @Size(max = 10) String brand,
        @ColumnName("p_type") @Size(max = 25) String type,
        @ColumnName("p_size") int size,
        @ColumnName("p_container") @Size(max = 10) String container,

        @ColumnName("p_retailprice") @Digits(integer = 13, fraction = 2)
        BigDecimal retailPrice,

        @ColumnName("p_comment") @Size(max = 23) String comment)
        implements PartModel {}
