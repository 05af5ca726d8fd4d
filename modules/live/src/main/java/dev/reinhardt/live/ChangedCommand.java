package dev.reinhardt.live;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** For a program that writes to the database without the ORM. */
@Command(name = "changed", description = "Tells live queries that another program has written to these models.")
final class ChangedCommand implements Callable<Integer> {
    private final Database db;
    private final List<ModelType<?>> models;

    @Parameters(paramLabel = "MODEL", arity = "1..*", description = "As app.Model, or the name of its table.")
    List<String> names = List.of();

    ChangedCommand(Database db, List<ModelType<?>> models) {
        this.db = db;
        this.models =
                models.stream().filter(model -> model.safeguards().isLive()).toList();
    }

    @Override
    public Integer call() {
        db.transaction(() -> names.forEach(name -> db.changed(find(name))));
        return 0;
    }

    private ModelType<?> find(String name) {
        return models.stream()
                .filter(model -> model.toString().equalsIgnoreCase(name)
                        || model.tableName().equals(name))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException("No @Live model is called %s.%s"
                        .formatted(
                                name,
                                Names.didYouMean(
                                        name,
                                        models.stream().map(Object::toString).toList()))));
    }
}
