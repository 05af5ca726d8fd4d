package dev.reinhardt.migrations.internal.state;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.migrations.Migration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A project's migrations, each after those that it needs. Of a squashed migration and those that it replaces, it has either the one or the others. */
public final class MigrationGraph {
    private final Map<String, Migration> byId = new TreeMap<>();
    private final Set<Migration> ordered = new LinkedHashSet<>();

    /** For each migration that is left out, those that stand in for it. */
    private final Map<String, List<String>> standIns = new HashMap<>();

    private final List<Migration> declared;

    public MigrationGraph(List<? extends Migration> migrations) {
        this(migrations, Set.of());
    }

    /** The squashed migrations in {@code expanded} give way to those that they replace. */
    public MigrationGraph(List<? extends Migration> migrations, Set<String> expanded) {
        this.declared = List.copyOf(migrations);
        for (var migration : migrations) {
            if (byId.put(migration.id(), migration) != null) {
                throw new ConfigurationException("Two migrations are named %s. Rename one.".formatted(migration));
            }
        }
        for (var migration : migrations) {
            if (expanded.contains(migration.id())) {
                requireReplaced(migration);
                standIns.put(migration.id(), migration.replaces());
            } else {
                migration.replaces().forEach(id -> replace(id, migration));
            }
        }
        byId.keySet().removeAll(standIns.keySet());
        byId.values().forEach(migration -> visit(migration, new LinkedHashSet<>()));
    }

    private void replace(String id, Migration squashed) {
        var other = standIns.put(id, List.of(squashed.id()));
        if (other != null || id.equals(squashed.id())) {
            throw new ConfigurationException(
                    "%s is replaced twice, or by itself. Remove it from the replaces() of %s.".formatted(id, squashed));
        }
    }

    private void requireReplaced(Migration squashed) {
        var missing =
                squashed.replaces().stream().filter(id -> !byId.containsKey(id)).toList();
        if (!missing.isEmpty()) {
            throw new ConfigurationException(
                    "This database has only some of the migrations that %s replaces, so it needs their files. Restore %s, and run migrate again."
                            .formatted(squashed, String.join(", ", missing)));
        }
    }

    private Stream<String> resolve(String id) {
        var others = standIns.get(id);
        return others == null ? Stream.of(id) : others.stream().flatMap(this::resolve);
    }

    private List<String> after(Migration migration) {
        return migration.after().stream().flatMap(this::resolve).distinct().toList();
    }

    /** Those that it directly comes after. */
    public List<Migration> before(Migration migration) {
        return after(migration).stream().map(id -> requireNonNull(byId.get(id))).toList();
    }

    /** With those that are left out. */
    public List<Migration> declared() {
        return declared;
    }

    /** Whether a migration of this name is in it, or is stood in for. */
    public boolean knows(String id) {
        return byId.containsKey(id) || standIns.containsKey(id);
    }

    /** The highest that an app has used, in a replaced migration too. */
    public int lastNumber(String app) {
        return Stream.concat(byId.keySet().stream(), standIns.keySet().stream())
                .filter(id -> id.startsWith(app + "."))
                .mapToInt(id -> Integer.parseInt(id.substring(app.length() + 1).split("_", 2)[0]))
                .max()
                .orElse(0);
    }

    private void visit(Migration migration, Set<Migration> path) {
        if (ordered.contains(migration)) {
            return;
        }
        if (!path.add(migration)) {
            throw new ConfigurationException(
                    "These migrations each come after the other: %s. Remove one of the dependencies.".formatted(path));
        }
        for (var id : after(migration)) {
            var earlier = byId.get(id);
            if (earlier == null) {
                throw new ConfigurationException(
                        "%s comes after %s, which does not exist. Restore that file, or install its app."
                                .formatted(migration, id));
            }
            visit(earlier, path);
        }
        path.remove(migration);
        ordered.add(migration);
    }

    public List<Migration> all() {
        return List.copyOf(ordered);
    }

    public SortedSet<String> apps() {
        return ordered.stream().map(Migration::app).collect(Collectors.toCollection(TreeSet::new));
    }

    public List<Migration> of(String app) {
        return ordered.stream().filter(migration -> migration.app().equals(app)).toList();
    }

    public List<Migration> require(String app) {
        if (!apps().contains(app)) {
            throw new ConfigurationException(
                    "The app \"%s\" has no migrations.%s".formatted(app, Names.didYouMean(app, apps())));
        }
        return of(app);
    }

    /** The migration whose name starts so. */
    public Migration find(String app, String start) {
        var matches = require(app).stream()
                .filter(migration -> migration.id().startsWith(app + "." + start))
                .toList();
        var exact = byId.get(app + "." + start);
        if (exact == null && matches.size() != 1) {
            throw new ConfigurationException("\"%s\" names %s migration of %s. Choose one of %s."
                    .formatted(start, matches.isEmpty() ? "no" : "more than one", app, of(app)));
        }
        return exact == null ? matches.getFirst() : exact;
    }

    /** An app's latest migrations. There are two when branches have each added one. */
    public List<Migration> leaves(String app) {
        var mine = of(app);
        var earlier = withAncestors(
                mine.stream().flatMap(migration -> before(migration).stream()).toList());
        return mine.stream().filter(migration -> !earlier.contains(migration)).toList();
    }

    public void requireNoConflict() {
        apps().stream()
                .map(this::leaves)
                .filter(leaves -> leaves.size() > 1)
                .findFirst()
                .ifPresent(leaves -> {
                    throw new ConfigurationException(
                            "The migrations %s do not know of each other. Run: manage makemigrations --merge"
                                    .formatted(leaves));
                });
    }

    /** In order. */
    public List<Migration> withAncestors(Collection<Migration> migrations) {
        var ids = migrations.stream().map(Migration::id).collect(Collectors.toCollection(HashSet::new));
        all().reversed().stream()
                .filter(migration -> ids.contains(migration.id()))
                .forEach(migration -> ids.addAll(after(migration)));
        return ordered.stream()
                .filter(migration -> ids.contains(migration.id()))
                .toList();
    }

    /** In order. */
    public List<Migration> withDescendants(Collection<Migration> migrations) {
        var ids = migrations.stream().map(Migration::id).collect(Collectors.toCollection(HashSet::new));
        ordered.stream()
                .filter(migration -> after(migration).stream().anyMatch(ids::contains))
                .forEach(migration -> ids.add(migration.id()));
        return ordered.stream()
                .filter(migration -> ids.contains(migration.id()))
                .toList();
    }

    public static Schema replay(Collection<Migration> migrations) {
        var schema = Schema.EMPTY;
        for (var migration : migrations) {
            schema = schema.after(migration);
        }
        return schema;
    }
}
