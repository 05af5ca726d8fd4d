package dev.reinhardt.templates;

import dev.reinhardt.core.Part;
import java.util.Map;
import java.util.function.Function;

/**
 * A template that can be found by its name. The processor adds one for each file.
 *
 * @param name its path in its folder, such as {@code auth/login.jte}
 * @param bind takes its arguments by name
 */
public record NamedTemplate(String name, Function<Map<String, Object>, Template> bind) implements Part {}
