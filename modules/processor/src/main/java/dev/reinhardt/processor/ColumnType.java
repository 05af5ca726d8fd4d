package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.reinhardt.validation.internal.Constraints;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * How a component is stored.
 *
 * @param kind the method of {@code ModelBuilder} that declares it
 * @param converter for a list, that of an item
 * @param indexable whether every database can index it
 * @param hasEmptyValue whether the emptiest value of its column can be read as one of its own
 * @param constants those of its enum, as a {@code Column} takes them
 */
record ColumnType(
        String kind,
        CodeBlock sqlType,
        CodeBlock converter,
        boolean indexable,
        boolean hasEmptyValue,
        List<String> constants) {
    /** PostgreSQL indexes at most 2704 bytes, and a character can take four. */
    static final int MAX_INDEXED_LENGTH = 600;

    private static final int ENUM_LENGTH = 64;
    private static final ClassName SQL_TYPE = FrameworkTypes.schema("SqlType");
    private static final ClassName CONVERTERS = FrameworkTypes.db("Converters");
    private static final String CONSTRAINTS = Constraints.PACKAGE;

    /** The kind, the type and the converter, by class. */
    private static final Map<String, String> SIMPLE = Map.ofEntries(
            Map.entry("java.lang.Boolean", "value BOOLEAN none"),
            Map.entry("java.lang.Short", "number SMALLINT none"),
            Map.entry("java.lang.Integer", "number INTEGER none"),
            Map.entry("java.lang.Long", "number BIGINT none"),
            Map.entry("java.lang.Double", "number DOUBLE none"),
            Map.entry("java.lang.Float", "number DOUBLE ofFloat"),
            Map.entry("java.util.UUID", "ordered UUID none"),
            Map.entry("byte[]", "value BYTES none"),
            Map.entry("java.time.LocalDate", "time DATE none"),
            Map.entry("java.time.LocalTime", "ordered TIME none"),
            Map.entry("java.time.LocalDateTime", "time DATETIME none"),
            Map.entry("java.time.Instant", "time INSTANT none"),
            Map.entry("java.time.OffsetDateTime", "time INSTANT ofOffsetDateTime"),
            Map.entry("java.time.YearMonth", "time DATE ofYearMonth"),
            Map.entry("java.time.Duration", "ordered BIGINT ofDuration"),
            Map.entry("java.util.Currency", "value text(3) ofCurrency"),
            Map.entry("java.time.ZoneId", "value text(64) ofZoneId"),
            Map.entry("dev.reinhardt.db.files.StoredFile", "value text(300) ofStoredFile"));

    private ColumnType(String kind, CodeBlock sqlType, CodeBlock converter, boolean indexable) {
        this(
                kind,
                sqlType,
                converter,
                indexable,
                !kind.equals("value") || converter.toString().endsWith("none()"),
                List.of());
    }

    static ColumnType of(Context context, RecordComponentElement component) {
        var type = component.asType();
        if (Mirrors.has(component, FrameworkTypes.model("Encrypted"))) {
            return encrypted(context, component);
        }
        if (Mirrors.has(component, FrameworkTypes.db("JsonColumn"))) {
            return new ColumnType(
                    "value",
                    CodeBlock.of("$T.JSON", SQL_TYPE),
                    CodeBlock.of("$T.ofJson(new $T<$T>() {})", CONVERTERS, FrameworkTypes.KEY, context.boxed(type)),
                    false);
        }
        var convert = Mirrors.find(component, FrameworkTypes.db("Convert")).orElse(null);
        if (convert != null) {
            return converted(context, component, convert);
        }
        if (Mirrors.isKind(type, ElementKind.ENUM)) {
            return ofEnum(component, type);
        }
        if (context.className(type).equals("java.util.List")
                && !Mirrors.arguments(type).isEmpty()) {
            return list(context, component, Mirrors.arguments(type).getFirst());
        }
        var digits = Mirrors.find(component, ClassName.get(CONSTRAINTS, "Digits"));
        int scale = digits.map(use -> use.number("fraction")).orElse(0);
        int size = digits.map(use -> use.number("integer") + scale)
                .orElseGet(() -> Mirrors.find(component, ClassName.get(CONSTRAINTS, "Size"))
                        .map(use -> use.number("max"))
                        .filter(max -> max < Integer.MAX_VALUE)
                        .orElse(0));
        return plain(component, context.className(type), size, scale);
    }

    private static ColumnType encrypted(Context context, RecordComponentElement component) {
        if (!context.className(component.asType()).equals("java.lang.String")
                || Mirrors.has(component, FrameworkTypes.db("JsonColumn"))
                || Mirrors.has(component, FrameworkTypes.db("Convert"))) {
            throw new CompileError(component, "@Encrypted needs a plain String.");
        }
        return new ColumnType(
                "value", CodeBlock.of("$T.ENCRYPTED", SQL_TYPE), CodeBlock.of("$T.none()", CONVERTERS), false);
    }

    private static ColumnType list(Context context, Element component, TypeMirror type) {
        var name = context.className(type);
        boolean isEnum = Mirrors.isKind(type, ElementKind.ENUM);
        boolean isPlain = name.matches("java\\.(lang\\.String|math\\.BigDecimal)")
                || (SIMPLE.getOrDefault(name, "").endsWith(" none") && !name.equals("byte[]"));
        if (!isEnum && !isPlain) {
            throw new CompileError(
                    component,
                    "A list column holds texts, numbers, booleans, UUIDs, dates, times or enums. For a list of %s, add @JsonColumn.",
                    name);
        }
        var item = isEnum ? ofEnum(component, type) : plain(component, name, 0, 0);
        return new ColumnType(
                "list",
                CodeBlock.of("$T.listOf($L)", SQL_TYPE, item.sqlType),
                item.converter,
                false,
                true,
                item.constants);
    }

    private static ColumnType ofEnum(Element component, TypeMirror type) {
        var codes = new LinkedHashMap<String, Object>();
        for (var constant : Mirrors.element(type).orElseThrow().getEnclosedElements()) {
            if (constant.getKind() == ElementKind.ENUM_CONSTANT) {
                codes.put(Mirrors.name(constant), code(constant));
            }
        }
        long numbers = codes.values().stream().filter(Integer.class::isInstance).count();
        if ((numbers > 0 && numbers < codes.size())
                || Set.copyOf(codes.values()).size() < codes.size()) {
            throw new CompileError(
                    component,
                    "The constants of %s need different codes, which are all texts or all numbers. Check each @StoredAs.",
                    type);
        }
        var constants = codes.entrySet().stream()
                .map(entry -> entry.getKey() + (entry.getKey().equals(entry.getValue()) ? "" : "=" + entry.getValue()))
                .toList();
        boolean coded = !constants.equals(List.copyOf(codes.keySet()));
        return new ColumnType(
                "value",
                numbers > 0 ? CodeBlock.of("$T.INTEGER", SQL_TYPE) : CodeBlock.of("$T.text($L)", SQL_TYPE, ENUM_LENGTH),
                CodeBlock.of("$T.$L($T.class)", CONVERTERS, coded ? "ofCodes" : "ofEnum", type),
                true,
                true,
                constants);
    }

    private static Object code(Element constant) {
        var stored = Mirrors.find(constant, FrameworkTypes.model("StoredAs")).orElse(null);
        if (stored == null) {
            return Mirrors.name(constant);
        }
        var text = stored.text("value");
        boolean isNumber = stored.number("number") != Integer.MIN_VALUE;
        if (text.isEmpty() != isNumber || text.length() > ENUM_LENGTH) {
            throw new CompileError(
                    constant, "@StoredAs takes either a text of 1 to %d characters, or a number.", ENUM_LENGTH);
        }
        return isNumber ? (Object) stored.number("number") : text;
    }

    private static ColumnType plain(Element component, String className, int size, int scale) {
        var none = CodeBlock.of("$T.none()", CONVERTERS);
        if (className.equals("java.lang.String")) {
            return new ColumnType(
                    "text",
                    size == 0 ? CodeBlock.of("$T.TEXT", SQL_TYPE) : CodeBlock.of("$T.text($L)", SQL_TYPE, size),
                    none,
                    size > 0 && size <= MAX_INDEXED_LENGTH);
        }
        if (className.equals("java.math.BigDecimal")) {
            if (size == 0 && scale == 0) {
                return new ColumnType(
                        "number",
                        CodeBlock.of("$T.DECIMAL", SQL_TYPE),
                        CodeBlock.of("$T.ofAnyDecimal()", CONVERTERS),
                        true);
            }
            boolean tooWide = (scale > 30 || size - scale > 35) && !ModelSpec.isAdopted(component);
            if (size < 1 || scale < 0 || scale > size || tooWide) {
                throw new CompileError(
                        component,
                        "A decimal can have up to 35 digits before the point and 30 after. Correct its @Digits, or the size and scale of its @Convert.");
            }
            return new ColumnType("number", CodeBlock.of("$T.decimal($L, $L)", SQL_TYPE, size, scale), none, true);
        }
        var simple = SIMPLE.get(className);
        if (simple == null) {
            throw new CompileError(component, whyNoColumn(className));
        }
        var parts = simple.split(" ", -1);
        return new ColumnType(
                parts[0],
                CodeBlock.of("$T.$L", SQL_TYPE, parts[1]),
                CodeBlock.of("$T.$L()", CONVERTERS, parts[2]),
                !parts[1].equals("BYTES"));
    }

    private static String whyNoColumn(String className) {
        return className.equals("java.util.Optional")
                ? "A column that may be empty is @Nullable, not an Optional."
                : !className.contains(".") && Character.isUpperCase(className.charAt(0))
                        ? "The type " + className + " is not known here. Import it."
                        : "No column holds a " + className
                                + ". Use Ref<...> for another model, @JsonColumn for a document, or @Convert. A record that is marked @Embeddable becomes several columns.";
    }

    private static ColumnType converted(Context context, RecordComponentElement component, Mirrors.Use convert) {
        var converter = convert.typeValue("value")
                .flatMap(Mirrors::element)
                .orElseThrow(() -> new CompileError(component, "The converter's class does not exist."));
        var method = ElementFilter.methodsIn(
                        context.type(FrameworkTypes.db("Converter").canonicalName())
                                .getEnclosedElements())
                .getFirst();
        var signature = (ExecutableType)
                context.types.asMemberOf((javax.lang.model.type.DeclaredType) converter.asType(), method);
        if (!context.types.isSameType(signature.getParameterTypes().getFirst(), context.boxed(component.asType()))) {
            throw new CompileError(
                    component,
                    "%s converts a %s, not this type.",
                    converter.getSimpleName(),
                    signature.getParameterTypes().getFirst());
        }
        var stored = plain(
                component,
                context.className(signature.getReturnType()),
                convert.number("size"),
                convert.number("scale"));
        if (!stored.converter.toString().matches(".*(none|ofAnyDecimal)\\(\\)")) {
            throw new CompileError(
                    component,
                    "%s must convert to a type that a column holds as it is, such as String, Long or Instant.",
                    converter.getSimpleName());
        }
        return new ColumnType(
                context.isSubtype(component.asType(), ClassName.get(Comparable.class)) ? "ordered" : "value",
                stored.sqlType,
                CodeBlock.of("new $T()", converter),
                stored.indexable,
                false,
                List.of());
    }
}
