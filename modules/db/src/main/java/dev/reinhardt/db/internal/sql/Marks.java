package dev.reinhardt.db.internal.sql;

import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import java.util.List;

/** The columns of a table whose rows are deleted softly. */
public final class Marks {
    public static final Column DELETED_AT =
            Column.of("deleted_at", SqlType.INSTANT).nullable();

    /** It ends each unique index, and is NULL in a deleted row, which so clashes with no other. MySQL has no partial index to do that. */
    public static final Column LIVE = Column.of("reinhardt_live", SqlType.INTEGER)
            .nullable()
            .computedAs("CASE WHEN deleted_at IS NULL THEN 1 END");

    private Marks() {}

    public static SqlExpression deletedAt(String table) {
        return new SqlExpression.Col(table, DELETED_AT);
    }

    /** The table with these columns, and with unique indexes that ignore its deleted rows. */
    public static Table addTo(Table table) {
        var constraints = table.constraints().stream()
                .map(each -> each instanceof Constraint.Indexed index && index.unique()
                        ? new Constraint.Indexed(
                                index.name(),
                                Lists.concat(index.columns(), List.of(LIVE.name())),
                                true,
                                index.where(),
                                null,
                                index.shape())
                        : each)
                .toList();
        var added = constraints.equals(table.constraints()) ? List.of(DELETED_AT) : List.of(DELETED_AT, LIVE);
        return new Table(table.name(), Lists.concat(table.columns(), added), constraints, table.model());
    }
}
