package dev.reinhardt.migrations.internal.inspect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which foreign keys become references and which tables are links, and names every component. Not thread-safe. */
final class Relations {
    private final Map<String, ModelPlan> plans;

    /** The keys that are being worked out, and so cannot be a part of another yet. */
    private final Set<ModelPlan> open = new HashSet<>();

    private Relations(Map<String, ModelPlan> plans) {
        this.plans = plans;
    }

    /** The plans are by their tables' names. */
    static void complete(Map<String, ModelPlan> plans) {
        var relations = new Relations(plans);
        plans.values().forEach(relations::planKey);
        plans.values().forEach(relations::planOthers);
        plans.values().forEach(Relations::planLink);
        plans.values().forEach(Relations::nameFarSides);
    }

    private void planKey(ModelPlan plan) {
        if (plan.key.isEmpty() && !plan.table.key().isEmpty() && open.add(plan)) {
            plan.key.addAll(parts(plan, plan.table.key()));
            open.remove(plan);
        }
    }

    private void planOthers(ModelPlan plan) {
        var columns = plan.table.columns().stream()
                .map(Column::name)
                .filter(name -> !plan.table.key().contains(name))
                .toList();
        plan.others.addAll(parts(plan, columns));
        plan.keyName = plan.key.isEmpty()
                ? plan.members.member("digest", "rowDigest")
                : plan.hasKeyRecord() ? plan.members.member("id", "key") : "";
        plan.groups().stream().skip(1).forEach(_ -> plan.overflow.add(plan.members.member("more")));
        for (var key : plan.constraints(Constraint.References.class)) {
            if (plan.parts().stream()
                    .map(ModelPlan.Part::reference)
                    .noneMatch(reference -> reference != null && reference.key().equals(key))) {
                plan.table
                        .notes()
                        .add("The foreign key from %s to %s cannot be a reference, so it is left to the database."
                                .formatted(String.join(", ", key.columns()), key.table()));
            }
        }
    }

    /** A column belongs to one component, so of two foreign keys that share it the narrower one wins. */
    private List<ModelPlan.Part> parts(ModelPlan plan, List<String> columns) {
        var references = new HashMap<String, ModelPlan.Reference>();
        var keys = plan.constraints(Constraint.References.class).stream()
                .sorted(Comparator.comparingInt(key -> key.columns().size()))
                .toList();
        for (var key : keys) {
            if (columns.containsAll(key.columns()) && Collections.disjoint(key.columns(), references.keySet())) {
                reference(plan, key).ifPresent(found -> key.columns().forEach(column -> references.put(column, found)));
            }
        }
        var parts = new ArrayList<ModelPlan.Part>();
        for (var column : columns) {
            var reference = references.get(column);
            if (reference == null) {
                parts.add(new ModelPlan.Part(valueName(plan, column), List.of(plan.table.column(column)), null));
            } else if (parts.stream().noneMatch(part -> reference.equals(part.reference()))) {
                parts.add(new ModelPlan.Part(referenceName(plan, reference), ordered(plan, reference), reference));
            }
        }
        return parts;
    }

    private Optional<ModelPlan.Reference> reference(ModelPlan plan, Constraint.References key) {
        var target = plans.get(key.table());
        if (target == null || target.table.isView() || !target.isUnique(Set.copyOf(key.keys()))) {
            return Optional.empty();
        }
        boolean toKey = Set.copyOf(key.keys()).equals(Set.copyOf(target.table.key()));
        planKey(target);
        var own = key.columns().stream().map(plan.table::column).toList();
        boolean possible = IntStream.range(0, own.size())
                        .allMatch(i -> holdsSame(
                                own.get(i), target.table.column(key.keys().get(i))))
                && own.stream().map(Column::isNullable).distinct().count() == 1
                && own.stream().noneMatch(column -> column.computedSql() != null)
                && (toKey ? !open.contains(target) : own.size() == 1 && isPlainComponent(target, key.key()));
        return possible ? Optional.of(new ModelPlan.Reference(key, target, toKey ? "" : key.key())) : Optional.empty();
    }

    /** Whether the column is sure to be a value of the model's own record. */
    private static boolean isPlainComponent(ModelPlan plan, String column) {
        return !plan.table.key().isEmpty()
                && !plan.table.key().contains(column)
                && !plan.table.column(column).type().equals(SqlType.BYTES)
                && plan.table.columns().indexOf(plan.table.column(column)) < ModelPlan.MAX_COMPONENTS
                && plan.constraints(Constraint.References.class).stream()
                        .noneMatch(key -> key.columns().contains(column));
    }

    /** A reference reads and writes its columns as its target does. */
    private static boolean holdsSame(Column own, Column theirs) {
        var spelling = theirs.nativeForm() == null ? "" : theirs.nativeForm().spelling();
        return own.type().kind() == theirs.type().kind()
                || (own.type().isInteger() && theirs.type().isInteger())
                || (own.type().equals(SqlType.BYTES) && spelling.equals("bytes"));
    }

    /** In the order of the target's key. */
    private static List<Column> ordered(ModelPlan plan, ModelPlan.Reference reference) {
        var key = reference.key();
        var theirs = reference.to().isEmpty()
                ? reference.target().key.stream()
                        .flatMap(part -> part.columnNames().stream())
                        .toList()
                : key.keys();
        return theirs.stream()
                .map(column -> plan.table.column(key.columns().get(key.keys().indexOf(column))))
                .toList();
    }

    private static String valueName(ModelPlan plan, String column) {
        boolean ownId = plan.table.key().equals(List.of(column))
                && Stream.of(plan.name, JavaNames.pascal(plan.table.name()))
                        .anyMatch(name -> JavaNames.pascal(column).equalsIgnoreCase(name + "Id"));
        return ownId && !hasColumn(plan, "id") ? plan.members.member("id", column) : plan.members.member(column);
    }

    /** {@code customer_id}, {@code id_customer} and a {@code customer_code} that holds a code give {@code customer}. */
    private static String referenceName(ModelPlan plan, ModelPlan.Reference reference) {
        var column = Names.snake(reference.key().column());
        var target = reference.target().name;
        var stem = column.replaceFirst("[_ ](id|fk)$|^(id|fk)_|^id$", "");
        if (stem.equals(column)) {
            stem = column.replaceFirst(
                    "[_ ]" + Pattern.quote(Names.snake(reference.key().key())) + "$", "");
        }
        if (reference.key().columns().size() > 1 || stem.isEmpty() || column.equalsIgnoreCase(target + "id")) {
            stem = target;
        }
        return !stem.equals(column) && hasColumn(plan, stem)
                ? plan.members.member(stem + "_ref", column)
                : plan.members.member(stem, column);
    }

    private static boolean hasColumn(ModelPlan plan, String name) {
        return plan.table.columns().stream()
                .anyMatch(column -> JavaNames.pascal(column.name()).equals(JavaNames.pascal(name)));
    }

    /** A link table has two references, which together are unique. The side that its name starts with gets the component. */
    private static void planLink(ModelPlan link) {
        var sides =
                link.parts().stream().filter(part -> part.reference() != null).toList();
        var columns = sides.stream().flatMap(part -> part.columns().stream()).toList();
        if (sides.size() != 2
                || link.key.isEmpty()
                || columns.stream().anyMatch(Column::isNullable)
                || !link.isUnique(columns.stream().map(Column::name).collect(toSet()))) {
            return;
        }
        Function<ModelPlan.Part, ModelPlan> target =
                part -> requireNonNull(part.reference()).target();
        Predicate<ModelPlan.Part> namesIt = part -> link.name.startsWith(target.apply(part).name);
        var ordered = namesIt.test(sides.getLast()) && !namesIt.test(sides.getFirst()) ? sides.reversed() : sides;
        var owner = target.apply(ordered.getFirst());
        var far = target.apply(ordered.getLast());
        if (!owner.equals(link) && !far.equals(link)) {
            BiFunction<ModelPlan, ModelPlan.Part, String> name = (side, other) ->
                    side.members.member(Names.plural(other.name()), Names.plural(other.name()) + "By" + link.name);
            owner.links.add(new ModelPlan.Link(
                    name.apply(owner, ordered.getLast()), link, far, name.apply(far, ordered.getFirst())));
        }
    }

    private static void nameFarSides(ModelPlan plan) {
        for (var part : plan.parts()) {
            var reference = part.reference();
            if (reference != null) {
                var target = reference.target();
                var plural = Names.plural(plan.name);
                var precise = plural + "By" + Names.pascal(part.name());
                boolean alone = plan.parts().stream()
                                .map(ModelPlan.Part::reference)
                                .filter(other -> other != null && other.target().equals(target))
                                .count()
                        == 1;
                boolean obvious = !target.equals(plan) && (alone || part.name().equalsIgnoreCase(target.name));
                plan.relatedNames.put(
                        part.name(), obvious ? target.members.member(plural, precise) : target.members.member(precise));
            }
        }
    }
}
