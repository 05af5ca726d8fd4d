package dev.reinhardt.app;

import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Route;
import java.util.Comparator;
import picocli.CommandLine.Command;

/** Lists the routes. */
@Command(name = "showurls", description = "Lists the routes.")
final class ShowUrlsCommand extends PrintingCommand {
    private final Application application;

    ShowUrlsCommand(Application application) {
        this.application = application;
    }

    @Override
    public Integer call() {
        var routes = application.get(Dispatcher.class).routes();
        int width =
                routes.stream().mapToInt(route -> route.path().length()).max().orElse(1);
        routes.stream()
                .sorted(Comparator.comparing(Route::path))
                .forEach(route -> print("%-7s %s%s  %s"
                        .formatted(
                                route.method(),
                                route.path(),
                                " ".repeat(width - route.path().length()),
                                route.name().orElse(""))
                        .strip()));
        return 0;
    }
}
