package dev.reinhardt.testkit;

import dev.reinhardt.settings.Engine;
import java.util.Optional;
import java.util.UUID;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/** Starts a database in Docker. It is the only class that names Testcontainers, so that the rest loads without it. */
final class Containers {
    private Containers() {}

    static Optional<String> start(Engine engine) {
        if (!DockerClientFactory.instance().isDockerAvailable()) {
            return Optional.empty();
        }
        boolean mysql = engine == Engine.MYSQL;
        var password = UUID.randomUUID().toString();
        int port = mysql ? 3306 : 5432;
        var container = new GenericContainer<>(mysql ? "mariadb:10.11" : "postgres:15");
        container.addExposedPort(port);
        container.addEnv(mysql ? "MARIADB_ROOT_PASSWORD" : "POSTGRES_PASSWORD", password);
        // Each image starts its server twice: once to set it up, and once for good.
        container.setWaitStrategy(Wait.forLogMessage(".*ready (for|to accept) connections.*", 2));
        container.start();
        DatabaseServers.atExit(container);
        return Optional.of((mysql ? "mysql://root:" : "postgres://postgres:") + password + "@" + container.getHost()
                + ":" + container.getMappedPort(port) + (mysql ? "/mysql" : "/postgres"));
    }
}
