package dev.reinhardt.live.internal.presence;

import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Indexed;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.live.Live;
import dev.reinhardt.db.schema.OnDelete;
import jakarta.validation.constraints.Size;

/** Somebody who is in a topic, through one process. */
@Live
@Model(app = "reinhardt_live", table = "reinhardt_live_member")
public record Seat(
        @Id long id,
        @ForeignKey(onDelete = OnDelete.CASCADE) Ref<Host> host,
        @Indexed @Size(max = 200) String topic,
        @Size(max = 200) String name) {}
