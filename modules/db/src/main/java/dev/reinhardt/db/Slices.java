package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a query set a slice at a time, each from where the last one ended. */
final class Slices<M> {
    private static final int BATCH = 1000;

    private final QuerySet<M> set;
    private final Database db;
    private final Select select;

    Slices(QuerySet<M> set) {
        this.set = set;
        this.db = set.db;
        this.select = set.select;
    }

    /** Every row, but for those that are inserted meanwhile with a key that counts up. */
    Stream<M> all() {
        // Neither can be read again from the keys alone.
        if (select.isSliced()
                && (!select.joins().isEmpty()
                        || select.order().stream().anyMatch(sort -> sort.node().hasWindow()))) {
            return set.list().stream();
        }
        var whole = select.isSliced()
                ? set.with(Select.from(select.source(), select.columns())
                        .and(set.where())
                        .withOrder(select.order())
                        .withLock(select.lock()))
                : set;
        var rows = set.model().key().column().isSerial() ? whole.filter(upToTheNewest()) : whole;
        return Stream.iterate(
                        Optional.of(rows.slice(List.of(), false, BATCH)),
                        Optional::isPresent,
                        page -> page.filter(Slice::more).map(full -> rows.slice(full.last(), false, BATCH)))
                .flatMap(page -> page.orElseThrow().rows().stream());
    }

    private Condition<M> upToTheNewest() {
        var key = select.columns().getFirst();
        var greatest = Select.from(select.source(), List.of(SqlExpression.call(Op.MAX, SqlType.BIGINT, key)));
        long last = db.executor()
                .query(set.statement(greatest), row -> row.getLong(1))
                .getFirst();
        return new Condition<>(SqlExpression.test(Op.LTE, key, new SqlExpression.Param(SqlType.BIGINT, last)));
    }

    Slice<M> slice(List<@Nullable String> position, boolean backward, int size) {
        var order = set.unsliced("slice").inRowOrder().order().stream()
                .map(sort -> new Select.Sort(sort.node(), sort.descending() != backward))
                .toList();
        // MySQL uses no index for a comparison of rows.
        var query = (position.isEmpty()
                        ? select
                        : select.and(Keyset.after(order, position, db.engine() != Engine.MYSQL)))
                .withOrder(order)
                .limited(size + 1L);
        var plan = set.plan();
        var positions = new ArrayList<List<@Nullable String>>();
        var columns = Lists.concat(order.stream().map(Select.Sort::node).toList(), plan.columns());
        List<Loads.Draft> drafts = db.executor().query(set.statement(query.withColumns(columns)), row -> {
            positions.add(position(row, order));
            return requireNonNull(plan.read(db.dialect(), row, order.size() + 1));
        });
        int count = Math.min(size, drafts.size());
        var rows = plan.finish(db, drafts.subList(0, count));
        return count == 0
                ? new Slice<>(rows, List.of(), List.of(), false)
                : new Slice<>(
                        backward ? rows.reversed() : rows,
                        positions.get(backward ? count - 1 : 0),
                        positions.get(backward ? 0 : count - 1),
                        drafts.size() > size);
    }

    private List<@Nullable String> position(ResultSet row, List<Select.Sort> order) throws SQLException {
        var values = new ArrayList<@Nullable String>();
        for (var sort : order) {
            var value = db.dialect().read(row, values.size() + 1, sort.node());
            values.add(value == null ? null : Values.format(value));
        }
        return values;
    }
}
