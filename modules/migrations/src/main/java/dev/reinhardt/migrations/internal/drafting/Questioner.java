package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes decisions from flags, and failing that from a person at a terminal. With neither, it collects what is open. */
public final class Questioner implements Decisions {
    private final Map<String, String> renames;
    private final Set<String> drops;
    private final Map<String, String> fills;
    private final Set<String> filled;
    private final @Nullable UnaryOperator<String> ask;
    private final List<String> open = new ArrayList<>();
    private final Map<String, String> hints = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private Collection<String> apps = List.of();

    public Questioner(
            Map<String, String> renames,
            Set<String> drops,
            Map<String, String> fills,
            Set<String> filled,
            @Nullable UnaryOperator<String> ask) {
        this.filled = filled;
        this.renames = renames;
        this.drops = drops;
        this.fills = fills;
        this.ask = ask;
    }

    @Override
    public Optional<String> renamed(String old, List<String> candidates) {
        var given = renames.get(old);
        if (given != null && candidates.contains(given)) {
            used.add(old);
            return Optional.of(given);
        }
        if (given != null && !candidates.isEmpty()) {
            used.add(old);
            open.add("%s cannot be renamed to %s. The new names in the database are: %s"
                    .formatted(old, given, String.join(", ", candidates)));
            return Optional.empty();
        }
        if (drops.contains(old) || candidates.isEmpty()) {
            return Optional.empty();
        }
        hints.put(
                old,
                " If it was renamed, pass --rename " + old + "=" + candidates.getFirst()
                        + (candidates.size() == 1
                                ? ""
                                : " (or " + String.join(", ", candidates.subList(1, candidates.size())) + ")"));
        return candidates.stream()
                .filter(candidate -> yes("Was " + old + " renamed to " + candidate + "?"))
                .findFirst();
    }

    @Override
    public void confirmLoss(String name, String loss) {
        used.add(name);
        if (!drops.contains(name) && !yes(loss + " Go on?")) {
            open.add(loss + " To accept that, pass --drop " + name
                    + hints.getOrDefault(name, "").replaceFirst("^ ", "\n    "));
        }
    }

    @Override
    public boolean isFilled(String name) {
        if (filled.contains(name)) {
            used.add(name);
        } else {
            hints.put(name, "\n    If a data migration has filled it, pass --filled " + name);
        }
        return filled.contains(name);
    }

    @Override
    public void requireFilled(String name) {
        if (!isFilled(name) && !yes("Has a data migration given " + name + " a value wherever its record is there?")) {
            open.add(name
                    + " needs a value wherever its optional record is there. Add it as @Nullable, fill it in a data migration, and then pass --filled "
                    + name);
        }
    }

    @Override
    public String fill(String name, SqlType type) {
        used.add(name);
        var value = fills.get(name);
        if (value == null && ask != null) {
            value = ask.apply(name + " needs a value in the rows that exist (" + type + "): ");
        }
        if (value == null) {
            open.add(name
                    + " needs a value in the rows that exist. Give it a @Default, mark it @Nullable, or pass --fill "
                    + name + "=VALUE" + hints.getOrDefault(name, ""));
            return Values.zero(type);
        }
        try {
            return Values.format(Values.parse(type, value));
        } catch (ValidationException e) {
            throw new ConfigurationException("The value for " + name + " does not fit. " + e.getMessage(), e);
        }
    }

    @Override
    public String constant(String name, List<String> constants) {
        int known = open.size();
        var given = fill(name, SqlType.TEXT);
        return open.size() > known
                ? constants.getFirst()
                : Conversions.enumConstant(constants, given)
                        .orElseThrow(() -> new ConfigurationException(
                                "The value for %s does not fit. Use one of %s.".formatted(name, constants)));
    }

    @Override
    public Map<String, String> namedUnder(String column) {
        var named = new HashMap<String, String>();
        drops.forEach(name -> named.put(name, ""));
        named.putAll(renames);
        return named.keySet().stream()
                .filter(name -> name.startsWith(column + "."))
                .collect(Collectors.toMap(name -> name.substring(column.length() + 1), named::get));
    }

    /** The apps that have migrations, by which a table's name is taken apart. */
    public Questioner knowing(Collection<String> apps) {
        this.apps = apps;
        return this;
    }

    @Override
    public String usualModel(String table) {
        return apps.stream()
                .filter(app -> table.startsWith(app + "_"))
                .max(Comparator.comparingInt(String::length))
                .map(app -> app + "." + Names.pascal(table.substring(app.length())))
                .orElse("");
    }

    /** Throws if a decision is missing, or a flag answered nothing. */
    public void finish() {
        Stream.of(renames.keySet(), drops, fills.keySet(), filled)
                .flatMap(Set::stream)
                .filter(name -> !used.contains(name))
                .sorted()
                .forEach(name -> open.add("A flag names " + name
                        + ", which has no such change. Write table.column, with the names in the database."));
        if (!open.isEmpty()) {
            throw new ConfigurationException(
                    "Nothing was written, because some changes need a decision:\n  " + String.join("\n  ", open));
        }
    }

    private boolean yes(String question) {
        return ask != null && ask.apply(question + " [y/N] ").strip().matches("(?i)y(es)?");
    }
}
