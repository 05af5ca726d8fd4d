package dev.reinhardt.live.internal.bus;

import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import jakarta.validation.constraints.Size;

/** The one row that counts the notices. Its lock makes them commit in the order of their numbers, so a reader skips none. */
@Model(app = "reinhardt_live", table = "reinhardt_live_head")
public record LogHead(@Id @Size(max = 16) String name, long latest) {}
