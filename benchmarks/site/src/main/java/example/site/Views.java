package example.site;

import dev.reinhardt.auth.User;
import dev.reinhardt.core.Html;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Get;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

record Views(Database db) {
    record Message(String message) {}

    @Get("/json")
    Message json() {
        return new Message("Hello, World!");
    }

    @Get("/db")
    World one() {
        return Worlds.objects(db).get(random());
    }

    @Get("/queries")
    List<World> queries() {
        return ThreadLocalRandom.current()
                .ints(1, 10_001)
                .distinct()
                .limit(20)
                .mapToObj(Worlds.objects(db)::get)
                .toList();
    }

    /** In the order of their keys, so that two requests cannot deadlock. */
    @Get("/updates")
    List<World> updates() {
        return Worlds.objects(db)
                .updateAll(
                        queries().stream()
                                .map(world -> world.withRandomNumber(random()))
                                .sorted(Comparator.comparingInt(World::id))
                                .toList(),
                        Worlds.RANDOM_NUMBER);
    }

    @Get("/fortunes")
    Html fortunes() {
        var all = new ArrayList<>(Fortunes.objects(db).unordered().list());
        all.add(new Fortune(0, "Added at request time."));
        all.sort(Comparator.comparing(Fortune::message));
        return Templates.fortunes(all);
    }

    @Get("/page")
    Html page(User user) {
        return Templates.page(
                user.username(),
                Articles.objects(db)
                        .with(Articles.AUTHOR)
                        .orderBy(Articles.ID.desc())
                        .limit(20)
                        .list());
    }

    /** Holds a connection for 10 ms, so that a generator on the same machine can offer twice what it can take. */
    @Get("/slow")
    void slow() {
        db.sql("SELECT pg_sleep(0.01)").execute();
    }

    private static int random() {
        return ThreadLocalRandom.current().nextInt(1, 10_001);
    }
}
