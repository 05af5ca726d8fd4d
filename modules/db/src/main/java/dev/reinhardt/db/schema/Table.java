package dev.reinhardt.db.schema;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A table. Its constraints are in order of name.
 *
 * @param name for a table in another schema, {@code schema.table}
 * @param model whose rows it holds, such as {@code shop.Item}; empty if it has no model, or that is not known
 */
public record Table(String name, List<Column> columns, List<Constraint> constraints, String model) {
    public Table {
        Identifiers.requireQuotable(name);
        columns = List.copyOf(columns);
        constraints = constraints.stream()
                .sorted(Comparator.comparing(Constraint::name))
                .toList();
        for (var column : columns) {
            if (column.type().isEncrypted()
                    && columns.stream().anyMatch(other -> other.isComputedFrom(column.name()))) {
                throw new ConfigurationException(
                        "%s.%s is encrypted, so the database can compute nothing from it. Compute that value in Java."
                                .formatted(name, column.name()));
            }
        }
        if (columns.stream().noneMatch(Column::isKey)) {
            throw new ConfigurationException("The table %s needs a key column.".formatted(name));
        }
        if (columns.stream().map(Column::name).distinct().count() != columns.size()
                || constraints.stream().map(Constraint::name).distinct().count() != constraints.size()) {
            throw new ConfigurationException(
                    "The table %s has two columns, or two constraints, with one name. Rename one.".formatted(name));
        }
    }

    public Table(String name, List<Column> columns, List<Constraint> constraints) {
        this(name, columns, constraints, "");
    }

    /** The first of its key columns. */
    public Column key() {
        return keys().getFirst();
    }

    /** The columns of its key, in the table's order. */
    public List<Column> keys() {
        return columns.stream().filter(Column::isKey).toList();
    }

    public Table withColumns(List<Column> changed) {
        return new Table(name, changed, constraints, model);
    }

    public Table withConstraints(List<Constraint> changed) {
        return new Table(name, columns, changed, model);
    }

    public Optional<Column> findColumn(String column) {
        return columns.stream().filter(found -> found.name().equals(column)).findFirst();
    }

    public Column column(String column) {
        return findColumn(column)
                .orElseThrow(() -> new ConfigurationException("The table %s has no column \"%s\".%s"
                        .formatted(
                                name,
                                column,
                                Names.didYouMean(
                                        column,
                                        columns.stream().map(Column::name).toList()))));
    }

    public Optional<Constraint> findConstraint(String constraint) {
        return constraints.stream()
                .filter(found -> found.name().equals(constraint))
                .findFirst();
    }

    public <C extends Constraint> List<C> constraints(Class<C> kind) {
        return constraints.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Its columns, without a key that is only a digest of the others. */
    @Internal
    public List<Column> storedColumns() {
        return columns.stream().filter(column -> !column.isDigest()).toList();
    }

    /** Whether its key is just these columns. */
    @Internal
    public boolean hasKey(List<String> names) {
        return keys().stream()
                .map(Column::name)
                .sorted()
                .toList()
                .equals(names.stream().sorted().toList());
    }
}
