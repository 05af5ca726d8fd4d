package example.site;

import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;

@Model(app = "bench", table = "world")
public record World(@Id int id, int randomNumber) implements WorldModel {}
