package dev.reinhardt.admin.internal.site;

import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.db.schema.SqlType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a list shows of a model when nobody has said, chosen by the types and names of its columns. */
public record Guesses<M>(ModelOptions<M> options) {
    private static final int MAX_COLUMNS = 7;
    private static final int MAX_FILTERS = 8;
    private static final Set<Class<?>> DATES = Set.of(LocalDate.class, LocalDateTime.class, Instant.class);
    private static final Set<SqlType> LONG = Set.of(SqlType.TEXT, SqlType.ENCRYPTED, SqlType.JSON, SqlType.BYTES);
    private static final Pattern CATEGORY =
            Pattern.compile("(.*[_.])?(country|status|type|kind|category|currency|language|rating|role)");
    private static final Pattern NOT_ADDED_UP = Pattern.compile(
            "(.*[_.])?(price|rate|ratio|percent|percentage|score|average|lat|latitude|lon|lng|longitude)");

    /** The name, the key, and the most telling of the rest in the model's own order. */
    List<ModelOptions.ListColumn<M>> columns() {
        var model = options.model;
        var naming = options.labels().fields();
        var others = showable().stream()
                .filter(field -> !naming.contains(field)
                        && !field.equals(model.key())
                        && !LONG.contains(field.column().type()))
                .toList();
        var key = Stream.<Field<M, ?>>of(model.key())
                .filter(field ->
                        options.openFields().contains(field) && !naming.contains(field) && field.type() != UUID.class)
                .toList();
        var chosen = others.stream()
                .sorted(Comparator.comparingInt(Guesses::rank))
                .limit(MAX_COLUMNS - 1L - key.size())
                .collect(toSet());
        var sortedBy =
                naming.isEmpty() ? key.stream().findFirst().map(Field::expr).orElse(null) : naming.getFirst();
        return Stream.concat(
                        Stream.of(new ModelOptions.ListColumn<M>(
                                model.name(), null, sortedBy, options.labels()::name, List.of())),
                        Stream.concat(key.stream(), others.stream().filter(chosen::contains))
                                .map(ModelOptions::columnOf))
                .toList();
    }

    /** The open fields, with money as one. */
    public List<Field<M, ?>> showable() {
        var open = options.openFields();
        var moneys = options.model.groups().stream()
                .filter(group -> group.type() == Money.class && open.containsAll(group.parts()))
                .toList();
        return open.stream()
                .<Field<M, ?>>map(field -> moneys.stream()
                        .filter(money -> money.parts().contains(field))
                        .findFirst()
                        .orElse(field))
                .filter(field -> options.model
                        .field(ModelType.Role.VERSION)
                        .filter(field::equals)
                        .isEmpty())
                .distinct()
                .toList();
    }

    private static int rank(Field<?, ?> field) {
        if (isAmount(field) || field.type() == Money.class) {
            return 0;
        }
        if (field instanceof RefField || field.type().isEnum()) {
            return 1;
        }
        if (isDate(field) || field.type() == Boolean.class) {
            return 2;
        }
        return isCategory(field) || field.name().matches("(?i).*(e_?mail|number)")
                ? 3
                : field.column().isNullable() ? 5 : 4;
    }

    public List<ModelComponent<M>> filters() {
        var links = options.model.manyFields().stream()
                .filter(many -> many instanceof LinkField && !options.excluded.contains(many));
        var fields = options.openFields().stream()
                .filter(field -> field instanceof RefField
                        || field.type().isEnum()
                        || field.type() == Boolean.class
                        || isDate(field)
                        || isAmount(field)
                        || isCategory(field));
        return Stream.<ModelComponent<M>>concat(fields, links)
                .limit(MAX_FILTERS)
                .toList();
    }

    /** Prices and rates have no sum that means anything. */
    public static boolean isAddedUp(Field<?, ?> field) {
        return (isAmount(field) || field.type() == Money.class)
                && !NOT_ADDED_UP.matcher(Names.snake(field.name())).matches();
    }

    public static boolean isDate(ModelComponent<?> component) {
        return component instanceof TimeField<?, ?> time && DATES.contains(time.type());
    }

    private static boolean isAmount(Field<?, ?> field) {
        return field instanceof NumberField
                && (field.type() == BigDecimal.class || field.type() == Double.class)
                && !field.column().isKey();
    }

    private static boolean isCategory(Field<?, ?> field) {
        return field instanceof TextField
                && !field.column().isKey()
                && CATEGORY.matcher(Names.snake(field.name())).matches();
    }
}
