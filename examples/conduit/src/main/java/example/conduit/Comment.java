package example.conduit;

import dev.reinhardt.db.CreatedAt;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.UpdatedAt;
import dev.reinhardt.db.schema.OnDelete;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;

@Model(app = "conduit")
public record Comment(
        @Id long id,

        @ForeignKey(relatedName = "comments", onDelete = OnDelete.CASCADE)
        Ref<Article> article,

        @ForeignKey(relatedName = "comments") Ref<Member> author,
        @NotBlank String body,
        @CreatedAt Instant createdAt,
        @UpdatedAt Instant updatedAt)
        implements CommentModel {}
