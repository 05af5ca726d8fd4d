package dev.reinhardt.db;

/** A converter that knows the class of its values, so that a projection can be checked against a record before it runs. */
record TypedConverter<T, S>(Class<?> type, Converter<T, S> converter) implements Converter<T, S> {
    @Override
    public S toColumn(T value) {
        return converter.toColumn(value);
    }

    @Override
    public T fromColumn(S stored) {
        return converter.fromColumn(stored);
    }
}
