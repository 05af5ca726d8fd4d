package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.internal.oversight.LinkChanges;
import dev.reinhardt.db.internal.write.Inserts;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** A many-to-many relation with a link table of its own. */
public final class LinkField<M, R> extends ManyField<M, R> {
    /** A row of the link table. */
    record Link(long id, Ref<?> source, Ref<?> target) {}

    private final RefField<Link, M, Object> source;
    private final RefField<Link, R, Object> target;

    private LinkField(String name, int index, RefField<Link, M, Object> source, RefField<Link, R, Object> target) {
        super(name, index, () -> new ManyPath<>(source, target));
        this.source = source;
        this.target = target;
    }

    /** Describes the link table too. */
    static <M, R> LinkField<M, R> declare(ModelDeclaration<M> declared, String name, Supplier<ModelType<R>> target) {
        var link = new ModelBuilder<>(
                Link.class, declared.name + Names.pascal(name), declared.app, linkTable(declared.table, name));
        link.number("id", Column.of("id", SqlType.BIGINT).key().generated(), Long.class, Converters.none(), Link::id);
        var source = link.<M, Object>reference("source", "source_id", false, declared::model, Link::source);
        var far = link.<R, Object>reference("target", "target_id", false, target, Link::target);
        link.foreignKey("", source, OnDelete.CASCADE)
                .foreignKey("", far, OnDelete.CASCADE)
                .index("", true, "", List.of(source, far))
                .index("", false, "", List.of(far))
                .build(values -> new Link((Long) requireNonNull(values[0]), (Ref<?>) requireNonNull(values[1]), (Ref<?>)
                        requireNonNull(values[2])));
        return new LinkField<>(name, declared.position(), source, far);
    }

    /** It is in the schema of its model's table. */
    private static String linkTable(String table, String name) {
        int start = table.indexOf('.') + 1;
        return table.substring(0, start) + Identifiers.join(List.of(table.substring(start), Names.snake(name)));
    }

    /** Links the rows. One that is linked already stays so, even under a race. */
    public void add(Database db, Referable<M> row, Collection<? extends Referable<R>> related) {
        changing(db, row, () -> insert(db, row, related));
    }

    public void remove(Database db, Referable<M> row, Collection<? extends Referable<R>> related) {
        changing(db, row, () -> links(db, row).filter(target.in(keys(related))).delete());
    }

    /** Leaves the row linked to exactly these, and to any that are hidden from the viewer. With none, it clears the relation. */
    public void set(Database db, Referable<M> row, Collection<? extends Referable<R>> related) {
        changing(db, row, () -> {
            links(db, row).exclude(target.in(keys(related))).delete();
            insert(db, row, related);
        });
    }

    ModelType<?> linkModel() {
        return source.model();
    }

    private void changing(Database db, Referable<M> row, Runnable change) {
        new LinkChanges<>(db, this, row.ref(), source.target()).around(change);
    }

    private void insert(Database db, Referable<M> row, Collection<? extends Referable<R>> related) {
        var links = new Inserts<>(db, source.model());
        // In one order, so that two callers cannot deadlock.
        related.stream()
                .map(Referable::ref)
                .distinct()
                .sorted(Comparator.comparing(ref -> ref.key().toString()))
                .forEach(other -> links.ifAbsent(new Link(0, row.ref(), other), List.of(source.info, target.info)));
    }

    private QuerySet<Link> links(Database db, Referable<M> row) {
        return source.model()
                .objects(db)
                .filter(
                        source.eq(row),
                        new Condition<>(ManyPath.leadsToRow(source)),
                        new Condition<>(ManyPath.leadsToRow(target)));
    }

    private List<Object> keys(Collection<? extends Referable<R>> rows) {
        return rows.stream().map(target::keyOf).toList();
    }
}
