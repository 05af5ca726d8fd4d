package dev.reinhardt.auth;

import dev.reinhardt.auth.internal.Devices;
import dev.reinhardt.cache.Store;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.core.internal.json.JsonForms;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.db.internal.changes.Pins;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.http.Request;
import dev.reinhardt.middleware.session.Session;
import dev.reinhardt.middleware.session.SessionSettings;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/**
 * The sessions of each account, where {@code accounts.session_list} is on. A session lasts only while it is in its account's list, so one that
 * lives in a cookie can be ended too.
 */
record SessionList(
        boolean isOn, Store store, SessionSettings settings, Accounts accounts, Clock clock, Supplier<Database> db) {
    private static final String ID = "_auth_entry";
    /** What live queries know the lists by, as if they were a table. */
    private static final String LISTS = "#session lists";

    private static final int FORMAT = 1;
    private static final int MAX_SESSIONS = 50;
    private static final Duration GRAIN = Duration.ofMinutes(5);
    private static final JsonMapper JSON = JsonForms.storing().build();

    /** {@code password} tells which password it began under, since a new one ends it. */
    record Entry(String id, String password, String device, String address, Instant began, Instant seen) {}

    /** Once it is {@code closed}, a session from before the list was turned on can no longer join it. */
    record Stored(int format, boolean closed, List<Entry> entries) {}

    /** Whether the request's session goes on. It notes the visit. */
    boolean admits(Request request, Account account) {
        if (!isOn) {
            return true;
        }
        Optional.ofNullable(Observation.current()).ifPresent(run -> run.read(LISTS, listOf(account)));
        var stored = read(store.get(accounts.keyOf(account)));
        var id = idOf(request).orElse(null);
        if (id == null) {
            if (!stored.closed) {
                // Requests that arrive together have the same cookie, and so make one entry.
                add(
                        request,
                        account,
                        Digests.hex(request.cookies().get(settings.cookieName()).orElse("")));
            }
            return !stored.closed;
        }
        var entry = stored.entries.stream().filter(each -> each.id.equals(id)).findFirst();
        if (entry.filter(found -> found.seen.plus(GRAIN).isBefore(clock.instant()))
                .isPresent()) {
            change(
                    account,
                    false,
                    all -> all.map(each -> each.id.equals(id) ? entry(request, account, id, each.began) : each));
        }
        return entry.isPresent();
    }

    void begin(Request request, Account account) {
        if (isOn) {
            add(request, account, Tokens.random(16));
        }
    }

    /** The one that was seen last comes first. */
    List<Entry> of(Account account) {
        return live(account, read(store.get(accounts.keyOf(account))).entries.stream());
    }

    Optional<String> idOf(Request request) {
        return Session.of(request).get(ID, String.class);
    }

    void end(Account account, Predicate<String> ids) {
        change(account, true, all -> all.filter(entry -> !ids.test(entry.id)));
        db.get().executor().announcer().ifPresent(announcer -> announcer.announceUnstored(LISTS, listOf(account)));
    }

    private Pins listOf(Account account) {
        var pins = new Pins();
        pins.narrow(Column.of("account", SqlType.TEXT), List.of(accounts.keyOf(account)));
        return pins;
    }

    void leave(Request request, Account account) {
        if (isOn) {
            idOf(request).ifPresent(id -> change(account, false, all -> all.filter(entry -> !entry.id.equals(id))));
        }
    }

    private void add(Request request, Account account, String id) {
        var replaced = List.of(id, idOf(request).orElse(""));
        change(
                account,
                false,
                all -> Stream.concat(
                        Stream.of(entry(request, account, id, clock.instant())),
                        all.filter(entry -> !replaced.contains(entry.id))));
        Session.of(request).put(ID, id);
    }

    private Entry entry(Request request, Account account, String id, Instant began) {
        return new Entry(
                id,
                password(account),
                Devices.of(request),
                request.clientAddress().getHostAddress(),
                began,
                clock.instant());
    }

    /** The account may have been read before its password changed, so a write keeps the entries of every password. */
    private void change(Account account, boolean close, UnaryOperator<Stream<Entry>> edit) {
        var key = accounts.keyOf(account);
        while (true) {
            var bytes = store.get(key);
            var stored = read(bytes);
            var entries = edit.apply(stored.entries.stream())
                    .sorted(Comparator.comparing(Entry::seen).reversed())
                    .limit(MAX_SESSIONS)
                    .toList();
            if (store.swap(
                    key,
                    bytes.orElse(null),
                    JSON.writeValueAsBytes(new Stored(FORMAT, close || stored.closed, entries)),
                    settings.maxAge().plus(GRAIN))) {
                return;
            }
        }
    }

    private List<Entry> live(Account account, Stream<Entry> entries) {
        var oldest = clock.instant().minus(settings.maxAge()).minus(GRAIN);
        return entries.filter(entry -> entry.password.equals(password(account)) && entry.seen.isAfter(oldest))
                .toList();
    }

    private static String password(Account account) {
        return Digests.hex(account.passwordHash()).substring(0, 16);
    }

    private static Stored read(Optional<byte[]> bytes) {
        return bytes.map(found -> JSON.readValue(found, Stored.class)).orElse(new Stored(FORMAT, false, List.of()));
    }
}
