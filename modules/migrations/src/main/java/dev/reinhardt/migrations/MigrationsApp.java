package dev.reinhardt.migrations;

import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.App;
import dev.reinhardt.core.Check;
import dev.reinhardt.core.ManageCommand;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Problem;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.internal.OnDemandCheck;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.migrations.internal.commands.DbShellCommand;
import dev.reinhardt.migrations.internal.commands.DumpDataCommand;
import dev.reinhardt.migrations.internal.commands.InspectDbCommand;
import dev.reinhardt.migrations.internal.commands.LoadDataCommand;
import dev.reinhardt.migrations.internal.commands.MakeMigrationsCommand;
import dev.reinhardt.migrations.internal.commands.MigrateCommand;
import dev.reinhardt.migrations.internal.commands.RotateKeysCommand;
import dev.reinhardt.migrations.internal.commands.ShowMigrationsCommand;
import dev.reinhardt.migrations.internal.commands.SqlMigrateCommand;
import dev.reinhardt.migrations.internal.commands.SquashMigrationsCommand;
import dev.reinhardt.migrations.internal.commands.Workspace;
import dev.reinhardt.settings.CoreSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Adds the commands for migrations and data. Every project has it. */
public final class MigrationsApp implements App {
    public MigrationsApp() {}

    @Override
    public List<Part> parts() {
        return Stream.of(
                        command(MakeMigrationsCommand.class, MakeMigrationsCommand::new),
                        command(MigrateCommand.class, MigrateCommand::new),
                        command(SquashMigrationsCommand.class, SquashMigrationsCommand::new),
                        command(RotateKeysCommand.class, RotateKeysCommand::new),
                        command(ShowMigrationsCommand.class, ShowMigrationsCommand::new),
                        command(SqlMigrateCommand.class, SqlMigrateCommand::new),
                        command(InspectDbCommand.class, InspectDbCommand::new),
                        command(DumpDataCommand.class, DumpDataCommand::new),
                        command(LoadDataCommand.class, LoadDataCommand::new),
                        command(DbShellCommand.class, DbShellCommand::new),
                        List.<Part>of((Check) MigrationsApp::check, (OnDemandCheck) MigrationsApp::findMissing))
                .flatMap(List::stream)
                .toList();
    }

    private static <C> List<Part> command(Class<C> type, Function<Workspace, C> create) {
        return ManageCommand.of(type, injector -> create.apply(Workspace.of(injector)));
    }

    private static List<Problem> check(Injector injector) {
        var workspace = Workspace.of(injector);
        var problems = new ArrayList<Problem>();
        var tables =
                workspace.models().stream().map(model -> model.table().name()).collect(toSet());
        var names = new HashSet<String>();
        for (var model : workspace.models()) {
            if (model.table().columns().stream()
                            .anyMatch(column -> column.type().isEncrypted())
                    && injector.get(CoreSettings.class).encryptionKeys().isEmpty()) {
                problems.add(Problem.error(
                        "models.no-encryption-key",
                        model.toString(),
                        "It has an encrypted field, and there is no key.",
                        "Set REINHARDT_ENCRYPTION_KEYS to the output of: openssl rand -base64 48"));
            }
            for (var constraint :
                    model.isView() ? List.<Constraint>of() : model.table().constraints()) {
                if (constraint instanceof Constraint.References key && !tables.contains(key.table())) {
                    problems.add(Problem.error(
                            "models.not-installed",
                            model.toString(),
                            "It refers to " + key.table() + ", whose app is not installed.",
                            "Add that app to @Project(apps = ...)."));
                }
                if (!model.isAdopted()
                        && !names.add(constraint.name())
                        && !(constraint instanceof Constraint.Checked)
                        && constraint.name().contains("_")) {
                    problems.add(Problem.error(
                            "models.duplicate-name",
                            model.toString(),
                            "Another model has a constraint named " + constraint.name() + ".",
                            "Rename one."));
                }
            }
        }
        return problems;
    }

    private static List<Problem> findMissing(Injector injector) {
        return Workspace.of(injector).hasUnmigratedChanges()
                ? List.of(Problem.warning(
                        "migrations.missing",
                        "models",
                        "They have changes that no migration holds.",
                        "Run: manage makemigrations"))
                : List.of();
    }
}
