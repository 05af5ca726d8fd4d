package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** SQL that is being written, with its bound values in their order. */
final class SqlBuffer {
    private final StringBuilder text = new StringBuilder();
    private final List<SqlExpression.Param> parameters = new ArrayList<>();

    /** The values that count as one, because they are a list. */
    private int listed;

    boolean hasFragment;

    SqlBuffer append(String sql) {
        text.append(sql);
        return this;
    }

    SqlBuffer append(String sql, int from, int to) {
        text.append(sql, from, to);
        return this;
    }

    SqlBuffer append(SqlBuffer other) {
        text.append(other.text);
        parameters.addAll(other.parameters);
        listed += other.listed;
        hasFragment |= other.hasFragment;
        return this;
    }

    void bind(SqlExpression.Param parameter) {
        text.append('?');
        parameters.add(parameter);
    }

    void bindAll(List<SqlExpression.Param> list) {
        text.append('?').repeat(", ?", list.size() - 1);
        parameters.addAll(list);
        listed += list.size() - 1;
    }

    <T> void each(Collection<T> items, String separator, Consumer<T> action) {
        var before = "";
        for (var item : items) {
            text.append(before);
            action.accept(item);
            before = separator;
        }
    }

    Sql finish() {
        Sql.requireRoom(parameters.size() - listed);
        return new Sql(text.toString(), parameters, false, hasFragment, null);
    }
}
