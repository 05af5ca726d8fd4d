package dev.reinhardt.live.internal.presence;

import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import jakarta.validation.constraints.Size;
import java.time.Instant;

/** A process that has members, and when it last said that it is alive. */
@Model(app = "reinhardt_live", table = "reinhardt_live_process")
public record Host(@Id @Size(max = 32) String id, Instant seen) {}
