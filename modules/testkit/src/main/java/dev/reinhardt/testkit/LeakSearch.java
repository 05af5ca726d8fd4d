package dev.reinhardt.testkit;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Installed;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.http.Dispatcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Looks for a text on every page that one client can GET. Not thread-safe. */
final class LeakSearch {
    private static final int MAX_REQUESTS = 5000;
    private static final int KEYS_OF_A_MODEL = 10;
    private static final Pattern PARAMETER = Pattern.compile("\\{[^}]*}");
    private static final Pattern LINK = Pattern.compile("href=\"(/(?!/)[^\"#]*)");

    private final TestApp app;
    private final TestClient client;
    private final String text;
    private final Set<String> keys = new LinkedHashSet<>();
    private final Set<String> seen = new HashSet<>();
    private final Deque<String> waiting = new ArrayDeque<>();

    LeakSearch(TestApp app, TestClient client, String text) {
        this.app = app;
        this.client = client;
        this.text = text;
    }

    void run() {
        Viewers.unrestricted(() -> ModelType.allOf(app.get(Installed.class)).stream()
                .filter(model -> model.safeguards().isProtected())
                .forEach(this::collectKeys));
        if (keys.isEmpty()) {
            throw new AssertionError(
                    "No row with a policy has the text \"%s\", so no page could show it. Create one first."
                            .formatted(text));
        }
        app.get(Dispatcher.class).routes().stream()
                .filter(route -> route.method().equals("GET"))
                .forEach(route -> fill(route.path()));
        var leaks = new ArrayList<String>();
        for (var target = waiting.poll(); target != null; target = waiting.poll()) {
            var body = client.get(target).text();
            if (body.contains(text) || body.contains(Escape.html(text))) {
                leaks.add(target);
            }
            LINK.matcher(body).results().forEach(link -> visit(link.group(1).replace("&amp;", "&")));
        }
        if (!leaks.isEmpty()) {
            throw new AssertionError("\"%s\" is shown by: %s".formatted(text, String.join(", ", leaks)));
        }
    }

    /** The rows that have the text, and then those that belong to them, whose pages may show it too. */
    private <M> void collectKeys(ModelType<M> model) {
        var rows = model.safeguards().deletesSoftly() ? model.objects(app.db()).withDeleted() : model.objects(app.db());
        var all = rows.limit(10_000).list();
        all.stream()
                .filter(row -> hasText(model, row))
                .limit(KEYS_OF_A_MODEL)
                .forEach(row -> keys.add(key(model.key(), row)));
        for (var reference : model.safeguards().guardedReferences()) {
            rows.with(reference).limit(10_000).list().stream()
                    .filter(row -> leadsToText(reference, row))
                    .limit(KEYS_OF_A_MODEL)
                    .forEach(row -> keys.add(key(model.key(), row)));
        }
    }

    private <M, R> boolean leadsToText(RefField<M, R, ?> reference, M row) {
        var ref = reference.refIn(row);
        return ref != null && ref.isLoaded() && hasText(reference.target(), ref.get());
    }

    private <M> boolean hasText(ModelType<M> model, M row) {
        return model.fields().stream()
                .anyMatch(field -> String.valueOf(field.get(row)).contains(text));
    }

    private static <M, K> String key(Field<M, K> key, M row) {
        return key.format(requireNonNull(key.get(row)));
    }

    private void fill(String path) {
        var parameter = PARAMETER.matcher(path);
        if (parameter.find()) {
            keys.forEach(key ->
                    fill(path.substring(0, parameter.start()) + Escape.url(key) + path.substring(parameter.end())));
        } else {
            visit(path);
        }
    }

    /** Of the links that differ only in their query, one of each set of names is enough. */
    private void visit(String target) {
        if (seen.add(target.replaceAll("=[^&]*", ""))) {
            waiting.add(target);
        }
        if (seen.size() > MAX_REQUESTS) {
            throw new AssertionError("There are more than 5,000 pages to look at. Use fewer rows in this test.");
        }
    }
}
