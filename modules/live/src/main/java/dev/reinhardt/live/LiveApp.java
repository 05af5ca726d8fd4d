package dev.reinhardt.live;

import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.ManageCommand;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Startup;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Exports;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.signals.Receiver;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Databases;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.changes.LiveTables;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.live.internal.bus.Bus;
import dev.reinhardt.live.internal.bus.LogHeads;
import dev.reinhardt.live.internal.bus.LogLines;
import dev.reinhardt.live.internal.bus.Topics;
import dev.reinhardt.live.internal.presence.Hosts;
import dev.reinhardt.live.internal.presence.Roster;
import dev.reinhardt.live.internal.presence.Seats;
import dev.reinhardt.live.internal.watch.Watchers;
import dev.reinhardt.live.internal.web.PageStream;
import dev.reinhardt.live.internal.web.Streams;
import dev.reinhardt.live.migrations.M0001_Live;
import dev.reinhardt.middleware.internal.AccessModels;
import dev.reinhardt.middleware.internal.SessionEnded;
import dev.reinhardt.middleware.session.SessionSettings;
import dev.reinhardt.settings.FragmentPart;
import java.util.ArrayList;
import java.util.List;

/** Gives a project {@link Channels}, {@link LiveQueries} and the stream that live pages use. Add it to {@code @Project(apps = ...)}, and migrate. */
@Exports({Channels.class, LiveQueries.class})
public final class LiveApp implements App {
    public LiveApp() {}

    @Override
    public List<Part> parts() {
        var parts = new ArrayList<Part>(List.of(
                LogHeads.MODEL,
                LogLines.MODEL,
                Hosts.MODEL,
                Seats.MODEL,
                new M0001_Live(),
                new FragmentPart(LiveSettings.class),
                Binding.shared(LiveTables.class, LiveApp::tables),
                Binding.shared(Bus.class, LiveApp::bus),
                Binding.shared(Watchers.class, LiveApp::watchers),
                Binding.shared(Streams.class, LiveApp::streams),
                Binding.shared(Roster.class, LiveApp::roster),
                Binding.shared(
                        Channels.class,
                        in -> new Channels(
                                in.get(Database.class),
                                in.get(Bus.class),
                                in.get(Streams.class),
                                in.get(Roster.class))),
                Binding.shared(
                        LiveQueries.class,
                        in -> new LiveQueries(
                                in.get(Database.class), in.get(Streams.class), () -> in.get(LiveTables.class))),
                (RoutesPart) (router, in) -> router.add(new PageStream(() -> in.get(Streams.class)).route()),
                (Startup) LiveApp::connect));
        parts.addAll(ManageCommand.of(
                ChangedCommand.class,
                in -> new ChangedCommand(in.get(Database.class), ModelType.allOf(in.get(Installed.class)))));
        return parts;
    }

    private static void connect(Injector in) {
        var tables = new Lazy<>(() -> in.get(LiveTables.class));
        var bus = new Lazy<>(() -> in.get(Bus.class));
        in.get(Databases.class)
                .onEach(db ->
                        db.executor().announceTo(tables, written -> bus.get().announce(db, written)));
        in.get(Signals.class)
                .of(SessionEnded.class)
                .connect(Receiver.of(
                        ended -> bus.get().publish(in.get(Database.class), Streams.SESSION + ended.identity(), "{}")));
    }

    private static LiveTables tables(Injector in) {
        var installed = in.get(Installed.class);
        var guarding = installed.all(AccessModels.class).stream()
                .flatMap(part -> part.in(in).stream())
                .toList();
        return new LiveTables(
                ModelType.allOf(installed), model -> model.safeguards().isLive() || guarding.contains(model));
    }

    private static Bus bus(Injector in) {
        var settings = in.get(LiveSettings.class);
        return settings.broker() == LiveSettings.Broker.REDIS
                ? Bus.on(in.get(Stores.class).channel("live"))
                : Bus.on(in.get(Database.class), settings.pollInterval());
    }

    private static Watchers watchers(Injector in) {
        var settings = in.get(LiveSettings.class);
        var tables = in.get(LiveTables.class);
        var watchers = new Watchers(
                in.get(Bus.class), tables, settings.mergeWindow(), settings.refresh(), settings.maxWatchers());
        in.get(Bus.class).add(watchers);
        return watchers;
    }

    private static Streams streams(Injector in) {
        var settings = in.get(LiveSettings.class);
        var topics = new Topics(in.get(Bus.class), settings.maxWatchers());
        in.get(Bus.class).add(topics);
        return new Streams(
                topics,
                in.get(Watchers.class),
                settings,
                in.get(SessionSettings.class).backend() == SessionSettings.Storage.COOKIE);
    }

    /** The bus is made first, so that it is still open when the roster says that its members have left. */
    private static Roster roster(Injector in) {
        var settings = in.get(LiveSettings.class);
        in.get(Bus.class);
        return new Roster(in.get(Database.class), settings.presenceTimeout(), settings.maxWatchers());
    }
}
