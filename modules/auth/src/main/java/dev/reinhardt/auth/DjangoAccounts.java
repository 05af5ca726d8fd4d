package dev.reinhardt.auth;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the users, groups and permissions in the tables of Django. {@code models} are the project's, by which permissions are named. */
record DjangoAccounts(Database db, String userTable, List<ModelType<?>> models, Consumer<String> warnings) {
    record DjangoUser(
            String id,
            String username,
            String email,
            String password,
            boolean isActive,
            boolean isStaff,
            boolean isSuperuser,
            Instant dateJoined,
            @Nullable Instant lastLogin) {}

    record DjangoGroup(long id, String name) {}

    record Permission(String appLabel, String model, String codename) {}

    /** Throws unless the table has the columns of Django's user. */
    void check() {
        var introspector = new Introspector(db);
        var columns = introspector.exists(userTable) ? introspector.columnNames(userTable) : List.<String>of();
        if (!columns.containsAll(List.of(
                "id", "email", "password", "is_active", "is_staff", "is_superuser", "date_joined", "last_login"))) {
            throw new ConfigurationException(
                    "%s has no table %s with the columns of a Django user. Name the database with --database, or the table with --table."
                            .formatted(db, userTable));
        }
    }

    List<DjangoGroup> groups() {
        return db.sql("SELECT id, name FROM auth_group ORDER BY id").list(DjangoGroup.class);
    }

    /** In the order of their keys. A model that logs in by its address has no user name. */
    List<DjangoUser> users(long offset, int limit) {
        var name = new Introspector(db).columnNames(userTable).contains("username")
                ? "COALESCE(username, email)"
                : "email";
        var query =
                "SELECT id, %s AS username, COALESCE(email, '') AS email, password, is_active, is_staff, is_superuser, date_joined, last_login FROM %s ORDER BY id LIMIT %d OFFSET %d"
                        .formatted(name, db.dialect().quoteTable(userTable), limit, offset);
        return db.sql(query).list(DjangoUser.class);
    }

    Set<String> permissionsOf(DjangoGroup group) {
        return permissions("auth_group_permissions", "group_id", group.id);
    }

    Set<String> permissionsOf(DjangoUser user, String column) {
        return permissions(userTable + "_user_permissions", column, user.id);
    }

    List<Long> groupsOf(DjangoUser user, String column) {
        return db.sql(
                        "SELECT group_id FROM %s WHERE %s = ?"
                                .formatted(
                                        db.dialect().quoteTable(userTable + "_groups"),
                                        db.dialect().quote(column)),
                        user.id)
                .list(Long.class);
    }

    /** The column by which the link tables name a user. Django names it after the model. */
    String userColumn() {
        return new Introspector(db)
                .columnNames(userTable + "_groups").stream()
                        .filter(column -> !List.of("id", "group_id").contains(column))
                        .findFirst()
                        .orElseThrow(() -> new ConfigurationException("There is no table " + userTable
                                + "_groups. Name a table of Django users with --table."));
    }

    private Set<String> permissions(String table, String column, Object owner) {
        var query =
                "SELECT app_label, model, codename FROM %s l JOIN auth_permission p ON p.id = l.permission_id JOIN django_content_type t ON t.id = p.content_type_id WHERE l.%s = ?"
                        .formatted(db.dialect().quoteTable(table), db.dialect().quote(column));
        return db.sql(query, owner).list(Permission.class).stream()
                .flatMap(permission -> name(permission).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** That of the model which has the table now. Any other keeps Django's name, unless that is now the name of a right to another adopted table. */
    private Optional<String> name(Permission permission) {
        return models.stream()
                .filter(model -> !permission.appLabel.equals("auth")
                        && model.tableName().equals(permission.appLabel + "_" + permission.model))
                .flatMap(model -> Stream.of(Permissions.Action.values())
                        .filter(action -> permission.codename.equalsIgnoreCase(action + "_" + permission.model))
                        .map(action -> Permissions.of(action, model)))
                .findFirst()
                .or(() -> kept(permission.appLabel + "." + permission.codename));
    }

    private Optional<String> kept(String name) {
        var taken = models.stream()
                .filter(model -> model.isAdopted()
                        && Stream.of(Permissions.Action.values())
                                .anyMatch(
                                        action -> Permissions.of(action, model).equals(name)))
                .findFirst();
        taken.ifPresent(model -> warnings.accept(
                "%s is left out, because it would be a right to the table %s. Give it by hand if that is meant."
                        .formatted(name, model.tableName())));
        return taken.isPresent() ? Optional.empty() : Optional.of(name);
    }
}
