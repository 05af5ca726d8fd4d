package example.site;

import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;

@Model(app = "bench", table = "author")
public record Author(@Id long id, String name) implements AuthorModel {}
