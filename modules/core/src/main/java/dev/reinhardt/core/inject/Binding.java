package dev.reinhardt.core.inject;

import dev.reinhardt.core.Part;
import dev.reinhardt.core.errors.ConfigurationException;

/** Says how the object for a key is made and how long it lives. The processor writes these. Immutable. */
public final class Binding<T> implements Part {
    /** Makes an object, taking what it needs from the injector. */
    @FunctionalInterface
    public interface Factory<T> {
        T create(Injector injector) throws Exception;
    }

    private final Key<T> key;
    private final Lifetime lifetime;
    private final Factory<? extends T> factory;
    private final boolean owned;

    private Binding(Key<T> key, Lifetime lifetime, Factory<? extends T> factory, boolean owned) {
        this.key = key;
        this.lifetime = lifetime;
        this.factory = factory;
        this.owned = owned;
    }

    /** The injector closes what the factory makes, if that is {@link AutoCloseable}. */
    public static <T> Binding<T> of(Key<T> key, Lifetime lifetime, Factory<? extends T> factory) {
        return new Binding<>(key, lifetime, factory, true);
    }

    public static <T> Binding<T> shared(Class<T> type, Factory<? extends T> factory) {
        return of(Key.of(type), Lifetime.SHARED, factory);
    }

    public static <T> Binding<T> perRequest(Class<T> type, Factory<? extends T> factory) {
        return of(Key.of(type), Lifetime.REQUEST, factory);
    }

    /** Binds an object that exists already. The caller closes it. */
    public static <T> Binding<T> instance(Key<T> key, T instance) {
        return new Binding<>(key, Lifetime.SHARED, _ -> instance, false);
    }

    public static <T> Binding<T> instance(Class<T> type, T instance) {
        return instance(Key.of(type), instance);
    }

    public Key<T> key() {
        return key;
    }

    Lifetime lifetime() {
        return lifetime;
    }

    boolean owned() {
        return owned;
    }

    T create(Injector injector) {
        T made;
        try {
            made = factory.create(injector);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new ConfigurationException("Could not create %s: %s".formatted(key, e), e);
        }
        if (made == null) {
            throw new ConfigurationException(
                    "The provider of %s returned null. Return an object, or provide an Optional.".formatted(key));
        }
        return made;
    }
}
