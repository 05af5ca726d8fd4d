package dev.reinhardt.auth;

import dev.reinhardt.db.Field;
import dev.reinhardt.migrations.ModelRenamed;
import dev.reinhardt.migrations.Tables;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Gives groups and users the permissions of a renamed model under its new name. It reads and writes only columns that they have always had. */
final class RenamedModels {
    private RenamedModels() {}

    static void follow(ModelRenamed event) {
        var names = new HashMap<String, String>();
        for (var action : Permissions.Action.values()) {
            names.put(Permissions.of(action, event.from()), Permissions.of(action, event.to()));
        }
        rename(event.tables(), Groups.ID, Groups.PERMISSIONS, names);
        rename(event.tables(), Users.ID, Users.PERMISSIONS, names);
    }

    private static <M> void rename(
            Tables tables, Field<M, Long> key, Field<M, Set<String>> permissions, Map<String, String> names) {
        if (!tables.has(key.model().table().name())) {
            return;
        }
        var rows = key.model().objects(tables.db());
        for (var held : rows.filter(permissions.expr().ne(Set.of()))
                .select(key.expr(), permissions.expr(), Map::entry)
                .list()) {
            var renamed = held.getValue().stream()
                    .map(name -> names.getOrDefault(name, name))
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!renamed.equals(held.getValue())) {
                rows.filter(key.expr().eq(held.getKey())).update(permissions.set(renamed));
            }
        }
    }
}
