package dev.reinhardt.pages;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a server function gives. The server renders with it, and the browser starts from that without asking again. Use it
 * only for functions that change nothing.
 */
public final class Resource<T> {
    private final Scope scope = Scope.current();
    private final State<Optional<T>> value = State.of(Optional.empty());
    private final State<Optional<ServerError>> error = State.of(Optional.empty());
    private final State<Boolean> loading = State.of(true);
    private final Supplier<Call<T>> call;
    private final boolean live;
    private Runnable unwatch = () -> {};
    private int turn;

    private Resource(Supplier<Call<T>> call, boolean live) {
        this.call = call;
        this.live = live;
        scope.cleanups.add(() -> unwatch.run());
        Watcher.follow(() -> load(call.get()));
    }

    /** It loads now, and again whenever a state that the supplier read has changed. */
    public static <T> Resource<T> of(Supplier<Call<T>> call) {
        return new Resource<>(call, false);
    }

    /**
     * As {@link #of}, and the value follows each commit that changes what the function gives, in any process. The project needs {@code LiveApp}, and
     * the models that the function reads must be {@code @Live}. The value is taken away if the visitor may no longer see it.
     */
    public static <T> Resource<T> live(Supplier<Call<T>> call) {
        return new Resource<>(call, true);
    }

    /** The last result, which stays while the next is loading. */
    public Optional<T> value() {
        return value.get();
    }

    /** That of the last attempt. */
    public Optional<ServerError> error() {
        return error.get();
    }

    public boolean isLoading() {
        return loading.get();
    }

    public void reload() {
        load(Reactive.untracked(call));
    }

    /** Takes a value from elsewhere, such as the result of a change. A load that is under way is then ignored. A live resource asks for its state anew, in case the value is older. */
    public void set(T next) {
        turn++;
        take(next);
        if (live) {
            reload();
        }
    }

    private void take(T next) {
        Reactive.batch(() -> {
            value.set(Optional.of(next));
            error.set(Optional.empty());
            loading.set(false);
        });
    }

    /** Shows the error, if there is one, and then the content, or until there is a value, that it is loading. */
    public Node show(Function<Supplier<T>, ? extends Node> content) {
        return show(
                content,
                () -> Tags.p().attribute("role", "status").text("Loading…"),
                failure -> Tags.p().attribute("role", "alert").classes("error").text(failure.message()));
    }

    /** The content is rendered once, and follows the value through its supplier. */
    public Node show(
            Function<Supplier<T>, ? extends Node> content,
            Component whileLoading,
            Function<ServerError, ? extends Node> onError) {
        return Tags.fragment(
                Tags.match(error, failure -> failure.isPresent() ? onError.apply(failure.get()) : Tags.fragment()),
                Tags.when(
                        () -> value().isPresent(),
                        () -> content.apply(() -> value().orElseThrow()),
                        () -> Tags.when(loading, whileLoading)));
    }

    private void load(Call<T> next) {
        int mine = ++turn;
        scope.handle(() -> {
            loading.set(true);
            Consumer<T> onResult = result -> {
                if (mine == turn) {
                    take(result);
                }
            };
            Consumer<ServerError> onError = failure -> {
                if (mine == turn) {
                    if (live && isWithheld(failure)) {
                        value.set(Optional.empty());
                    }
                    error.set(Optional.of(failure));
                    loading.set(false);
                }
            };
            if (live) {
                unwatch.run();
                unwatch = next.watch(scope, onResult, onError);
            } else {
                next.send(onResult, onError);
            }
        });
    }

    private static boolean isWithheld(ServerError failure) {
        return failure instanceof ServerError.Permission
                || (failure instanceof ServerError.Application other && other.status() == 404);
    }
}
