package dev.reinhardt.migrations.internal.state;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.Steps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tables that a run of migrations leaves behind. Immutable. */
public record Schema(SortedMap<String, Table> tables) {
    public static final Schema EMPTY = new Schema(new TreeMap<>());

    public static Schema of(Collection<Table> tables) {
        var schema = EMPTY;
        for (var table : tables) {
            schema = schema.add(table);
        }
        return schema;
    }

    public boolean has(String name) {
        return tables.containsKey(name);
    }

    public Table table(String name) {
        var table = tables.get(name);
        if (table == null) {
            throw new ConfigurationException("There is no table \"%s\" at this point.%s"
                    .formatted(name, Names.didYouMean(name, tables.keySet())));
        }
        return table;
    }

    Constraint constraint(String table, String name) {
        return table(table)
                .findConstraint(name)
                .orElseThrow(() -> new ConfigurationException(
                        "The table %s has no constraint \"%s\" at this point.".formatted(table, name)));
    }

    public Schema after(Migration migration) {
        try {
            return after(migration.steps());
        } catch (ConfigurationException e) {
            throw new ConfigurationException(
                    "The migration %s does not fit those before it. %s".formatted(migration, e.getMessage()), e);
        }
    }

    public Schema after(List<? extends Step> steps) {
        var schema = this;
        for (var step : steps) {
            schema = schema.after(step);
        }
        return schema;
    }

    public Schema after(Step step) {
        return switch (step) {
            case Step.CreateTable create -> add(create.definition());
            case Step.DropTable drop -> without(drop.table());
            case Step.RenameTable rename -> renameTable(rename);
            case Step.AddColumn add -> columns(add.table(), columns -> columns.add(add.column()));
            case Step.DropColumn drop -> dropColumn(drop);
            case Step.RenameColumn rename -> renameColumn(rename);
            case Step.AlterColumn alter ->
                columns(
                        alter.table(),
                        columns -> columns.set(
                                columns.indexOf(table(alter.table())
                                        .column(alter.column().name())),
                                alter.column()));
            case Step.AddConstraint add -> {
                add.constraint().columns().forEach(table(add.table())::column);
                yield constraints(add.table(), constraints -> constraints.add(add.constraint()));
            }
            case Step.DropConstraint drop ->
                constraints(drop.table(), constraints -> constraints.remove(constraint(drop.table(), drop.name())));
            case Step.RenameConstraint rename ->
                after(List.of(
                        new Step.DropConstraint(rename.table(), rename.name()),
                        Steps.addConstraint(
                                rename.table(),
                                constraint(rename.table(), rename.name()).withName(rename.to()))));
            case Step.RunSql _, Step.RunJava _ -> this;
        };
    }

    /** The step that undoes one which starts from this schema. Dropped tables and columns come back empty. */
    public Optional<Step> inverse(Step step) {
        return Optional.ofNullable(
                switch (step) {
                    case Step.CreateTable create -> Steps.dropTable(create.table());
                    case Step.DropTable drop -> new Step.CreateTable(table(drop.table()));
                    case Step.RenameTable rename ->
                        new Step.RenameTable(rename.to(), rename.table(), rename.toModel(), rename.fromModel());
                    case Step.AddColumn add ->
                        Steps.dropColumn(add.table(), add.column().name());
                    case Step.DropColumn drop ->
                        new Step.AddColumn(
                                drop.table(),
                                table(drop.table()).column(drop.column()),
                                filler(table(drop.table()).column(drop.column())));
                    case Step.RenameColumn rename -> Steps.renameColumn(rename.table(), rename.to(), rename.column());
                    case Step.AlterColumn alter -> {
                        var earlier = table(alter.table()).column(alter.column().name());
                        yield new Step.AlterColumn(
                                alter.table(),
                                earlier,
                                alter.column().isNullable() ? filler(earlier) : null,
                                false,
                                undoing(alter, earlier));
                    }
                    case Step.AddConstraint add ->
                        Steps.dropConstraint(add.table(), add.constraint().name());
                    case Step.DropConstraint drop ->
                        Steps.addConstraint(drop.table(), constraint(drop.table(), drop.name()));
                    case Step.RenameConstraint rename ->
                        Steps.renameConstraint(rename.table(), rename.to(), rename.name());
                    case Step.RunSql sql ->
                        sql.backward() == null ? null : new Step.RunSql(sql.backward(), null, sql.engines());
                    case Step.RunJava java ->
                        java.backward() == null
                                ? null
                                : new Step.RunJava(java.description(), java.backward(), null, java.engines());
                });
    }

    /** The tables, each after those that it refers to, as far as cycles allow. */
    public static List<Table> inDependencyOrder(Collection<Table> tables) {
        var ordered = new ArrayList<Table>();
        var waiting = new ArrayList<>(tables);
        while (!waiting.isEmpty()) {
            var names = waiting.stream().map(Table::name).collect(Collectors.toSet());
            BiPredicate<Table, Boolean> free =
                    (table, onlyRequired) -> table.constraints(Constraint.References.class).stream()
                            .noneMatch(key -> names.contains(key.table())
                                    && !key.table().equals(table.name())
                                    && !(onlyRequired && canBeEmptied(table, key)));
            var next = waiting.stream()
                    .filter(table -> free.test(table, false))
                    .findFirst()
                    .or(() -> waiting.stream()
                            .filter(table -> free.test(table, true))
                            .findFirst())
                    .orElse(waiting.getFirst());
            waiting.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    /** A check that names the reference may need it. */
    public static boolean canBeEmptied(Table table, Constraint.References key) {
        return table.column(key.column()).isNullable()
                && table.constraints(Constraint.Checked.class).stream()
                        .noneMatch(check -> check.mentions(key.column()));
    }

    /** A constant that was renamed gets its name back. One that was merged into another stays so, and one that was added must be unused. */
    private static List<Step.Replacement> undoing(Step.AlterColumn alter, Column earlier) {
        var back = new LinkedHashMap<String, Step.Replacement>();
        for (var replacement : alter.replacements()) {
            var by = replacement.by();
            if (by != null && !replacement.isRefusal() && !earlier.codes().containsKey(by)) {
                back.putIfAbsent(by, new Step.Replacement(by, replacement.constant()));
            }
        }
        alter.column().codes().keySet().stream()
                .filter(name ->
                        !earlier.constants().isEmpty() && !earlier.codes().containsKey(name))
                .forEach(added -> back.putIfAbsent(added, new Step.Replacement(added, added)));
        return List.copyOf(back.values());
    }

    private static @Nullable String filler(Column column) {
        return column.fillsItself() ? null : emptiest(column);
    }

    /** A value that the column's model can read, as text. */
    public static String emptiest(Column column) {
        return column.constants().isEmpty() || column.type().element() != null
                ? Values.zero(column.type())
                : column.codes().firstEntry().getValue();
    }

    /** The same, less the tables of these names that it has. */
    public Schema ignoring(Collection<String> names) {
        var kept = new TreeMap<>(tables);
        kept.keySet().removeAll(names);
        return new Schema(kept);
    }

    private Schema renameTable(Step.RenameTable rename) {
        var old = table(rename.table());
        var model = rename.fromModel().equals(rename.toModel()) ? old.model() : rename.toModel();
        return without(rename.table())
                .add(new Table(rename.to(), old.columns(), old.constraints(), model))
                .retarget(
                        rename.table(),
                        key -> new Constraint.References(
                                key.name(), key.columns(), rename.to(), key.keys(), key.onDelete()));
    }

    private Schema dropColumn(Step.DropColumn drop) {
        table(drop.table()).constraints().stream()
                .filter(constraint -> constraint.needs(drop.column()))
                .findFirst()
                .ifPresent(constraint -> {
                    throw new ConfigurationException("The constraint %s needs the column %s. Drop the constraint first."
                            .formatted(constraint.name(), drop.column()));
                });
        return columns(
                drop.table(), columns -> columns.remove(table(drop.table()).column(drop.column())));
    }

    private Schema renameColumn(Step.RenameColumn rename) {
        var column = table(rename.table()).column(rename.column());
        UnaryOperator<String> renamed = name -> name.equals(rename.column()) ? rename.to() : name;
        return columns(rename.table(), columns -> columns.set(columns.indexOf(column), column.withName(rename.to())))
                .constraints(
                        rename.table(),
                        constraints -> constraints.replaceAll(constraint -> withColumns(constraint, renamed)))
                .retarget(
                        rename.table(),
                        key -> new Constraint.References(
                                key.name(),
                                key.columns(),
                                key.table(),
                                key.keys().stream().map(renamed).toList(),
                                key.onDelete()));
    }

    private static Constraint withColumns(Constraint constraint, UnaryOperator<String> renamed) {
        return switch (constraint) {
            case Constraint.Indexed index -> index.renaming(renamed);
            case Constraint.References key ->
                new Constraint.References(
                        key.name(),
                        key.columns().stream().map(renamed).toList(),
                        key.table(),
                        key.keys(),
                        key.onDelete());
            case Constraint.Checked check -> check;
        };
    }

    private Schema retarget(String target, UnaryOperator<Constraint.References> change) {
        var schema = this;
        for (var name : tables.keySet()) {
            schema = schema.constraints(
                    name,
                    constraints -> constraints.replaceAll(constraint -> constraint instanceof Constraint.References key
                                    && key.table().equals(target)
                            ? change.apply(key)
                            : constraint));
        }
        return schema;
    }

    private Schema columns(String name, Consumer<List<Column>> change) {
        var columns = new ArrayList<>(table(name).columns());
        change.accept(columns);
        return without(name).add(table(name).withColumns(columns));
    }

    private Schema constraints(String name, Consumer<List<Constraint>> change) {
        var constraints = new ArrayList<>(table(name).constraints());
        change.accept(constraints);
        return without(name).add(table(name).withConstraints(constraints));
    }

    private Schema add(Table table) {
        var changed = new TreeMap<>(tables);
        if (changed.put(table.name(), table) != null) {
            throw new ConfigurationException("There are two tables named %s. Rename one.".formatted(table.name()));
        }
        return new Schema(changed);
    }

    private Schema without(String name) {
        var changed = new TreeMap<>(tables);
        changed.remove(table(name).name());
        return new Schema(changed);
    }
}
