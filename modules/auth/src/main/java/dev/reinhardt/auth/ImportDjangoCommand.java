package dev.reinhardt.auth;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Databases;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.policy.Viewers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Copies the accounts of a Django site. What is there already stays as it is, so it can run again. */
@Command(
        name = "importdjango",
        description = "Copies the users, groups and permissions of a Django database into the accounts.")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class ImportDjangoCommand implements Runnable {
    private static final int PAGE = 500;

    private final Injector injector;
    private final Map<Long, Group> groups = new HashMap<>();
    /** The permissions of the groups whose names are taken by others. */
    private final Map<Long, Set<String>> apart = new HashMap<>();

    private long newUsers;
    private long newGroups;
    private long kept;

    @Spec
    CommandSpec spec;

    @Option(
            names = "--database",
            paramLabel = "NAME",
            description = "The database that has Django's tables, if not the default one.")
    String database = Databases.DEFAULT;

    @Option(names = "--table", paramLabel = "TABLE", description = "The table of the users, if not auth_user.")
    String table = "auth_user";

    ImportDjangoCommand(Injector injector) {
        this.injector = injector;
    }

    @Override
    public void run() {
        if (!injector.get(AuthApp.ACCOUNT_MODEL).model().equals(Users.MODEL)) {
            throw new ConfigurationException(
                    "This project has an account model of its own. Copy the rows into it with a data migration.");
        }
        var db = injector.get(Database.class);
        var warnings = new TreeSet<String>();
        var django = new DjangoAccounts(
                injector.get(Databases.class).get(database),
                table,
                ModelType.allOf(injector.get(Installed.class)),
                warnings::add);
        Viewers.unrestricted(() -> {
            django.check();
            db.transaction(() -> copy(django, db));
        });
        warnings.forEach(warning -> print("Warning: " + warning));
        print("Imported users: %d. Imported groups: %d.%s"
                .formatted(
                        newUsers,
                        newGroups,
                        kept == 0 ? "" : " Accounts that exist already, and stay as they are: " + kept + "."));
    }

    private void copy(DjangoAccounts django, Database db) {
        for (var group : django.groups()) {
            var granted = django.permissionsOf(group);
            var found = Groups.objects(db).getOrCreate(Groups.of(group.name().strip(), granted), Groups.NAME);
            if (found.row().permissions().equals(granted)) {
                groups.put(group.id(), found.row());
            } else {
                apart.put(group.id(), granted);
                print("Warning: the group " + group.name()
                        + " exists with other permissions. Its members do not join it, and get theirs one by one.");
            }
            newGroups += found.created() ? 1 : 0;
        }
        var column = django.userColumn();
        // A user keeps its key where it can, so those who cannot come in a second pass.
        for (boolean keepsKey : List.of(true, false)) {
            Stream.iterate(0L, offset -> offset + PAGE)
                    .map(offset -> django.users(offset, PAGE))
                    .takeWhile(page -> !page.isEmpty())
                    .forEach(page -> page.forEach(user -> copy(django, db, user, column, keepsKey)));
        }
    }

    private void copy(
            DjangoAccounts django, Database db, DjangoAccounts.DjangoUser user, String column, boolean keepsKey) {
        var name = AccountRows.normalize(user.username());
        if (Users.objects(db).filter(Users.USERNAME.eq(name)).exists()) {
            kept += keepsKey ? 1 : 0;
            return;
        }
        long key = keepsKey && user.id().matches("\\d{1,18}") ? Long.parseLong(user.id()) : 0;
        if (keepsKey && (key == 0 || Users.objects(db).find(key).isPresent())) {
            return;
        }
        var email = Users.EMAIL.validate(user.email().strip()).isEmpty() ? user.email() : "";
        if (!email.equals(user.email())) {
            print("Warning: the address of " + name + " is not valid, and is left out.");
        }
        if (!Passwords.isLocked(user.password()) && !Passwords.isKnown(user.password())) {
            print("Warning: the password of " + name
                    + " has a kind of hash that cannot be verified. It must be reset.");
        }
        var memberships = django.groupsOf(user, column);
        var permissions = new TreeSet<>(django.permissionsOf(user, column));
        memberships.forEach(id -> permissions.addAll(apart.getOrDefault(id, Set.of())));
        try {
            var saved = Users.objects(db)
                    .create(new User(
                            key,
                            name,
                            email,
                            user.password(),
                            user.isActive(),
                            user.isStaff(),
                            user.isSuperuser(),
                            permissions,
                            user.dateJoined(),
                            user.lastLogin(),
                            Users.GROUPS.unloaded()));
            Users.GROUPS.add(
                    db,
                    saved,
                    memberships.stream()
                            .flatMap(id -> Stream.ofNullable(groups.get(id)))
                            .toList());
            newUsers++;
        } catch (ValidationException e) {
            throw new ConfigurationException(
                    "Nothing was imported: the user with the key %s is refused. %s"
                            .formatted(user.id(), e.getMessage()),
                    e);
        }
    }

    private void print(String line) {
        spec.commandLine().getOut().println(line);
    }
}
