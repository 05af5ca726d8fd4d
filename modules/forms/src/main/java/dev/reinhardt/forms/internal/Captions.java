package dev.reinhardt.forms.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.reinhardt.core.LocaleFormatted;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.forms.Label;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.i18n.Localization;
import dev.reinhardt.i18n.internal.Words;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Words for components and rows. */
public final class Captions {
    public static final String NOTHING = "—";

    private Captions() {}

    /** {@code pubDate} gives "Pub date". */
    public static String words(String name) {
        return I18n.text(Words.of(name));
    }

    public static String of(RecordShape.Member member) {
        return member.annotation(Label.class)
                .map(label -> I18n.text(label.value()))
                .orElseGet(() -> words(member.name()));
    }

    public static <M> String of(Field<M, ?> field) {
        return of(FieldInfo.of(field));
    }

    /** A part of an embedded record is called by that record too, unless it is the key. */
    public static <M> String of(ModelType<M> model, ModelComponent<M> component) {
        return component instanceof Field<M, ?> field ? of(FieldInfo.of(field)) : of(member(model, component));
    }

    private static String of(FieldInfo<?, ?> field) {
        var own = field.member()
                .filter(member -> member.annotation(Label.class).isPresent())
                .map(Captions::of)
                .orElseGet(() -> words(shownName(field)));
        var parent = field.parent();
        return parent == null || (parent.column().isKey() && parent.parent() == null) ? own : of(parent) + " / " + own;
    }

    /** A reference shows a row, so {@code customerId} is "Customer", unless a project has translated the longer name. */
    private static String shownName(FieldInfo<?, ?> field) {
        var name = field.member().map(RecordShape.Member::name).orElse(field.ownName());
        return field.target() == null || Localization.current().translates(Words.of(name))
                ? name
                : name.replaceFirst("(?<=[a-z0-9])(Id|ID|_id)$", "");
    }

    /** One of the references beneath a reference to several models has the component of that. */
    public static <M> RecordShape.Member member(ModelType<M> model, ModelComponent<M> component) {
        if (!(component instanceof Field<M, ?> field)) {
            return RecordShape.of(model.type()).member(component.name());
        }
        var info = FieldInfo.of(field);
        return info.member().or(() -> requireNonNull(info.parent()).member()).orElseThrow();
    }

    public static boolean isPassword(String name) {
        return Names.snake(name).replace('.', '_').matches("(.*_)?password(_.*)?");
    }

    /** Whether its value is kept off pages, exports and the history. */
    public static boolean isSecret(Field<?, ?> field) {
        return isDeclaredSecret(field) || looksSecret(field);
    }

    /** A password, or a field that is never serialized. */
    public static boolean isDeclaredSecret(Field<?, ?> field) {
        return (field.type() == String.class && isPassword(field.name())) || isIgnored(field);
    }

    public static boolean isIgnored(Field<?, ?> field) {
        for (FieldInfo<?, ?> at = FieldInfo.of(field); at != null; at = at.parent()) {
            if (at.member()
                    .filter(member -> member.accessor().isAnnotationPresent(JsonIgnore.class))
                    .isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** An encrypted field is. Otherwise it is a guess from the name of the field or its column, for the types that a token or a salt can have. A key is in every link, so it cannot be one. */
    public static boolean looksSecret(Field<?, ?> field) {
        if (field.column().type().isEncrypted()) {
            return true;
        }
        var kind = field.column().type().kind();
        boolean opaque = kind == SqlType.Kind.TEXT
                || kind == SqlType.Kind.BYTES
                || kind == SqlType.Kind.UUID
                || kind == SqlType.Kind.JSON;
        return opaque
                && !(field.column().isKey()
                        || field instanceof RefField
                        || field.type().isEnum()
                        || field.type() == StoredFile.class)
                && (Masking.isSecretField(field.name())
                        || Masking.isSecretField(field.column().name()));
    }

    /** The row's own {@code toString}. A record's usual one shows every value, so the first text or the key stands in for that. */
    public static <M> String row(ModelType<M> model, M row, Predicate<Field<M, ?>> mayShow) {
        var own = ownText(model, row);
        var text = own.isPresent()
                ? own.get()
                : model.fields().stream()
                        .filter(field -> field instanceof TextField<?> && mayShow.test(field))
                        .min(Comparator.comparing(field -> field.column().isKey()))
                        .map(field -> (String) field.get(row))
                        .filter(first -> !first.isBlank())
                        .orElseGet(() -> words(model.name()) + " "
                                + (FieldInfo.of(model.key()).isTuple()
                                        ? Keys.text(model, row)
                                        : model.key().get(row)));
        return shortened(text, 100);
    }

    /** What its {@code toString} gives, if the model has written one. */
    public static <M> Optional<String> ownText(ModelType<M> model, M row) {
        try {
            return Optional.of(String.valueOf(row))
                    .filter(own -> !own.isBlank() && !own.startsWith(model.name() + "["));
        } catch (ReinhardtException e) {
            return Optional.empty(); // It reads a relation that is not loaded.
        }
    }

    public static <M> String row(ModelType<M> model, M row) {
        return row(model, row, field -> !isSecret(field));
    }

    public static String shortened(String text, int max) {
        return text.codePointCount(0, text.length()) <= max
                ? text
                : text.substring(0, text.offsetByCodePoints(0, max - 1)) + "…";
    }

    /** A value as people read it, in the request's language and time zone. */
    public static String value(@Nullable Object value) {
        return switch (value) {
            case null -> NOTHING;
            case Boolean yes -> I18n.text(yes ? "Yes" : "No");
            case Enum<?> _, LocaleFormatted _, Instant _, OffsetDateTime _, LocalDateTime _, LocalDate _ ->
                I18n.format(value);
            case BigDecimal number ->
                number.toPlainString()
                        .replace(
                                '.',
                                java.text.DecimalFormatSymbols.getInstance(
                                                Localization.current().language())
                                        .getDecimalSeparator());
            case byte[] bytes -> I18n.plural("{count} byte", "{count} bytes", bytes.length);
            case StoredFile file -> file.name();
            case Optional<?> optional -> value(optional.orElse(null));
            default -> value.toString().isEmpty() ? NOTHING : value.toString();
        };
    }
}
