package dev.reinhardt.cache;

import dev.reinhardt.db.Id;
import dev.reinhardt.db.Indexed;
import dev.reinhardt.db.Model;
import jakarta.validation.constraints.Size;
import java.time.Instant;

/** A value of a store on the database. Its key is a hash, so a copy of the table gives nobody a session. */
@Model(app = "reinhardt", table = "reinhardt_store")
@SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
record StoreEntry(
        @Id @Size(max = 64) String digest,
        byte[] content,
        @Indexed Instant expires) {}
