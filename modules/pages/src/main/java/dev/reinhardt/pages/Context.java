package dev.reinhardt.pages;

/** A value that a component hands to all those inside it. Keep the context itself in a constant. */
public final class Context<T> {
    private final T fallback;

    private Context(T fallback) {
        this.fallback = fallback;
    }

    public static <T> Context<T> withDefault(T fallback) {
        return new Context<>(fallback);
    }

    /** For the component that is rendering, and those inside it. */
    public void provide(T value) {
        Scope.current().values.put(this, value);
    }

    @SuppressWarnings("unchecked") // Only provide stores under this key.
    public T get() {
        for (var scope = Scope.current(); scope != null; scope = scope.parent) {
            var value = scope.values.get(this);
            if (value != null) {
                return (T) value;
            }
        }
        return fallback;
    }
}
