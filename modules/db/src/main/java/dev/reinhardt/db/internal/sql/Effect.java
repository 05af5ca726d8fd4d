package dev.reinhardt.db.internal.sql;

import dev.reinhardt.db.schema.Column;
import java.util.List;
import java.util.Map;

/** What a statement of the ORM does to a table. */
public sealed interface Effect {
    String table();

    /** With no rows, their values are not known. */
    record Insert(String table, List<Column> columns, List<List<SqlExpression.Param>> rows) implements Effect {}

    record Update(String table, Map<Column, SqlExpression> values, SqlExpression where) implements Effect {}

    record Delete(String table, SqlExpression where) implements Effect {}
}
