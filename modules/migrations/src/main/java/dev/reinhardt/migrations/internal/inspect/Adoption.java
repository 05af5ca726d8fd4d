package dev.reinhardt.migrations.internal.inspect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.TablePrefix;
import dev.reinhardt.db.model.StoredAs;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.migrations.internal.drafting.StepText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The Java source for the tables of an existing database. Making it changes nothing there. Not thread-safe. */
public final class Adoption {
    /**
     * Where the source is to go.
     *
     * @param hasAdmin whether it gets a class that registers the models with the admin
     * @param installed the project's models, among which are the framework's own
     */
    public record Target(String packageName, String app, boolean hasAdmin, List<ModelType<?>> installed) {}

    private static final String LABEL = "dev.reinhardt.forms.Label";

    private final Database db;
    private final Target target;
    private final boolean hasSchemas;
    private final JavaNames types = new JavaNames();
    private final SequencedMap<String, ModelPlan> plans = new TreeMap<>();
    private final SequencedMap<String, String> sources = new TreeMap<>();
    private final Set<String> classNames = new HashSet<>();

    /** The class for each type with constants. */
    private final Map<List<?>, String> enums = new HashMap<>();

    private final SortedMap<String, List<String>> notes = new TreeMap<>();
    private final Set<String> existing = new TreeSet<>();
    private boolean collides;

    private Adoption(Database db, Target target) {
        this.db = db;
        this.target = target;
        this.hasSchemas = Introspector.hasSchemas(db);
    }

    /** Of these tables, or with none, of all but the framework's own. */
    public static Adoption of(Database db, Target target, List<String> tables) {
        var adoption = new Adoption(db, target);
        Viewers.unrestricted(() -> adoption.read(tables));
        adoption.write();
        return adoption;
    }

    /** By the name of the class. */
    public SequencedMap<String, String> sources() {
        return sources;
    }

    public int modelCount() {
        return plans.size();
    }

    /** The text of {@link TablePrefix#FILE}, if the database has another table with the name of one of the framework's. */
    public Optional<String> prefixFile() {
        return collides ? Optional.of(TablePrefix.USUAL) : Optional.empty();
    }

    /** All that was guessed or left out, as lines. */
    public List<String> summary() {
        var lines = new ArrayList<String>();
        long views = plans.values().stream().filter(plan -> plan.table.isView()).count();
        lines.add("Adopted %s and %s.".formatted(counted(plans.size() - views, "table"), counted(views, "view")));
        notes.forEach((table, said) -> said.forEach(note -> lines.add("  " + table + ": " + note)));
        lines.add(1, lines.size() == 1 ? "Nothing was guessed or left out." : "Guessed or left out:");
        return lines.stream().map(line -> line.replaceAll("\\p{Cntrl}", " ")).toList();
    }

    private static String counted(long count, String word) {
        return count + " " + word + (count == 1 ? "" : "s");
    }

    private void read(List<String> wanted) {
        var introspector = new Introspector(db);
        var relations = introspector.catalog.relations().stream()
                .sorted(Comparator.comparing(Catalog.Relation::name))
                .toList();
        relations.forEach(relation -> existing.add(relation.name()));
        wanted.stream().filter(name -> !existing.contains(name)).findFirst().ifPresent(name -> {
            throw new ConfigurationException(
                    "The database has no table \"%s\".%s".formatted(name, Names.didYouMean(name, existing)));
        });
        var ours = ours(introspector);
        var chosen = relations.stream()
                .filter(relation -> wanted.isEmpty() ? !ours.test(relation.name()) : wanted.contains(relation.name()));
        // A table has the first choice of names, and one of the connection's own schema before others.
        for (var relation : chosen.sorted(Comparator.comparing(Catalog.Relation::isView)
                        .thenComparing(each -> each.name().contains(".")))
                .toList()) {
            try {
                if (relation.getsModel()) {
                    plan(introspector, relation);
                } else {
                    notes.put(relation.name(), List.of(relation.note()));
                }
            } catch (ConfigurationException | DatabaseException e) {
                notes.put(
                        relation.name(),
                        List.of("It is left out, because it cannot be read: "
                                + String.valueOf(e.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse("")));
            }
        }
    }

    /** A table with the name of one of the framework's is that one if it has its columns, and another program's if not. */
    private Predicate<String> ours(Introspector introspector) {
        var ours = new HashSet<String>();
        var tables = target.installed.stream()
                .filter(model -> TablePrefix.appliesTo(model.type()))
                .flatMap(model -> model.withLinks().stream())
                .map(ModelType::table);
        for (var own : tables.toList()) {
            for (var found :
                    existing.stream().filter(own.name()::equalsIgnoreCase).toList()) {
                if (introspector
                        .columnNames(found)
                        .containsAll(own.columns().stream().map(Column::name).toList())) {
                    ours.add(found);
                } else {
                    collides = true;
                }
            }
        }
        return name -> ours.contains(name) || name.startsWith("reinhardt_");
    }

    private void plan(Introspector introspector, Catalog.Relation relation) {
        Identifiers.requireQuotable(relation.name());
        db.sql("SELECT 1 FROM " + db.dialect().quoteTable(relation.name()) + " WHERE 1 = 0")
                .list(Integer.class);
        var table = introspector.read(relation, true, existing.contains("django_migrations"));
        if (table.columns().isEmpty()) {
            throw new ConfigurationException("It has no columns.");
        }
        var own = table.name().substring(hasSchemas ? table.name().indexOf('.') + 1 : 0);
        boolean ambiguous = existing.stream()
                .anyMatch(other -> !other.equals(table.name()) && (other.equals(own) || other.endsWith("." + own)));
        var wanted = JavaNames.singular(
                (ambiguous ? table.name() : own).replaceFirst("(?i)^(" + target.app + "|tbl)_(?=.)", ""));
        var name = table.key().size() == 1
                        && table.constraints().stream()
                                .noneMatch(each -> each instanceof Constraint.References key
                                        && key.columns().equals(table.key()))
                ? types.type(wanted, "Model")
                : types.type(wanted, "Model", "Key", "KeyFields");
        classNames.addAll(List.of(name, Names.plural(name)));
        var plan = new ModelPlan(table, name);
        plan.zeroIsKey = table.columns().stream()
                .filter(Column::isSerial)
                .anyMatch(key -> db.sql("SELECT 1 FROM %s WHERE %s = 0"
                                .formatted(
                                        db.dialect().quoteTable(table.name()),
                                        db.dialect().quote(key.name())))
                        .first(Integer.class)
                        .isPresent());
        plans.put(table.name(), plan);
        notes.put(table.name(), table.notes());
    }

    private void write() {
        Relations.complete(plans);
        var columns = new LinkedHashMap<String, Column>();
        plans.values().stream()
                .sorted(Comparator.comparing(plan -> plan.table.isView()))
                .forEach(plan -> plan.parts().stream()
                        .filter(part -> part.reference() == null
                                && !part.columns().getFirst().constants().isEmpty())
                        .forEach(part -> columns.putIfAbsent(
                                enumName(plan, part.columns().getFirst()),
                                part.columns().getFirst())));
        columns.forEach((name, column) -> sources.put(name, enumSource(name, column)));
        plans.values()
                .forEach(plan -> sources.put(
                        plan.name,
                        new ModelSource(plan, file(), column -> enumName(plan, column), hasSchemas).write(target.app)));
        if (target.hasAdmin && !plans.isEmpty()) {
            // A later run for more tables then writes a class of its own.
            boolean again =
                    target.installed.stream().anyMatch(model -> model.app().equals(target.app));
            var name = types.type((again ? plans.firstEntry().getValue().name : Names.pascal(target.app)) + "Admin");
            sources.put(name, adminSource(name));
        }
    }

    /** On PostgreSQL it is named after its type, and on MySQL after its first column. */
    private String enumName(ModelPlan plan, Column column) {
        var type = requireNonNull(column.nativeForm()).type().replaceFirst("\\[]$", "");
        return enums.computeIfAbsent(hasSchemas ? List.of(type) : column.constants(), _ -> {
            var name = types.type(hasSchemas ? JavaNames.pascal(type) : plan.name + JavaNames.singular(column.name()));
            classNames.add(name);
            return name;
        });
    }

    private String enumSource(String name, Column column) {
        var file = file();
        var form = requireNonNull(column.nativeForm());
        var declared = form.type() + form.definition();
        var constants = column.codes().entrySet().stream()
                .sorted(Comparator.comparingInt(
                        constant -> declared.indexOf("'" + constant.getValue().replace("'", "''") + "'")))
                .map(constant -> (target.hasAdmin
                                ? "    @%s(%s)\n".formatted(file.use(LABEL), StepText.quote(constant.getValue()))
                                : "")
                        + (constant.getKey().equals(constant.getValue())
                                ? ""
                                : "    " + file.annotation(StoredAs.class, StepText.quote(constant.getValue())) + "\n")
                        + "    " + constant.getKey())
                .collect(joining(",\n"));
        return file.finish(List.of(), "public enum %s {\n%s\n}".formatted(name, constants));
    }

    private String adminSource(String name) {
        var file = file();
        var lines = plans.values().stream()
                .map(plan -> Names.plural(plan.name))
                .sorted()
                .map("        admin.register(%s.MODEL);\n"::formatted)
                .collect(joining());
        return file.finish(
                List.of(),
                "final class %s implements %s {\n    @Override\n    public void addTo(%s admin) {\n%s    }\n}"
                        .formatted(
                                name,
                                file.use("dev.reinhardt.admin.AdminPart"),
                                file.use("dev.reinhardt.admin.Admin"),
                                lines));
    }

    private SourceFile file() {
        return new SourceFile(target.packageName, classNames::contains);
    }
}
