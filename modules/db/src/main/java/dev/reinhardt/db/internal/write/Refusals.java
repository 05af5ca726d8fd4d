package dev.reinhardt.db.internal.write;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.SqlText;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Table;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the field that an adopted table has refused by a rule of its own: a type, a domain or a trigger. */
public final class Refusals {
    private Refusals() {}

    /** Runs a delete, which a trigger may refuse. */
    public static long deleting(Database db, ModelType<?> model, LongSupplier work) {
        try {
            return work.getAsLong();
        } catch (DatabaseException e) {
            throw said(db, model, e)
                    .<RuntimeException>map(said -> new ConflictException("The database refuses this: " + said))
                    .orElse(e);
        }
    }

    /** Nothing if the statement failed for another reason. */
    static Optional<String> said(Database db, ModelType<?> model, DatabaseException failure) {
        return model.isAdopted() && model.type() != Row.class && failure.getCause() instanceof SQLException cause
                ? db.dialect().refusal(cause)
                : Optional.empty();
    }

    /** MySQL names the column, and PostgreSQL the value or the type. A trigger may name nothing, and the error is then the row's. */
    static <M> ValidationException ofField(String said, List<Map<FieldInfo<M, ?>, SqlExpression.Param>> rows) {
        var written = rows.stream()
                .flatMap(row -> row.entrySet().stream())
                .filter(entry -> entry.getValue().value() != null)
                .toList();
        Predicate<String> isQuoted =
                word -> Stream.of("'", "`", "\"").anyMatch(quote -> said.contains(quote + word + quote));
        List<Predicate<Map.Entry<FieldInfo<M, ?>, SqlExpression.Param>>> signs = List.of(
                entry -> said.contains("column")
                        && isQuoted.test(entry.getKey().column().name()),
                entry -> isNative(entry.getKey())
                        && isQuoted.test(String.valueOf(entry.getValue().value())),
                entry -> isNative(entry.getKey()) && said.contains(typeOf(entry.getKey())),
                entry -> isNative(entry.getKey())
                        && said.matches("(?is).*geom.*")
                        && requireNonNull(entry.getKey().column().nativeForm())
                                .spelling()
                                .equals("geometry"));
        var field = signs.stream()
                .flatMap(sign -> written.stream().filter(sign))
                .map(entry -> entry.getKey().name())
                .findFirst()
                .orElse("");
        return new ValidationException(List.of(
                new FieldError(field, "invalid", "The database refuses this: {reason}", Map.of("reason", said))));
    }

    /** The columns whose type has a check of this name. */
    static List<String> ofDomain(Table table, String check) {
        return table.columns().stream()
                .filter(column -> column.nativeForm() != null
                        && SqlText.mentions(column.nativeForm().definition(), check))
                .map(Column::name)
                .toList();
    }

    private static boolean isNative(FieldInfo<?, ?> field) {
        return field.column().nativeForm() != null;
    }

    private static String typeOf(FieldInfo<?, ?> field) {
        return requireNonNull(field.column().nativeForm()).type().replaceFirst("[(\\[].*", "");
    }
}
