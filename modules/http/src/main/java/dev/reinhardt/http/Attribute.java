package dev.reinhardt.http;

/** The key of a typed value that middleware attaches to a request. Two keys are equal only if they are one object. */
@SuppressWarnings("UnusedTypeParameter") // It types Request.get and Request.set.
public final class Attribute<T> {
    private final String name;

    private Attribute(String name) {
        this.name = name;
    }

    public static <T> Attribute<T> named(String name) {
        return new Attribute<>(name);
    }

    @Override
    public String toString() {
        return name;
    }
}
