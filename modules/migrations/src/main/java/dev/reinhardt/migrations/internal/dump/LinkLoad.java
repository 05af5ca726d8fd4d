package dev.reinhardt.migrations.internal.dump;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Row;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Writes the many-to-many relations of a Django fixture, once all its rows are there. */
record LinkLoad(Database db, Schema schema, boolean keepExisting, Consumer<String> warnings) {
    /** Leaves the row linked to just these, as Django does. Gives the number of links that it added. */
    long write(DjangoFixture.Links links) {
        var model = Row.model(links.table());
        var far = field(model, links.far().column());
        var own = model.objects(db).filter(field(model, links.near().column()).eq(links.owner()));
        var wanted = new LinkedHashSet<>(present(links));
        if (!keepExisting) {
            own.exclude(far.in(wanted)).delete();
        }
        own.select(far).list().forEach(wanted::remove);
        var blank = Row.blank(links.table()).with(links.near().column(), links.owner());
        return model.objects(db)
                .createAll(wanted.stream()
                        .map(key -> blank.with(links.far().column(), key))
                        .toList())
                .size();
    }

    /** Django makes its permissions when it migrates, so a fixture refers to them and seldom has them. */
    private List<Object> present(DjangoFixture.Links links) {
        if (!links.far().table().equals("auth_permission")) {
            return links.keys();
        }
        var permissions = Row.model(schema.table(links.far().table()));
        var key = field(permissions, links.far().key());
        var found =
                permissions.objects(db).filter(key.in(links.keys())).select(key).list();
        if (found.size() < Set.copyOf(links.keys()).size()) {
            warnings.accept(
                    "Some rows of %s are left out, because auth_permission lacks their permissions. Dump auth.permission and contenttypes too."
                            .formatted(links.table().name()));
        }
        return found;
    }

    @SuppressWarnings("unchecked") // Every field of a row's model is of type Object.
    static Expr<Row, Object> field(ModelType<Row> model, String column) {
        return (Expr<Row, Object>) model.field(column).orElseThrow().expr();
    }
}
