package dev.reinhardt.admin.internal.site;

import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Store;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.internal.json.JsonForms;
import dev.reinhardt.db.ModelType;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tools.jackson.databind.json.JsonMapper;

/** What one account has chosen for one model's list. It is kept in the database's store. */
public record Preferences(int format, List<String> columns, int pageSize, List<View> views) {
    public static final int MAX_VIEWS = 30;

    private static final Preferences NONE = new Preferences(1, List.of(), 0, List.of());
    private static final Duration KEPT = Duration.ofDays(36_500);
    private static final JsonMapper JSON = JsonForms.storing().build();

    /** A search with its filters, order and columns. */
    public record View(String name, String query) {}

    public static Preferences of(AdminContext context, ModelType<?> model) {
        return read(store(context).get(key(context, model)));
    }

    public static void change(AdminContext context, ModelType<?> model, UnaryOperator<Preferences> change) {
        var key = key(context, model);
        for (boolean stored = false; !stored; ) {
            var before = store(context).get(key);
            stored = store(context)
                    .swap(key, before.orElse(null), JSON.writeValueAsBytes(change.apply(read(before))), KEPT);
        }
    }

    public Preferences withLayout(List<String> chosen, int size) {
        return new Preferences(format, chosen, size, views);
    }

    public Preferences withViews(List<View> changed) {
        return new Preferences(format, columns, pageSize, changed);
    }

    private static Preferences read(Optional<byte[]> stored) {
        return stored.map(bytes -> JSON.readValue(bytes, Preferences.class)).orElse(NONE);
    }

    private static Store store(AdminContext context) {
        return context.get(Stores.class).get(Backend.DATABASE, "admin preferences");
    }

    private static String key(AdminContext context, ModelType<?> model) {
        return context.owner() + " " + model;
    }
}
