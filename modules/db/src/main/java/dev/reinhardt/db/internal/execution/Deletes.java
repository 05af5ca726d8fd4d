package dev.reinhardt.db.internal.execution;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.internal.dialect.SqliteDialect;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Table;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Deletes rows with the same outcome on every database. SQLite checks foreign keys when the whole statement has run. The others
 * check while they cascade, so they may refuse for the sake of a row that was about to go too, and MySQL follows only 15
 * levels. After such a refusal, the rows are deleted one level at a time. Thread-safe.
 */
public final class Deletes {
    private final Executor executor;

    /** For each table that has been deleted from in a transaction. It saves the others the cost of a savepoint. */
    private final Map<String, Boolean> orderMatters = new ConcurrentHashMap<>();

    Deletes(Executor executor) {
        this.executor = executor;
    }

    /** Gives the number of the table's own rows that matched. */
    public long run(Table table, SqlExpression where) {
        var statement = executor.writer().delete(table, where);
        var transactions = executor.transactions();
        boolean nested = transactions.isOpen();
        if (executor.dialect() instanceof SqliteDialect || (nested && !orderMatters(table))) {
            return executor.update(statement);
        }
        try {
            return nested ? transactions.run(null, () -> executor.update(statement)) : executor.update(statement);
        } catch (ConstraintException | DatabaseException e) {
            var graph = mayComeFromOrder(e) ? graph(table) : null;
            if (graph == null || !graph.orderMatters()) {
                throw e;
            }
            return transactions.run(
                    null,
                    () -> executor.writing(
                            List.of(statement),
                            () -> new OrderedDelete(executor, graph).run(table, where),
                            (count, _) -> count));
        }
    }

    private boolean orderMatters(Table table) {
        var known = orderMatters.get(table.name());
        if (known == null) {
            known = graph(table).orderMatters();
            orderMatters.put(table.name(), known);
        }
        return known;
    }

    private CascadeGraph graph(Table table) {
        return executor.jdbc(connection -> CascadeGraph.read(connection, table.name()));
    }

    private boolean mayComeFromOrder(RuntimeException failure) {
        return failure instanceof ConstraintException refusal
                ? refusal.rule() == ConstraintException.Rule.FOREIGN_KEY
                : failure.getCause() instanceof SQLException error
                        && executor.dialect().isTooDeep(error);
    }
}
