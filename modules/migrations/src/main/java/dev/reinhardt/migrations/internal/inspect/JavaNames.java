package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.core.internal.Names;
import java.util.Collections;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Gives out the Java names that a person would choose, each once. One instance is one name space. Not thread-safe. */
final class JavaNames {
    /** A record cannot have these as components, or its generated code needs them. */
    private static final Set<String> RESERVED = Set.of(
            "model",
            "builder",
            "clone",
            "finalize",
            "getClass",
            "hashCode",
            "notify",
            "notifyAll",
            "toString",
            "wait",
            "ref",
            "self",
            "save",
            "delete",
            "refresh");

    /** Generated code names these without importing them, or makes them. */
    private static final Set<String> LANGUAGE = Set.of(
            "Object",
            "String",
            "Long",
            "Integer",
            "Short",
            "Double",
            "Boolean",
            "Record",
            "Class",
            "Enum",
            "Override",
            "SuppressWarnings",
            "MainParts");

    private static final Map<String, String> IRREGULAR = Map.of(
            "People",
            "Person",
            "Children",
            "Child",
            "Movies",
            "Movie",
            "Cookies",
            "Cookie",
            "Statuses",
            "Status",
            "Indices",
            "Index");
    private static final Pattern UNCOUNTED = Pattern.compile(".*(Series|Species|News|Alias|.Sales)");

    private final Set<String> taken = new HashSet<>();

    /** {@code order_items} and {@code ORDER ITEMS} give {@code OrderItem}. */
    static String singular(String table) {
        var name = pascal(table);
        for (var irregular : IRREGULAR.entrySet()) {
            if (name.endsWith(irregular.getKey())) {
                return name.substring(0, name.length() - irregular.getKey().length()) + irregular.getValue();
            }
        }
        return name.length() < 3 || UNCOUNTED.matcher(name).matches()
                ? name
                : name.replaceFirst("(?<=[^aeiou])ies$", "y").replaceFirst("(?<=ss|x|sh|ch)es$|(?<![sui])s$", "");
    }

    static String pascal(String words) {
        return Names.pascal(Names.snake(words)).replaceAll("\\P{javaJavaIdentifierPart}", "");
    }

    /** A class, together with those that are generated beside it. Some file systems ignore case. */
    String type(String wanted, String... suffixes) {
        var stem = SourceVersion.isName(wanted) ? wanted : "Table" + wanted;
        for (int n = 0; ; n++) {
            var name = stem + (n == 0 ? "" : n == 1 ? "Row" : "Row" + n);
            var all = Stream.concat(
                            Stream.of(name, Names.plural(name)),
                            Stream.of(suffixes).map(name::concat))
                    .toList();
            var lower = all.stream().map(each -> each.toLowerCase(Locale.ROOT)).toList();
            if (Collections.disjoint(all, LANGUAGE) && Collections.disjoint(lower, taken)) {
                taken.addAll(lower);
                return name;
            }
        }
    }

    /** The first of these that is free as a component, or else the last with a number. Two components cannot share a constant. */
    String member(String... wanted) {
        var names = Stream.of(wanted).map(JavaNames::camel).toList();
        for (int n = 0; ; n++) {
            var name = n < names.size() ? names.get(n) : names.getLast() + (n - names.size() + 2);
            if (taken.add(Names.constant(name))) {
                return name;
            }
        }
    }

    /** Keeps a constant from having this name. */
    JavaNames without(String constant) {
        taken.add(constant);
        return this;
    }

    /** {@code PG-13} gives {@code PG_13}. */
    String constant(String code) {
        var words = Names.constant(code).replaceAll("[^\\p{L}\\p{Nd}]+", "_").replaceAll("^_|_$", "");
        var stem = SourceVersion.isName(words) ? words : "VALUE_" + words;
        var name = stem;
        for (int n = 2; !taken.add(name); n++) {
            name = stem + "_" + n;
        }
        return name;
    }

    private static String camel(String words) {
        var name = Names.camel(pascal(words));
        return SourceVersion.isName(name) && !RESERVED.contains(name)
                ? name
                : "the" + Names.pascal(name.isEmpty() ? "column" : name);
    }
}
