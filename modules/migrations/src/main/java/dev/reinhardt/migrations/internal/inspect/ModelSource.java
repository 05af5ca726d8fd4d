package dev.reinhardt.migrations.internal.inspect;

import static dev.reinhardt.migrations.internal.drafting.StepText.quote;
import static dev.reinhardt.migrations.internal.inspect.SourceFile.text;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.CheckConstraint;
import dev.reinhardt.db.ColumnName;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Index;
import dev.reinhardt.db.JsonColumn;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.ManyToMany;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.model.Computed;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.model.Embeddable;
import dev.reinhardt.db.model.Embedded;
import dev.reinhardt.db.model.NativeType;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the record for a table that exists.
 *
 * @param enums gives the class of a column that has constants
 * @param hasSchemas whether a dot in a table's name follows its schema
 */
record ModelSource(ModelPlan plan, SourceFile file, Function<Column, String> enums, boolean hasSchemas) {
    String write(String app) {
        var components = new ArrayList<String>();
        var nested = new ArrayList<String>();
        if (plan.key.isEmpty()) {
            components.add(file.annotation(Id.class, "digest = true") + columnName(plan.keyName, digestColumn(), "")
                    + " String " + plan.keyName);
        } else if (plan.hasKeyRecord()) {
            components.add(file.annotation(Id.class) + " " + plan.name + "Key " + plan.keyName);
            nested.add(embeddable(plan.name + "Key", plan.key));
        } else {
            var column = plan.key.getFirst().columns().getFirst();
            components.add(file.annotation(
                            Id.class,
                            column.type().isInteger() && !column.isGenerated() ? "generated = false" : "",
                            plan.zeroIsKey ? "zeroIsKey = true" : "")
                    + " " + component(plan.key.getFirst()));
        }
        var groups = plan.groups();
        groups.getFirst().forEach(part -> components.add(component(part)));
        for (int i = 1; i < groups.size(); i++) {
            components.add(file.annotation(Embedded.class, "prefix = \"\"") + " " + plan.name + "Part" + i + " "
                    + plan.overflow.get(i - 1));
            nested.add(embeddable(plan.name + "Part" + i, groups.get(i)));
        }
        plan.links.forEach(link -> components.add("%s %s<%s> %s"
                .formatted(
                        file.annotation(
                                ManyToMany.class,
                                "through = " + link.through().name + ".class",
                                text("relatedName", link.relatedName())),
                        file.use(Many.class),
                        link.target().name,
                        link.name())));
        var declaration = "%s\npublic record %s(\n        %s)\n        implements %2$sModel {%s}"
                .formatted(
                        String.join("\n", annotations(app)),
                        plan.name,
                        String.join(",\n        ", components),
                        nested.isEmpty() ? "" : "\n" + String.join("\n", nested));
        return file.finish(plan.table.notes(), declaration);
    }

    private String digestColumn() {
        return Stream.iterate(Names.snake(plan.keyName), name -> name + "_")
                .filter(name -> plan.table.columns().stream()
                        .noneMatch(column -> column.name().equals(name)))
                .findFirst()
                .orElseThrow();
    }

    private String embeddable(String name, List<ModelPlan.Part> parts) {
        return "%s\npublic record %s(\n        %s) {}"
                .formatted(
                        file.annotation(Embeddable.class),
                        name,
                        parts.stream().map(this::component).collect(joining(",\n        ")))
                .indent(4);
    }

    /** The order of digests means nothing to anyone. */
    private String order() {
        return plan.others.stream()
                .filter(part ->
                        plan.key.isEmpty() && part.columns().getFirst().type().kind() != SqlType.Kind.JSON)
                .findFirst()
                .map(plan::path)
                .orElse("");
    }

    private List<String> annotations(String app) {
        var table = plan.table.name();
        int dot = hasSchemas ? table.indexOf('.') : -1;
        var annotations = new ArrayList<>(List.of(file.annotation(
                Model.class,
                text("app", app),
                text("schema", table.substring(0, Math.max(dot, 0))),
                text("table", table.substring(dot + 1)),
                text("orderBy", order()),
                "adopted = true",
                plan.table.isView() ? "readOnly = true" : "")));
        for (var index : plan.constraints(Constraint.Indexed.class)) {
            var parts = index.columns().stream().map(plan::partOf).distinct().toList();
            if (parts.stream().mapToInt(part -> part.columns().size()).sum()
                    == index.columns().size()) {
                annotations.add(file.annotation(
                        Index.class,
                        "value = "
                                + SourceFile.texts(
                                        parts.stream().map(plan::path).toList()),
                        index.unique() ? "unique = true" : "",
                        text("where", index.where()),
                        text("name", index.name())));
            } else {
                plan.table
                        .notes()
                        .add("The index " + index.name()
                                + " has only a part of a reference, so it is left to the database.");
            }
        }
        plan.constraints(Constraint.Checked.class)
                .forEach(check -> annotations.add(
                        file.annotation(CheckConstraint.class, text("name", check.name()), text("sql", check.sql()))));
        return annotations;
    }

    private String component(ModelPlan.Part part) {
        var column = part.columns().getFirst();
        var reference = part.reference();
        var annotations = reference == null
                ? columnName(part.name(), column.name(), "") + limits(column) + filling(column) + nativeType(column)
                : foreignKey(part, reference);
        var type = reference == null ? javaType(column) : file.use(Ref.class) + "<" + reference.target().name + ">";
        // It annotates the type, and so stands before the last part of a long name, or before an array's brackets.
        int at = type.endsWith("[]") ? type.length() - 2 : type.split("<", 2)[0].lastIndexOf('.') + 1;
        var nullable =
                column.isNullable() ? (type.endsWith("[]") ? " " : "") + file.annotation(Nullable.class) + " " : "";
        return (annotations + " " + type.substring(0, at) + nullable + type.substring(at) + " " + part.name()).strip();
    }

    private String columnName(String component, String column, String suffix) {
        return column.equals(Names.snake(component) + suffix)
                ? ""
                : " " + file.annotation(ColumnName.class, quote(column));
    }

    private String foreignKey(ModelPlan.Part part, ModelPlan.Reference reference) {
        var column = part.columns().getFirst();
        var onDelete = reference.key().onDelete();
        if (onDelete == OnDelete.SET_NULL && !column.isNullable()) {
            plan.table
                    .notes()
                    .add("The column %s cannot be NULL, so a delete that would empty it is refused."
                            .formatted(column.name()));
            onDelete = OnDelete.RESTRICT;
        }
        if (column.defaultText() != null || column.defaultSql() != null) {
            plan.table
                    .notes()
                    .add("The column %s is a reference, so its default is left out.".formatted(column.name()));
        }
        boolean composite = reference.to().isEmpty() && reference.target().hasKeyRecord();
        // A reference with several columns still reserves the usual name of one.
        var usual = Names.snake(part.name()) + "_id";
        boolean clashes = !part.columnNames().contains(usual)
                && plan.table.columns().stream().anyMatch(other -> other.name().equals(usual));
        return columnName(part.name(), composite ? clashes ? reference.key().name() : usual : column.name(), "_id")
                + " "
                + file.annotation(
                        ForeignKey.class,
                        text("relatedName", plan.relatedNames.getOrDefault(part.name(), "")),
                        reference.to().isEmpty()
                                ? ""
                                : text(
                                        "to",
                                        reference
                                                .target()
                                                .partOf(reference.to())
                                                .name()),
                        composite ? "columns = " + SourceFile.texts(part.columnNames()) : "",
                        onDelete == OnDelete.RESTRICT ? "" : "onDelete = " + file.use(OnDelete.class) + "." + onDelete,
                        text("constraint", reference.key().name()),
                        "index = false");
    }

    private String limits(Column column) {
        var type = column.type();
        if (type.kind() == SqlType.Kind.TEXT
                && type.size() > 0
                && column.constants().isEmpty()) {
            return " " + file.annotation(Size.class, "max = " + type.size());
        }
        if (type.kind() == SqlType.Kind.DECIMAL && type.size() > 0) {
            return " "
                    + file.annotation(
                            Digits.class, "integer = " + (type.size() - type.scale()), "fraction = " + type.scale());
        }
        var form = column.formOn(Engine.MYSQL);
        if (form != null && form.type().startsWith("year")) {
            // MySQL would read 5 as 2005.
            return " " + file.annotation(Min.class, "1901") + " " + file.annotation(Max.class, "2155");
        }
        return type.equals(SqlType.JSON) ? " " + file.annotation(JsonColumn.class) : "";
    }

    private String filling(Column column) {
        if (column.computedSql() != null) {
            return " " + file.annotation(Computed.class, quote(column.computedSql()));
        }
        if (column.defaultSql() != null) {
            var constant = Map.of(
                            DatabaseDefault.NOW,
                            ".NOW",
                            DatabaseDefault.NEW_UUID,
                            ".NEW_UUID",
                            DatabaseDefault.EXISTING,
                            ".EXISTING")
                    .get(column.defaultSql());
            return " "
                    + file.annotation(
                            DatabaseDefault.class,
                            constant == null ? quote(column.defaultSql()) : file.use(DatabaseDefault.class) + constant);
        }
        var text = column.defaultText();
        if (text != null && !column.constants().isEmpty()) {
            var codes = column.type().element() == null ? List.of(text) : Values.items(text);
            var names = column.codes().entrySet().stream()
                    .filter(constant -> codes.contains(constant.getValue()))
                    .map(Map.Entry::getKey)
                    .toList();
            text = column.type().element() == null ? names.getFirst() : Values.list(SqlType.TEXT, names);
        }
        return text == null ? "" : " " + file.annotation(Default.class, quote(text));
    }

    private String nativeType(Column column) {
        var form = column.nativeForm();
        return form == null
                ? ""
                : " "
                        + file.annotation(
                                NativeType.class,
                                "on = " + file.use(Engine.class) + "."
                                        + form.engine().name(),
                                "value = " + quote(form.type()),
                                text("spelling", form.spelling()),
                                text("definition", form.definition()));
    }

    private String javaType(Column column) {
        var element = column.type().element();
        if (element != null) {
            return file.use(List.class) + "<"
                    + (column.constants().isEmpty() ? file.use(element.kind().javaType()) : enums.apply(column)) + ">";
        }
        if (!column.constants().isEmpty()) {
            return enums.apply(column);
        }
        if (column.nativeForm() != null && column.nativeForm().spelling().equals("interval")) {
            return file.use(Duration.class);
        }
        var type = column.type().kind().javaType();
        return switch (column.type().kind()) {
            case JSON -> file.use("tools.jackson.databind.JsonNode");
            case BYTES -> "byte[]";
            default ->
                file.use(
                        column.isNullable()
                                ? type
                                : java.lang.invoke.MethodType.methodType(type)
                                        .unwrap()
                                        .returnType());
        };
    }
}
