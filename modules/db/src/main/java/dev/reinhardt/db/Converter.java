package dev.reinhardt.db;

/**
 * Stores a type of your own as one that a column can hold. Name it in {@link Convert}. It never sees null.
 *
 * @param <T> the type in the model
 * @param <S> the type in the column, such as {@code String} or {@code Long}
 */
public interface Converter<T, S> {
    S toColumn(T value);

    T fromColumn(S stored);
}
