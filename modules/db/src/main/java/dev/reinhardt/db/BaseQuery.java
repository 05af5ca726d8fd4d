package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.db.internal.sql.Aggregates;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** What query sets and projections share: a database and a statement. */
@SuppressWarnings("UnusedTypeParameter")
public abstract sealed class BaseQuery<M> permits Selecting, Projection {
    final Database db;

    /** What its rows are called in a message. */
    final String subject;

    final Select select;

    BaseQuery(Database db, String subject, Select select) {
        this.db = db;
        this.subject = subject;
        this.select = select;
    }

    final Select unsliced(String method) {
        if (select.isSliced()) {
            throw new ConfigurationException(method + " cannot follow limit or offset. Call it before them.");
        }
        return select;
    }

    final Sql statement(Select query) {
        if (query.lock() != Select.Locking.NONE && !db.inTransaction()) {
            throw new ConfigurationException(
                    "forUpdate locks rows until the transaction ends, and none is open. Wrap the code in db.transaction.");
        }
        return db.executor().writer().select(query);
    }

    final long count(Select query) {
        var plain = query.withLock(Select.Locking.NONE);
        var sql = plain.isSliced() || plain.distinct() || plain.having().hasWindow() || plain.isGrouped()
                ? db.executor().writer().count(plain)
                : statement(plain.withColumns(List.of(Aggregates.COUNT_ROWS)));
        return (Long) requireNonNull(
                db.executor().shared(sql, row -> new Object[] {row.getLong(1)}).getFirst()[0]);
    }

    final boolean exists(Select query) {
        return !db.executor()
                .shared(statement(query.limited(1)), _ -> new Object[0])
                .isEmpty();
    }

    final String explain(Select query) {
        var sql = db.executor().writer().select(query).wrap(db.dialect().explain(), "");
        return String.join("\n", db.executor().query(sql, BaseQuery::planLine));
    }

    private static String planLine(ResultSet row) throws SQLException {
        var line = new StringJoiner(" | ");
        for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
            line.add(String.valueOf(row.getString(i)));
        }
        return line.toString();
    }

    final <T> Optional<T> atMostOne(List<T> rows) {
        if (rows.size() > 1) {
            throw new DatabaseException(
                    "More than one %s matches. Narrow the filter, or use first().".formatted(subject), null);
        }
        return rows.isEmpty() ? Optional.empty() : Optional.ofNullable(rows.getFirst());
    }

    final NotFoundException notFound() {
        return new NotFoundException("There is no such " + subject + ".");
    }
}
