package dev.reinhardt.db;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.validation.internal.Constraints;
import dev.reinhardt.validation.internal.RecordRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the fields of a row must meet together: the rules of its record and of those that it embeds, and that no value is only partly there. */
@Internal
public final class RowRules<M> {
    /** {@code fields} are the names of the leaves that it reads. */
    @Internal
    public record Rule<M>(Set<String> fields, Function<M, List<FieldError>> faults) {}

    private final ModelType<M> model;
    private final List<Rule<M>> all = new ArrayList<>();

    RowRules(ModelType<M> model) {
        this.model = model;
        for (var field : model.groups()) {
            var info = FieldInfo.of(field);
            boolean constrained =
                    info.member().filter(Constraints::asksMoreThanItsSize).isPresent();
            // Merely making the row, as every rule needs, finds a value that is partly there.
            if (info.isOptional() || field instanceof OneOfField || constrained) {
                all.add(new Rule<>(leaves(Stream.of(field.name())), row -> ofWhole(info, row)));
            }
            addDeclared(field.type(), field.name() + ".", info::component);
        }
        addDeclared(model.type(), "", row -> row);
    }

    List<Rule<M>> on(Collection<FieldInfo<M, ?>> written) {
        return all.isEmpty()
                ? all
                : all.stream()
                        .filter(rule -> written.stream().anyMatch(field -> rule.fields.contains(field.name())))
                        .toList();
    }

    private static <M> List<FieldError> ofWhole(FieldInfo<M, ?> group, M row) {
        var value = group.component(row);
        return value == null
                ? List.of()
                : group.constraintFaults(value).stream()
                        .map(error -> error.under(group.name()))
                        .toList();
    }

    private void addDeclared(Class<?> type, String path, Function<M, @Nullable Object> record) {
        for (var rule : RecordRules.of(type).rules()) {
            var error = rule.error().at(path + rule.error().field());
            all.add(new Rule<>(leaves(rule.fields().stream().map(name -> path + name)), row -> {
                var value = record.apply(row);
                return value == null || rule.holdsFor(value) ? List.of() : List.of(error);
            }));
        }
    }

    private Set<String> leaves(Stream<String> names) {
        return names.flatMap(name -> model.field(name).stream())
                .flatMap(field -> field.parts().stream())
                .map(Field::name)
                .collect(Collectors.toUnmodifiableSet());
    }

    public static <M> List<FieldError> broken(List<Rule<M>> rules, M row) {
        return rules.stream().flatMap(rule -> rule.faults.apply(row).stream()).toList();
    }
}
