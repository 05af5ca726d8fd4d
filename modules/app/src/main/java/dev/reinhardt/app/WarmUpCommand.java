package dev.reinhardt.app;

import dev.reinhardt.app.internal.Generation;
import dev.reinhardt.core.SafeUrls;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.server.Server;
import dev.reinhardt.server.ServerSettings;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** A short run of the server, from which the JVM can record an AOT cache. */
@Command(
        name = "warmup",
        description =
                "Serves a few requests to itself and ends, to train a cache: java -XX:AOTCacheOutput=app.aot -jar app.jar warmup")
final class WarmUpCommand extends PrintingCommand {
    private static final int ROUNDS = 20;

    private final Application application;

    @Parameters(paramLabel = "PATH", description = "What to get. By default /.")
    List<String> paths = new ArrayList<>();

    WarmUpCommand(Application application) {
        this.application = application;
    }

    @Override
    public Integer call() throws IOException {
        if (!paths.stream().allMatch(SafeUrls::isLocal)) {
            throw new ConfigurationException("Give paths of this project, such as /polls/.");
        }
        try (var server = Server.start(
                new Generation(application).dispatcher(),
                application.get(ServerSettings.class).at("127.0.0.1", 0))) {
            for (var path : paths.isEmpty() ? List.of("/") : paths) {
                int status = 0;
                for (int i = 0; i < ROUNDS; i++) {
                    var connection = (HttpURLConnection)
                            server.url().resolve(path).toURL().openConnection(java.net.Proxy.NO_PROXY);
                    connection.setInstanceFollowRedirects(false);
                    connection.setReadTimeout(30_000);
                    status = connection.getResponseCode();
                    connection.disconnect();
                }
                print(status + " " + path);
            }
        }
        return 0;
    }
}
