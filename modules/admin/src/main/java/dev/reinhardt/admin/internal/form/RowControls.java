package dev.reinhardt.admin.internal.form;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Dependency;
import dev.reinhardt.admin.internal.site.Hooks;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.forms.ModelForm;
import dev.reinhardt.forms.Widget;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the form of one row: its widgets, and the choices that the account is offered. */
public final class RowControls<M> {
    private static final int LONGEST_PASSWORD = 320;

    private final AdminContext context;
    private final ModelOptions<M> options;
    private final @Nullable M row;
    private final String prefix;
    private List<? extends ModelComponent<M>> shown = List.of();

    public RowControls(AdminContext context, ModelOptions<M> options, @Nullable M row, String prefix) {
        this.context = context;
        this.options = options;
        this.row = row;
        this.prefix = prefix;
    }

    public ModelForm<M> form(List<? extends ModelComponent<M>> components) {
        shown = components;
        var made = ModelForm.of(
                        context.db(),
                        options.model,
                        options.model.fields().stream()
                                .filter(components::contains)
                                .toList())
                .prefix(prefix)
                .lastWord(changed -> new Hooks<>(context, options).before(row, changed));
        if (row != null) {
            made.editing(row);
        }
        for (var component : components) {
            if (component instanceof LinkField<M, ?> link) {
                made.with(link);
            }
            if (component instanceof Relation<M, ?> relation) {
                offer(made, relation);
            }
            Optional.ofNullable(options.widgets.get(component)).ifPresent(widget -> made.widget(component, widget));
            if (component instanceof Field<M, ?> field) {
                if (options.isWriteOnly(field) && !options.widgets.containsKey(field)) {
                    made.writeOnly(field).widget(field, secretControl(field));
                }
                Optional.ofNullable(options.uploadRules.get(field))
                        .ifPresent(rule -> made.checkUpload(asFile(field), rule));
                Optional.ofNullable(options.directUploads.get(field))
                        .ifPresent(max -> made.uploadDirectly(asFile(field), max));
            }
        }
        return made;
    }

    /** A password box would drop the line breaks of a key or a document. */
    private static Widget secretControl(Field<?, ?> field) {
        var type = field.column().type();
        boolean mayHaveLines = type.kind() == SqlType.Kind.JSON
                || type.equals(SqlType.TEXT)
                || type.isEncrypted()
                || type.size() > LONGEST_PASSWORD;
        return mayHaveLines && !Captions.isPassword(field.name()) ? Widgets.TEXTAREA : Widgets.PASSWORD;
    }

    @SuppressWarnings("unchecked") // Only file fields have rules for uploads.
    private static <M> Field<M, StoredFile> asFile(Field<M, ?> field) {
        return (Field<M, StoredFile>) field;
    }

    private <R> void offer(ModelForm<M> to, Relation<M, R> relation) {
        var target = relation.target();
        to.choices(relation, choices(relation), related -> context.label(target, related));
        boolean several = relation instanceof LinkField;
        var dependency = options.dependencies.get(relation);
        if (dependency != null && context.may(Permissions.Action.VIEW, target)) {
            to.widget(relation, dependent(dependency));
        } else if (context.may(Permissions.Action.VIEW, target)
                && (options.autocompleted.contains(relation) || Choices.areMany(context.rows(target)))) {
            to.widget(relation, Choices.autocomplete(context, relation, several));
        } else if (several) {
            to.widget(relation, Widgets.CHECKBOXES);
        }
    }

    /** The rows that the account may see, and the one that this row refers to already. */
    private <R> QuerySet<R> choices(Relation<M, R> relation) {
        var target = relation.target();
        var own = context.admin().options(target);
        if (own.limit == null && context.may(Permissions.Action.VIEW, target)) {
            return target.objects(context.db()).orderBy(own.order);
        }
        var held = Stream.<Object>ofNullable(
                        row != null && relation instanceof RefField<M, R, ?> key ? key.get(row) : null)
                .toList();
        return target.objects(context.db())
                .filter(Keys.within(target.key(), context.visible(target)).or(Keys.in(relation.targetKey(), held)))
                .orderBy(own.order);
    }

    /** The script sends the other control's value along. Without that control, the stored value counts. */
    private Widget dependent(Dependency<M, ?, ?> dependency) {
        var url = Choices.dependentUrl(context, options, dependency);
        var stored = row == null ? null : Keys.text(dependency.on(), row);
        if (!shown.contains(dependency.on())) {
            return Choices.autocomplete(
                    stored == null ? Choices.url(context, dependency.relation()) : url + "&on=" + Escape.url(stored),
                    false);
        }
        return field -> Choices.autocomplete(url, false)
                .render(field.withAttribute(
                        "data-depends", prefix + dependency.on().name()));
    }
}
