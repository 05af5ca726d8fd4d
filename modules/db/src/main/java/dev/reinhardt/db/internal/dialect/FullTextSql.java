package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SearchTerms;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.FullText;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import java.util.List;

/** How one kind of database makes, drops and asks an index for searching text. The three must agree, so they are in one place. */
abstract sealed class FullTextSql permits SqliteFullText, PostgresFullText, MysqlFullText {
    /** SQL with holes, and what fills them. */
    record Spelled(String template, List<SqlExpression> arguments) {}

    /** The parts of an {@link Op#SEARCH} or {@link Op#SEARCH_RANK}. */
    record Search(
            Constraint.Indexed index,
            List<SearchTerms.Phrase> phrases,
            SqlExpression.Col key,
            List<SqlExpression> columns,
            boolean ranks) {}

    /** Of each text. A longer one could overfill PostgreSQL's tsvector, which fails the row's write, and takes MariaDB minutes. */
    static final int MAX_CHARACTERS = 100_000;

    final Dialect dialect;

    FullTextSql(Dialect dialect) {
        this.dialect = dialect;
    }

    /** The statements that make the index, and fill it from the rows that there are. */
    abstract List<String> create(Table table, Constraint.Indexed index);

    abstract List<String> drop(Table table, Constraint.Indexed index);

    abstract Spelled spell(Search search);

    final Spelled search(SqlExpression.Call call) {
        return spell(new Search(
                call.constant(0, Constraint.Indexed.class),
                call.constant(1, SearchTerms.class).wanted(),
                (SqlExpression.Col) call.argument(2),
                call.arguments().subList(3, call.arguments().size()),
                call.op() == Op.SEARCH_RANK));
    }

    static FullText options(Constraint.Indexed index) {
        return requireNonNull(index.fullText());
    }

    static SqlExpression text(String value) {
        return new SqlExpression.Param(SqlType.TEXT, value);
    }
}
