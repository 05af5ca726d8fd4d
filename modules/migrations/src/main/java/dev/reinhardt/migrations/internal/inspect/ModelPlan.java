package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The components that one table's record is to have. {@link Relations} fills it in, and {@link ModelSource} writes it. */
final class ModelPlan {
    /** A constructor has room for 254 arguments, of which a long takes two. Keys and relations need some too. */
    static final int MAX_COMPONENTS = 100;

    /** A component with columns. It is a plain value unless it has a reference. */
    record Part(String name, List<Column> columns, @Nullable Reference reference) {
        List<String> columnNames() {
            return columns.stream().map(Column::name).toList();
        }
    }

    /** {@code to} is the target's unique column, or empty for its key. */
    record Reference(Constraint.References key, ModelPlan target, String to) {}

    /** A many-to-many relation. */
    record Link(String name, ModelPlan through, ModelPlan target, String relatedName) {}

    final Introspector.Live table;
    final String name;
    final JavaNames members;
    final List<Part> key = new ArrayList<>();
    final List<Part> others = new ArrayList<>();
    final List<Link> links = new ArrayList<>();

    /** By the name of the component that is the reference. */
    final Map<String, String> relatedNames = new HashMap<>();

    /** Whether a row has 0 as its generated key. */
    boolean zeroIsKey;

    /** The component that holds a composite key, or the digest of a table with none. */
    String keyName = "";

    /** The names of the records that take the columns for which the model's own has no room. */
    final List<String> overflow = new ArrayList<>();

    ModelPlan(Introspector.Live table, String name) {
        this.table = table;
        this.name = name;
        this.members = new JavaNames().without(name);
    }

    boolean hasKeyRecord() {
        return key.size() > 1 || key.stream().anyMatch(part -> part.reference != null);
    }

    List<Part> parts() {
        return Stream.concat(key.stream(), others.stream()).toList();
    }

    /** The parts that are not in the key: the model's own, and then those of each record of the overflow. */
    List<List<Part>> groups() {
        return others.isEmpty()
                ? List.of(others)
                : others.stream().gather(Gatherers.windowFixed(MAX_COMPONENTS)).toList();
    }

    /** How an annotation of the model names a part. */
    String path(Part part) {
        int group = others.indexOf(part) / MAX_COMPONENTS;
        return (group > 0 ? overflow.get(group - 1) + "." : hasKeyRecord() && key.contains(part) ? keyName + "." : "")
                + part.name;
    }

    Part partOf(String column) {
        return parts().stream()
                .filter(part -> part.columnNames().contains(column))
                .findFirst()
                .orElseThrow();
    }

    <C extends Constraint> List<C> constraints(Class<C> kind) {
        return table.constraints().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    boolean isUnique(Set<String> columns) {
        return columns.equals(Set.copyOf(table.key()))
                || constraints(Constraint.Indexed.class).stream()
                        .anyMatch(index -> index.where().isEmpty() && index.makesUnique(columns));
    }
}
