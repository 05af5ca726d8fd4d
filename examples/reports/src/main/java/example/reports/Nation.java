package example.reports;

import dev.reinhardt.db.ColumnName;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import jakarta.validation.constraints.Size;

/** A country. */
@Model(app = "reports", table = "nation")
public record Nation(
        @Id(generated = false) @ColumnName("n_nationkey") long id,
        @ColumnName("n_name") @Size(max = 25) String name,

        @ColumnName("n_regionkey") @ForeignKey(relatedName = "nations")
        Ref<Region> region,

        @ColumnName("n_comment") @Size(max = 152) String comment)
        implements NationModel {}
