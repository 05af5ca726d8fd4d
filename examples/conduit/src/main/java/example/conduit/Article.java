package example.conduit;

import dev.reinhardt.db.CreatedAt;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.ManyToMany;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.Unique;
import dev.reinhardt.db.UpdatedAt;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;

@Model(app = "conduit")
public record Article(
        @Id long id,
        @ForeignKey(relatedName = "articles") Ref<Member> author,
        @Unique @Size(max = 300) String slug,
        @NotBlank @Size(max = 255) String title,
        @NotBlank String description,
        @NotBlank String body,
        @CreatedAt Instant createdAt,
        @UpdatedAt Instant updatedAt,
        Many<Tag> tags,
        @ManyToMany(relatedName = "favorites") Many<Member> fans)
        implements ArticleModel {}
