package dev.reinhardt.db;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.internal.sql.ListValues;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores a list by storing each of its items as a column of that type would. */
record ListConverter<E>(Class<E> itemType, SqlType element, Converter<E, ?> item)
        implements Converter<List<E>, String> {
    static ListConverter<?> of(FieldInfo<?, ?> list) {
        return (ListConverter<?>) ((TypedConverter<?, ?>) list.typing().converter()).converter();
    }

    @Override
    public String toColumn(List<E> items) {
        return ListValues.write(items.stream()
                .<@Nullable Object>map(each -> each == null ? null : Values.normalize(element, item.toColumn(each)))
                .toList());
    }

    @Override
    @SuppressWarnings("unchecked") // A converter is only ever paired with the column type that it takes.
    public List<E> fromColumn(String stored) {
        try {
            return ListValues.read(element, stored).stream()
                    .map(((Converter<E, Object>) item)::fromColumn)
                    .toList();
        } catch (ValidationException e) {
            throw new DatabaseException(
                    "A row holds no list of %s. %s".formatted(itemType.getSimpleName(), e.getMessage()), e);
        }
    }

    E parseItem(String text) {
        return FieldText.parse(Conversions.require(itemType), text);
    }

    /** A default is a JSON array, or items with commas between them. */
    String storedDefault(String text) {
        return toColumn(
                text.strip().startsWith("[")
                        ? ListValues.read(text, this::parseItem)
                        : Conversions.items(text).stream().map(this::parseItem).toList());
    }
}
