package dev.reinhardt.auth;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tokens for {@code Authorization: Bearer}, which last until they expire or are revoked. Inject it. Thread-safe. */
public final class ApiTokens {
    private final Accounts accounts;
    private final Supplier<Database> db;
    private final Clock clock;

    ApiTokens(Accounts accounts, Supplier<Database> db, Clock clock) {
        this.accounts = accounts;
        this.db = db;
        this.clock = clock;
    }

    /** A new token, which cannot be seen again: only its hash is kept. The name says what it is for. */
    public String issue(Account account, String name) {
        return issue(account, name, (Instant) null);
    }

    public String issue(Account account, String name, Duration lifetime) {
        return issue(account, name, clock.instant().plus(lifetime));
    }

    private String issue(Account account, String name, @Nullable Instant expires) {
        var token = Tokens.random();
        ApiTokenRows.objects(db.get())
                .create(ApiTokenRows.of(Digests.hex(token), accounts.keyOf(account), name, expires));
        return token;
    }

    /** The names of an account's tokens. */
    public List<String> namesOf(Account account) {
        return of(account)
                .orderBy(ApiTokenRows.CREATED.asc())
                .select(ApiTokenRows.NAME)
                .list();
    }

    /** Revokes an account's tokens of one name. */
    public void revoke(Account account, String name) {
        of(account).filter(ApiTokenRows.NAME.eq(name)).delete();
    }

    public void revokeAll(Account account) {
        of(account).delete();
    }

    Optional<Account> accountOf(String token) {
        return ApiTokenRows.objects(db.get())
                .find(Digests.hex(token))
                .filter(found -> found.expires() == null || found.expires().isAfter(clock.instant()))
                .flatMap(found -> accounts.byKey(found.account()))
                .filter(Account::active);
    }

    private QuerySet<ApiToken> of(Account account) {
        return ApiTokenRows.objects(db.get()).filter(ApiTokenRows.ACCOUNT.eq(accounts.keyOf(account)));
    }
}
