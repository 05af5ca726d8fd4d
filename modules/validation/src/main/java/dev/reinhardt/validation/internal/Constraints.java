package dev.reinhardt.validation.internal;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.Provided;
import dev.reinhardt.core.Secret;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.DeclaredType;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.validation.Format;
import dev.reinhardt.validation.Formatted;
import dev.reinhardt.validation.Validate;
import dev.reinhardt.validation.Validator;
import dev.reinhardt.validation.Validators;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps the annotations of {@code jakarta.validation.constraints} onto validators. */
public final class Constraints {
    public static final String PACKAGE = "jakarta.validation.constraints";

    /** What a constraint can stand on. */
    public enum Subject {
        TEXT,
        NUMBER,
        BOOLEAN,
        CONTAINER,
        TIME,
        OTHER
    }

    private static final Map<String, Set<Subject>> SUBJECTS = subjects();

    private static final ClassValue<Map<String, Validator<Object>>> BY_MEMBER = new ClassValue<>() {
        @Override
        protected Map<String, Validator<Object>> computeValue(Class<?> type) {
            return RecordShape.of(type).members().stream()
                    .collect(Collectors.toUnmodifiableMap(
                            RecordShape.Member::name,
                            member -> forType(
                                    member.type(), member.annotations(), type.getSimpleName() + "." + member.name())));
        }
    };

    private Constraints() {}

    /** Why the annotation with this simple name cannot stand on the subject, if it cannot. */
    public static Optional<String> misuse(String annotation, Subject subject) {
        var allowed = SUBJECTS.get(annotation);
        if (allowed == null) {
            return Optional.of(
                    "@%s is not supported. Use one of %s.".formatted(annotation, new TreeSet<>(SUBJECTS.keySet())));
        }
        return allowed.contains(subject)
                ? Optional.empty()
                : Optional.of("@%s does not apply to this type. Remove it.".formatted(annotation));
    }

    /** What is wrong with the value of one component of a record, by the annotations on it. */
    public static List<FieldError> check(Class<?> record, RecordShape.Member member, @Nullable Object value) {
        if (value == null || (value instanceof Optional<?> held && held.isEmpty())) {
            boolean required = member.annotations().stream()
                    .anyMatch(a -> a instanceof NotNull || a instanceof NotBlank || a instanceof NotEmpty);
            return required ? List.of(required()) : List.of();
        }
        return requireNonNull(BY_MEMBER.get(record).get(member.name())).validate(value);
    }
    /** Whether a value that fits a column of the component's length and digits can still be refused. */
    public static boolean asksMoreThanItsSize(RecordShape.Member member) {
        return Stream.concat(member.annotations().stream(), member.type().annotations().stream())
                .anyMatch(annotation -> switch (annotation) {
                    case Size size ->
                        size.min() > 0 || size.max() > 1000 || member.type().raw() != String.class;
                    case Digits _ -> member.type().raw() != BigDecimal.class;
                    default ->
                        annotation.annotationType().getPackageName().matches("(jakarta|dev.reinhardt).validation.*");
                });
    }

    public static FieldError required() {
        return Validators.notBlank().validate("").getFirst();
    }

    private static Validator<Object> forType(DeclaredType type, List<Annotation> annotations, String where) {
        var all = new LinkedHashSet<>(annotations);
        all.addAll(type.annotations());
        if (type.raw() == Provided.class) {
            var inner = forType(type.element(), List.copyOf(all), where);
            return value -> ((Provided<?>) value).value().map(inner::validate).orElse(List.of());
        }
        if (type.isOptional()) {
            var inner = forType(type.element(), List.copyOf(all), where);
            return value -> ((Optional<?>) value).map(inner::validate).orElse(List.of());
        }
        Validator<Object> rules = _ -> List.of();
        for (var annotation : all) {
            if (annotation instanceof Formatted formatted) {
                rules = rules.and(
                        text(Validator.<String>anyOf(List.of(formatted.value())).unless(String::isEmpty)));
            } else if (annotation instanceof Validate own) {
                rules = rules.and(Validator.allOf(
                        Stream.of(own.value()).map(Constraints::validator).toList()));
            }
            if (annotation.annotationType().getPackageName().equals(PACKAGE)) {
                misuse(annotation.annotationType().getSimpleName(), subject(type.raw()))
                        .ifPresent(problem -> {
                            throw new ConfigurationException(where + ": " + problem);
                        });
                rules = rules.and(forAnnotation(annotation));
            }
        }
        if (type.isMap()) {
            return rules.and(eachValue(forType(type.element(), List.of(), where)));
        }
        return type.isCollection() ? rules.and(eachItem(forType(type.element(), List.of(), where))) : rules;
    }

    @SuppressWarnings("unchecked") // The processor has checked that it takes the component's type.
    private static Validator<Object> validator(Class<?> type) {
        return (Validator<Object>) create(type);
    }

    static Object create(Class<?> type) {
        try {
            var constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new ConfigurationException(type.getName() + " needs a constructor without parameters.", e);
        }
    }

    private static Validator<Object> eachItem(Validator<Object> rule) {
        return value -> {
            var errors = new ArrayList<FieldError>();
            int index = 0;
            for (var item : (Collection<?>) value) {
                var position = "[" + index++ + "]";
                if (item != null) {
                    rule.validate(item).forEach(error -> errors.add(error.under(position)));
                }
            }
            return errors;
        };
    }

    private static Validator<Object> eachValue(Validator<Object> rule) {
        return value -> ((Map<?, ?>) value)
                .entrySet().stream()
                        .filter(entry -> entry.getValue() != null)
                        .flatMap(entry -> rule.validate(entry.getValue()).stream()
                                .map(error -> error.under(Texts.excerpt(String.valueOf(entry.getKey())))))
                        .toList();
    }

    private static Validator<Object> forAnnotation(Annotation annotation) {
        return switch (annotation) {
            case NotBlank a -> worded(text(Validators.notBlank()), a.message());
            case NotEmpty a ->
                worded(
                        Validator.of(
                                value -> size(value) > 0, "required", required().message()),
                        a.message());
            case Size a -> worded(sized(a.min(), a.max()), a.message());
            case Email a ->
                worded(text(value -> value.isEmpty() ? List.of() : Format.EMAIL.validate(value)), a.message());
            case jakarta.validation.constraints.Pattern a -> worded(text(Validators.regex(compile(a))), a.message());
            case Min a -> worded(bounded(Long.toString(a.value()), 1, true), a.message());
            case Max a -> worded(bounded(Long.toString(a.value()), -1, true), a.message());
            case DecimalMin a -> worded(bounded(a.value(), 1, a.inclusive()), a.message());
            case DecimalMax a -> worded(bounded(a.value(), -1, a.inclusive()), a.message());
            case Positive a -> worded(bounded("0", 1, false), a.message());
            case PositiveOrZero a -> worded(bounded("0", 1, true), a.message());
            case Negative a -> worded(bounded("0", -1, false), a.message());
            case NegativeOrZero a -> worded(bounded("0", -1, true), a.message());
            case Digits a -> worded(number(Validators.digits(a.integer(), a.fraction())), a.message());
            case AssertTrue a -> worded(Validator.of(Boolean.TRUE::equals, "true", "This must be true."), a.message());
            case AssertFalse a ->
                worded(Validator.of(Boolean.FALSE::equals, "false", "This must be false."), a.message());
            case Past a -> worded(TimeConstraints.past(false), a.message());
            case PastOrPresent a -> worded(TimeConstraints.past(true), a.message());
            case Future a -> worded(TimeConstraints.future(false), a.message());
            case FutureOrPresent a -> worded(TimeConstraints.future(true), a.message());
            default -> _ -> List.of(); // @NotNull, which a value has passed by being here.
        };
    }

    private static Pattern compile(jakarta.validation.constraints.Pattern a) {
        return Pattern.compile(
                a.regexp(),
                Stream.of(a.flags()).mapToInt(flag -> flag.getValue()).sum());
    }

    private static Validator<Object> sized(int min, int max) {
        var length = text(Validators.minLength(min).and(Validators.maxLength(max)));
        Validator<Object> items = value -> {
            int count = size(value);
            return count < min
                    ? List.of(new FieldError(
                            "", "min_items", "Give at least {min} items.", Map.of("min", min, "length", count)))
                    : count > max
                            ? List.of(new FieldError(
                                    "", "max_items", "Give at most {max} items.", Map.of("max", max, "length", count)))
                            : List.of();
        };
        return value -> (value instanceof String || value instanceof Secret ? length : items).validate(value);
    }

    /**
     * Most numbers pass without {@code BigDecimal}, which is slow to load: a double tells 15 digits apart.
     *
     * @param side 1 if values must be above the bound, and -1 if below
     */
    private static Validator<Object> bounded(String bound, int side, boolean inclusive) {
        double limit = Double.parseDouble(bound);
        var exact = new Lazy<>(
                () -> side > 0 ? above(new BigDecimal(bound), inclusive) : below(new BigDecimal(bound), inclusive));
        return value -> {
            boolean plain = bound.length() <= 15
                    && (value instanceof Integer || value instanceof Long || value instanceof Double);
            double margin = plain ? side * (((Number) value).doubleValue() - limit) : -1;
            return Double.isFinite(margin) && (inclusive ? margin >= 0 : margin > 0)
                    ? List.of()
                    : exact.get().validate(value);
        };
    }

    private static Validator<Object> above(BigDecimal min, boolean inclusive) {
        return number(
                inclusive
                        ? Validators.min(min)
                        : Validator.of(
                                value -> value.compareTo(min) > 0,
                                "greater",
                                "Use more than {min}.",
                                Map.of("min", min)));
    }

    private static Validator<Object> below(BigDecimal max, boolean inclusive) {
        return number(
                inclusive
                        ? Validators.max(max)
                        : Validator.of(
                                value -> value.compareTo(max) < 0, "less", "Use less than {max}.", Map.of("max", max)));
    }

    private static Validator<Object> worded(Validator<Object> rule, String message) {
        return message.startsWith("{jakarta.") ? rule : rule.message(message);
    }

    private static Validator<Object> text(Validator<String> rule) {
        return value -> rule.validate(value instanceof Secret secret ? secret.reveal() : (String) value);
    }

    private static Validator<Object> number(Validator<BigDecimal> rule) {
        return Validator.<Object>of(
                        value -> !Double.isNaN(((Number) value).doubleValue())
                                && !value.toString().endsWith("Infinity"),
                        "type",
                        "Use a finite number.")
                .and(value -> rule.validate(new BigDecimal(value.toString())));
    }

    private static int size(Object value) {
        return switch (value) {
            case String text -> text.length();
            case Secret secret -> secret.reveal().length();
            case Collection<?> items -> items.size();
            case Map<?, ?> map -> map.size();
            default -> java.lang.reflect.Array.getLength(value);
        };
    }

    private static Subject subject(Class<?> declared) {
        var type = Conversions.box(declared);
        if (type == String.class || type == Secret.class) {
            return Subject.TEXT;
        }
        if (Number.class.isAssignableFrom(type)) {
            return Subject.NUMBER;
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            return Subject.CONTAINER;
        }
        return type == Boolean.class ? Subject.BOOLEAN : isTime(type.getName()) ? Subject.TIME : Subject.OTHER;
    }

    /** By name for the processor, which has no classes. */
    public static boolean isTime(String className) {
        return className.startsWith("java.time.")
                && TimeConstraints.TYPES.stream()
                        .anyMatch(type -> type.getName().equals(className));
    }

    private static Map<String, Set<Subject>> subjects() {
        var all = new HashMap<String, Set<Subject>>();
        all.put("NotNull", Set.of(Subject.values()));
        Stream.of("NotBlank", "Email", "Pattern").forEach(name -> all.put(name, Set.of(Subject.TEXT)));
        Stream.of("NotEmpty", "Size").forEach(name -> all.put(name, Set.of(Subject.TEXT, Subject.CONTAINER)));
        Stream.of("AssertTrue", "AssertFalse").forEach(name -> all.put(name, Set.of(Subject.BOOLEAN)));
        Stream.of(
                        "Min",
                        "Max",
                        "DecimalMin",
                        "DecimalMax",
                        "Positive",
                        "PositiveOrZero",
                        "Negative",
                        "NegativeOrZero",
                        "Digits")
                .forEach(name -> all.put(name, Set.of(Subject.NUMBER)));
        Stream.of("Past", "PastOrPresent", "Future", "FutureOrPresent")
                .forEach(name -> all.put(name, Set.of(Subject.TIME)));
        return Map.copyOf(all);
    }
}
