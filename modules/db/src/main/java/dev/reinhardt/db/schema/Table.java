package dev.reinhardt.db.schema;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A table, with exactly one key column. Its constraints are in order of name. */
public record Table(String name, List<Column> columns, List<Constraint> constraints) {
    public Table {
        Identifiers.require(name);
        columns = List.copyOf(columns);
        constraints = constraints.stream()
                .sorted(Comparator.comparing(Constraint::name))
                .toList();
        if (columns.stream().filter(Column::isKey).count() != 1) {
            throw new ConfigurationException("The table %s needs exactly one key column.".formatted(name));
        }
        if (columns.stream().map(Column::name).distinct().count() != columns.size()
                || constraints.stream().map(Constraint::name).distinct().count() != constraints.size()) {
            throw new ConfigurationException(
                    "The table %s has two columns, or two constraints, with one name. Rename one.".formatted(name));
        }
    }

    public Column key() {
        return columns.stream().filter(Column::isKey).findFirst().orElseThrow();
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
}
