package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.internal.sql.Marks;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that the builders of one model have been told: its own, and those of the records that it embeds. */
final class ModelDeclaration<M> {
    final Class<M> type;
    final String name;
    final String app;
    final String table;
    /** The leaves. */
    final List<Field<M, ?>> fields = new ArrayList<>();

    final List<Field<M, ?>> groups = new ArrayList<>();
    final List<ManyField<M, ?>> many = new ArrayList<>();
    /** Those of the record itself, in order. */
    final List<ModelComponent<M>> components = new ArrayList<>();

    final List<Supplier<Constraint>> constraints = new ArrayList<>();
    final Map<ModelType.Role, FieldInfo<M, ?>> roles = new EnumMap<>(ModelType.Role.class);
    /** The references that a delete sets to NULL. */
    final Set<FieldInfo<M, ?>> cleared = new HashSet<>();
    /** By the name of a constraint. Complete once {@link #table()} has run. */
    final Map<String, String> messages = new ConcurrentHashMap<>();

    String constants;
    Supplier<List<Order<M>>> order = List::of;
    boolean managed = true;
    boolean readOnly;
    boolean adopted;
    boolean zeroIsKey;
    boolean softDelete;
    boolean live;
    final List<RowGuard.Rule> policies = new ArrayList<>();
    Supplier<List<ModelType<?>>> referrers = List::of;

    /** The fields that history leaves out. Null for a model that keeps none. */
    @Nullable
    List<Field<M, ?>> untracked;

    @Nullable
    Field<M, ?> tenant;

    @Nullable
    Field<M, ?> compositeKey;

    @Nullable
    ModelType<M> built;

    ModelDeclaration(Class<M> type, String name, String app, String table) {
        this.type = type;
        this.name = name;
        this.app = app;
        this.table = table;
        this.constants = name;
    }

    ModelType<M> model() {
        return requireNonNull(built);
    }

    /** That of the next leaf or to-many relation among a row's values. */
    int position() {
        return fields.size() + many.size();
    }

    Table table() {
        var all = new ArrayList<Constraint>(
                constraints.stream().map(Supplier::get).toList());
        for (var field : groups) {
            var group = requireNonNull(FieldInfo.of(field).group);
            group.wholeness(cleared::contains).ifPresent(sql -> {
                var check = new Constraint.Checked(
                        Identifiers.join(List.of(table, Names.snake(field.name()), "whole")), sql);
                messages.put(
                        check.name(),
                        group.isOneOf()
                                ? OneOfField.MESSAGE
                                : Texts.mark("Fill in each part that this needs, or leave them all empty."));
                all.add(check);
            });
        }
        var columns = fields.stream().flatMap(field -> field.columns().stream()).toList();
        var made = new Table(table, columns, all, type.isAnnotationPresent(Model.class) ? app + "." + name : "");
        if (!adopted) {
            Identifiers.requireTable(table);
        }
        return softDelete ? Marks.addTo(made) : made;
    }
}
