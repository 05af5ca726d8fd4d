package example.site;

import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;

@Model(app = "bench", table = "article")
public record Article(
        @Id long id,
        String title,
        @ForeignKey(relatedName = "articles") Ref<Author> author) {}
