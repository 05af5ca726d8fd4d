package dev.reinhardt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.inject.Lifetime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InjectorTest {
    private final List<String> closed = new ArrayList<>();

    private Binding<AutoCloseable> closeable(String name, Lifetime lifetime, String... needs) {
        return Binding.of(key(name), lifetime, injector -> {
            Stream.of(needs).forEach(need -> injector.get(key(need)));
            return () -> closed.add(name);
        });
    }

    private static Key<AutoCloseable> key(String name) {
        return Key.of(AutoCloseable.class).named(name);
    }

    @Test
    void objectsCloseInReverseOrderWithTheScopeThatOwnsThem() {
        var injector = Injector.create(List.of(
                closeable("pool", Lifetime.SHARED),
                closeable("service", Lifetime.SHARED, "pool"),
                closeable("unit", Lifetime.REQUEST, "service"),
                closeable("scratch", Lifetime.FRESH, "unit")));
        try (var request = injector.forRequest(String.class, "request")) {
            assertThat(request.get(key("scratch"))).isNotSameAs(request.get(key("scratch")));
            assertThat(request.get(key("unit"))).isSameAs(request.get(key("unit")));
        }
        assertThat(closed).containsExactly("scratch", "scratch", "unit");
        injector.close();
        assertThat(closed).endsWith("unit", "service", "pool");
    }

    @Test
    void anObjectBoundUnderTwoKeysClosesOnceAndWithItsOwner() {
        var injector = Injector.create(List.of(
                closeable("real", Lifetime.SHARED),
                Binding.of(key("alias"), Lifetime.REQUEST, i -> i.get(key("real")))));
        try (var request = injector.forRequest(String.class, "request")) {
            request.get(key("alias"));
        }
        assertThat(closed).isEmpty();
        injector.close();
        assertThat(closed).containsExactly("real");
    }

    @Test
    void handWrittenBindingsReportCyclesAndScopeMistakesWithThePath() {
        var injector = Injector.create(List.of(
                closeable("a", Lifetime.SHARED, "b"),
                closeable("b", Lifetime.SHARED, "a"),
                closeable("shared", Lifetime.SHARED, "unit"),
                closeable("unit", Lifetime.REQUEST)));
        assertThatThrownBy(() -> injector.get(key("a")))
                .hasMessageMatching(".*\"a\".* -> .*\"b\".* -> .*\"a\".*Provider.*");
        assertThatThrownBy(() -> injector.forRequest(String.class, "r").get(key("shared")))
                .hasMessageContaining("only within a request");
    }

    @Test
    void genericKeysAreToldApart() {
        var injector = Injector.create(List.of(
                Binding.instance(new Key<List<String>>() {}, List.of("a")),
                Binding.instance(new Key<List<Long>>() {}, List.of(1L))));
        assertThat(injector.get(new Key<List<String>>() {})).containsExactly("a");
    }
}
