package example.site;

import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;

@Model(app = "bench", table = "fortune")
public record Fortune(@Id int id, String message) {}
