package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.internal.dialect.TextCipher;
import dev.reinhardt.db.internal.execution.PoolOptions;
import dev.reinhardt.db.internal.oversight.Dependents;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Settings;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** A project's databases by name. Each connects when it is first asked for. Thread-safe. Whoever creates it closes it. */
public final class Databases implements AutoCloseable {
    /** The name of the database that is injected as {@link Database}. */
    public static final String DEFAULT = "default";

    private final Map<String, DatabaseSettings> settings;
    private final Function<DatabaseSettings, Database> opener;
    private final Map<String, Database> open = new ConcurrentHashMap<>();

    private volatile Consumer<Database> onOpen = _ -> {};

    private Databases(Settings all, Signals signals, Clock clock, Dependents dependents) {
        this.settings = new HashMap<>(all.get(CoreSettings.class).databases());
        this.settings.computeIfAbsent(DEFAULT, _ -> DatabaseSettings.fromUrl("sqlite:db.sqlite3"));
        var cipher = new TextCipher(all.get(CoreSettings.class).encryptionKeys());
        this.opener = one -> new Database(
                one,
                all.directory(),
                new PoolOptions(one.poolSize(), null),
                signals,
                clock,
                cipher,
                one.replicas().stream()
                        .<Supplier<Database>>map(name -> () -> get(name))
                        .toList(),
                dependents);
    }

    @Internal
    public static Databases create(Settings settings, Signals signals, Clock clock) {
        return create(settings, signals, clock, List::of);
    }

    @Internal
    public static Databases create(
            Settings settings, Signals signals, Clock clock, Supplier<List<ModelType<?>>> models) {
        return new Databases(settings, signals, clock, new Dependents(models));
    }

    /** Throws a {@link ConfigurationException} if the name is unknown or the database cannot be reached. */
    public Database get(String name) {
        return open.computeIfAbsent(name, _ -> {
            var db = opener.apply(settings(name));
            onOpen.accept(db);
            return db;
        });
    }

    @Internal
    public DatabaseSettings settings(String name) {
        var found = settings.get(name);
        if (found == null) {
            throw new ConfigurationException("There is no database \"%1$s\".%2$s Add [databases.%1$s] to the settings."
                    .formatted(name, Names.didYouMean(name, settings.keySet())));
        }
        return found;
    }

    /** The names of all that are no replicas. */
    @Internal
    public List<String> primaries() {
        return settings.keySet().stream()
                .filter(name -> settings.values().stream()
                        .noneMatch(other -> other.replicas().contains(name)))
                .sorted()
                .toList();
    }

    /** The project's database, if it has no other to write to and has connected. */
    @Internal
    public Optional<Database> sole() {
        return Optional.ofNullable(open.get(DEFAULT)).filter(_ -> primaries().size() == 1);
    }

    /** Gives the action each database that has connected, and each that connects later. It replaces an earlier action. */
    @Internal
    public void onEach(Consumer<Database> action) {
        onOpen = action;
        open.values().forEach(action);
    }

    /** The databases that have connected so far. */
    @Internal
    public List<Database> opened() {
        return List.copyOf(open.values());
    }

    @Override
    public void close() {
        open.values().forEach(Database::close);
    }
}
