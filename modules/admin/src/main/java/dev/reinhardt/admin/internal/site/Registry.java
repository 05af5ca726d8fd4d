package dev.reinhardt.admin.internal.site;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.admin.AdminSettings;
import dev.reinhardt.admin.internal.form.Choices;
import dev.reinhardt.admin.internal.home.Panel;
import dev.reinhardt.core.Html;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.http.Request;
import dev.reinhardt.tasks.internal.OccasionalTasks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The models and pages that an {@code Admin} was given. It is only read once the admin has started. */
public final class Registry {
    /** A page of a project's own. */
    public record Page(String path, String title, String permission, Function<Request, Html> content) {}

    public final AdminSettings settings;
    final Optional<BrowsedDatabase> browsed;
    final Asset style;
    final Asset script = Asset.script();
    public final List<ModelType<?>> models;
    public final SequencedMap<ModelType<?>, ModelOptions<?>> registered = new LinkedHashMap<>();
    public final List<Page> pages = new ArrayList<>();
    public final List<Panel> panels = new ArrayList<>();
    public final boolean hasTasks;

    /** Also those that only a relation leads to. */
    private final Map<ModelType<?>, ModelOptions<?>> all = new HashMap<>();

    public Registry(Injector in) {
        var installed = in.get(Installed.class);
        settings = in.get(AdminSettings.class);
        style = Asset.style(settings.color());
        browsed = installed.all(BrowsedDatabase.class).stream().findFirst();
        hasTasks = OccasionalTasks.areNotAll(installed);
        models = installed.all(Part.class).stream()
                .<ModelType<?>>mapMulti((part, found) -> {
                    if (part instanceof ModelType<?> model) {
                        found.accept(model);
                    }
                })
                .distinct()
                .toList();
    }

    /** Ends the registering. A form that could never be saved stops the start. */
    public void complete() {
        models.forEach(model -> all.putIfAbsent(model, new ModelOptions<>(model)));
        if (browsed.filter(database -> !database.isWritable()).isPresent()) {
            all.values().forEach(ModelOptions::denyWrites);
        }
        registered.values().forEach(options -> options.check(this));
    }

    public <M> ModelOptions<M> register(ModelType<M> model) {
        if (!models.contains(model)) {
            throw new ConfigurationException(
                    model + " is not one of this project's models. Add its app to @Project(apps = ...).");
        }
        var options = new ModelOptions<>(model);
        registered.put(model, options);
        var earlier = all.put(model, options);
        if (earlier != null) {
            keepOwnControls(earlier, options);
        }
        return options;
    }

    /** Or a password would be stored as it was typed. */
    @SuppressWarnings("unchecked") // Both are of one model.
    private static <M> void keepOwnControls(ModelOptions<?> earlier, ModelOptions<M> options) {
        options.ownControls.putAll(((ModelOptions<M>) earlier).ownControls);
    }

    @SuppressWarnings("unchecked") // Each is stored under its own model.
    public <M> ModelOptions<M> options(ModelType<M> model) {
        return (ModelOptions<M>) requireNonNullElse(all.get(model), new ModelOptions<>(model));
    }

    /** The registered models, their inlines, and those that their relations lead to. */
    public List<ModelType<?>> reachable() {
        return registered.values().stream()
                .flatMap(options -> Stream.<ModelType<?>>concat(
                        Stream.of(options.model),
                        options.inlines.stream().map(inline -> inline.parent().model())))
                .flatMap(model -> Stream.<ModelType<?>>concat(
                        Stream.of(model),
                        Stream.<ModelComponent<?>>concat(model.fields().stream(), model.manyFields().stream())
                                .flatMap(component -> Choices.target(component).stream())))
                .distinct()
                .sorted(Comparator.comparing(ModelType::toString))
                .toList();
    }

    /** Whether it is registered, or edited inline. */
    public boolean manages(ModelType<?> model) {
        return hasPages(model)
                || registered.values().stream()
                        .flatMap(options -> options.inlines.stream())
                        .anyMatch(inline -> inline.parent().model().equals(model));
    }

    /** Whether it shows only the rows of a {@link BrowsedDatabase}. */
    public boolean isBrowsing() {
        return browsed.isPresent();
    }

    public boolean hasPages(ModelType<?> model) {
        return registered.containsKey(model);
    }
}
