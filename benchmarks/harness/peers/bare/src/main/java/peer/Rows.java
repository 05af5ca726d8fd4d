package peer;

import com.zaxxer.hikari.HikariDataSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** What the peers without a framework share. */
final class Rows {
    record Message(String message) {}

    record World(int id, int randomNumber) {}

    record Fortune(int id, String message) {}

    private Rows() {}

    static int setting(String name) {
        return Integer.parseInt(System.getenv(name));
    }

    static HikariDataSource pool() {
        var pool = new HikariDataSource();
        pool.setJdbcUrl(System.getenv("JDBC_URL"));
        pool.setMaximumPoolSize(setting("POOL"));
        return pool;
    }

    static int random() {
        return ThreadLocalRandom.current().nextInt(1, 10_001);
    }

    static int[] twentyKeys() {
        return ThreadLocalRandom.current().ints(1, 10_001).distinct().limit(20).toArray();
    }

    /** In the order of their keys, so that two requests cannot deadlock. */
    static List<World> changed(List<World> rows) {
        return rows.stream()
                .map(world -> new World(world.id(), random()))
                .sorted(Comparator.comparingInt(World::id))
                .toList();
    }

    static String page(ArrayList<Fortune> fortunes) {
        fortunes.add(new Fortune(0, "Added at request time."));
        fortunes.sort(Comparator.comparing(Fortune::message));
        var page = new StringBuilder(1500)
                .append("<!doctype html><html><head><title>Fortunes</title></head><body><table>");
        for (var fortune : fortunes) {
            page.append("<tr><td>")
                    .append(fortune.id())
                    .append("</td><td>")
                    .append(fortune.message()
                            .replace("&", "&amp;")
                            .replace("<", "&lt;")
                            .replace(">", "&gt;"))
                    .append("</td></tr>");
        }
        return page.append("</table></body></html>").toString();
    }
}
