package example.conduit;

import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Indexed;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.schema.OnDelete;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

/** One tag of one article. Their keys keep the order in which they were given. */
@Model(app = "conduit")
public record Tag(
        @Id long id,

        @ForeignKey(relatedName = "tags", onDelete = OnDelete.CASCADE)
        Ref<Article> article,

        @Indexed @NotBlank @Size(max = 100) String name) {}
