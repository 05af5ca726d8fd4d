package example.reports;

import dev.reinhardt.db.ColumnName;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import jakarta.validation.constraints.Size;

/** A part of the world. */
@Model(app = "reports", table = "region")
public record Region(
        @Id(generated = false) @ColumnName("r_regionkey") long id,
        @ColumnName("r_name") @Size(max = 25) String name,
        @ColumnName("r_comment") @Size(max = 152) String comment)
        implements RegionModel {}
