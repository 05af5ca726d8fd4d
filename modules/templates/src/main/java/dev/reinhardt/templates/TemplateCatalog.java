package dev.reinhardt.templates;

import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Templates by name, for those that are chosen while running. A project's template replaces an app's of the same name.
 * Prefer the generated {@code Templates}, which the compiler checks. Immutable.
 */
public final class TemplateCatalog {
    private final Map<String, NamedTemplate> byName = new HashMap<>();

    private TemplateCatalog(List<NamedTemplate> templates) {
        templates.forEach(template -> byName.put(template.name(), template));
    }

    /** Of two with one name, the later wins. */
    @Internal
    public static TemplateCatalog of(List<NamedTemplate> templates) {
        return new TemplateCatalog(templates);
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    /** Throws an error of the kind {@link ErrorKind#TEMPLATE_NOT_FOUND}, which answers 404, if there is none. */
    public Template get(String name, Map<String, Object> arguments) {
        var template = byName.get(name);
        if (template == null) {
            throw new ReinhardtException(
                    ErrorKind.TEMPLATE_NOT_FOUND,
                    "There is no template \"%s\".%s"
                            .formatted(Texts.excerpt(name), Names.didYouMean(name, byName.keySet())));
        }
        return template.bind().apply(arguments);
    }
}
