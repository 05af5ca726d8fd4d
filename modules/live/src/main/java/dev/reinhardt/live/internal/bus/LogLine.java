package dev.reinhardt.live.internal.bus;

import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;

/** One notice, for the processes that poll. */
@Model(app = "reinhardt_live", table = "reinhardt_live_notice")
public record LogLine(@Id(generated = false) long serialNumber, String content) {}
