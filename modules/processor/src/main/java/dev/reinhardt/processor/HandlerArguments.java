package dev.reinhardt.processor;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.PathPattern;
import dev.reinhardt.validation.internal.Constraints;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/** Works out where each parameter of a handler comes from. */
record HandlerArguments(Context context, Graph graph, PathPattern pattern) {
    private static final Map<String, String> SOURCES =
            Map.of("Query", "query", "Header", "headerValues", "CookieValue", "cookies", "Form", "form");

    CodeBlock of(VariableElement parameter) {
        var type = parameter.asType();
        if (Mirrors.all(parameter).stream()
                .anyMatch(use -> context.packageOf(use.type()).equals(Constraints.PACKAGE))) {
            throw new Mistake(
                    parameter,
                    "Constraints are checked on records, not on single parameters. Bind a record: @Query Search search.");
        }
        for (var body : List.of("Json", "Body")) {
            if (Mirrors.has(parameter, Known.http(body))) {
                var boxed = context.boxed(type);
                return CodeBlock.of(
                        "request.$L($L)",
                        Names.camel(body),
                        Mirrors.arguments(type).isEmpty()
                                ? CodeBlock.of("$T.class", boxed)
                                : CodeBlock.of("new $T<$T>() {}", Known.KEY, boxed));
            }
        }
        for (var source : SOURCES.entrySet()) {
            var use = Mirrors.find(parameter, Known.http(source.getKey())).orElse(null);
            if (use != null) {
                var name = source.getKey().equals("Header")
                        ? Stream.of(Names.snake(Mirrors.name(parameter)).split("_", -1))
                                .map(Names::pascal)
                                .collect(joining("-"))
                        : Mirrors.name(parameter);
                return value(parameter, source.getValue(), use.text("value").isEmpty() ? name : use.text("value"));
            }
        }
        if (pattern.parameters().stream().anyMatch(segment -> segment.text().equals(Mirrors.name(parameter)))) {
            return value(parameter, "pathValues", Mirrors.name(parameter));
        }
        return context.className(type).equals(Known.REQUEST.canonicalName())
                ? CodeBlock.of("request")
                : graph.inRequest(parameter, type);
    }

    private CodeBlock value(VariableElement parameter, String source, String name) {
        var texts = new TextTypes(context);
        texts.checkDefault(parameter);
        var wrapper = context.className(parameter.asType());
        var type = context.types.erasure(context.boxed(texts.unwrapped(parameter.asType())));
        var params = CodeBlock.of("request.$L()", source);
        boolean upload = source.equals("form")
                && context.className(type).equals(Known.http("Upload").canonicalName());
        if (!upload && !texts.isReadable(type)) {
            if (Mirrors.isKind(parameter.asType(), ElementKind.RECORD)
                    && (source.equals("query") || source.equals("form"))) {
                return CodeBlock.of("$L.bind($T.class)", params, type);
            }
            throw new Mistake(
                    parameter,
                    "A %s cannot be read from text. Give it a public static method parse(String).",
                    context.className(type));
        }
        var arguments = upload ? CodeBlock.of("$S", name) : CodeBlock.of("$S, $T.class", name, type);
        var fallback = Mirrors.find(parameter, Known.DEFAULT)
                .map(use -> use.text("value"))
                .orElse(null);
        if (fallback != null && (upload || wrapper.matches("java\\.util\\.(List|Set|Optional)"))) {
            throw new Mistake(parameter, "Only a single value can have a @Default. Remove it.");
        }
        if (wrapper.matches("java\\.util\\.(List|Set)")) {
            var all = CodeBlock.of("$L.$L($L)", params, upload ? "uploads" : "all", arguments);
            return wrapper.endsWith("Set") ? CodeBlock.of("$T.copyOf($L)", Set.class, all) : all;
        }
        if (fallback != null) {
            return CodeBlock.of("$L.get($L, $S)", params, arguments, fallback);
        }
        if (wrapper.equals("java.util.Optional") || Mirrors.isNullable(parameter)) {
            return CodeBlock.of(
                    "$L.$L($L)$L",
                    params,
                    upload ? "upload" : "get",
                    arguments,
                    wrapper.equals("java.util.Optional") ? "" : ".orElse(null)");
        }
        // A box that is not ticked sends nothing.
        return source.equals("form") && parameter.asType().getKind() == TypeKind.BOOLEAN
                ? CodeBlock.of("$L.get($L, $S)", params, arguments, "false")
                : CodeBlock.of("$L.$L($L)", params, upload ? "requireUpload" : "require", arguments);
    }
}
