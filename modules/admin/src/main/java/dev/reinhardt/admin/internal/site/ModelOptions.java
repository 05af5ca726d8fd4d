package dev.reinhardt.admin.internal.site;

import dev.reinhardt.admin.ModelAdmin;
import dev.reinhardt.admin.internal.form.OwnControl;
import dev.reinhardt.admin.internal.form.PasswordControl;
import dev.reinhardt.admin.work.Saving;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.Load;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.Order;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.forms.Widget;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.http.Request;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.validation.FileContent;
import dev.reinhardt.validation.Validator;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link ModelAdmin} has been told of one model, and what follows from it. It is only read once the admin has started. */
public final class ModelOptions<M> {
    /** A column of the list. It has a field, an expression or a function. */
    public record ListColumn<M>(
            String label,
            @Nullable Field<M, ?> field,
            @Nullable Expr<M, ?> expr,
            @Nullable Function<M, ? extends @Nullable Object> function,
            List<Load<M>> loads) {
        /** How an address names it. */
        public String name() {
            return field == null ? label : field.name();
        }
    }

    public record Section<M>(String title, List<ModelComponent<M>> components) {}

    public record Inline<C>(
            RefField<C, ?, ?> parent,
            List<ModelComponent<C>> components,
            @Nullable NumberField<C, ?> position) {
        public List<ModelComponent<C>> shown(Registry admin) {
            var child = admin.options(parent.model());
            return Stream.<ModelComponent<C>>concat(
                            (components.isEmpty() ? child.formComponents() : components).stream(),
                            Stream.ofNullable(position))
                    .distinct()
                    .filter(component -> !isParent(component) && !child.excluded.contains(component))
                    .toList();
        }

        /** A row that refers to this parent can refer to none of the other models of that reference. */
        private boolean isParent(ModelComponent<C> component) {
            var info = FieldInfo.of(parent);
            return component.equals(parent)
                    || (info.isAlternative()
                            && component instanceof Field<C, ?> field
                            && Objects.equals(FieldInfo.of(field).parent(), info.parent()));
        }

        void check(Registry admin) {
            admin.options(parent.model()).check(shown(admin), parent);
            admin.options(parent.model()).requireOpenTargets(admin);
        }
    }

    public final ModelType<M> model;
    public final List<ListColumn<M>> columns = new ArrayList<>();
    public final List<Function<String, Condition<M>>> searches = new ArrayList<>();
    public final List<ModelComponent<M>> filters = new ArrayList<>();
    public final List<Order<M>> order = new ArrayList<>();
    public final List<Section<M>> sections = new ArrayList<>();
    public final List<Inline<?>> inlines = new ArrayList<>();
    public final List<BulkAction<M>> actions = new ArrayList<>();
    public final Set<ModelComponent<M>> excluded = new HashSet<>();
    public final Set<ModelComponent<M>> revealed = new HashSet<>();
    public final Set<ModelComponent<M>> autocompleted = new HashSet<>();
    public final Map<ModelComponent<M>, Predicate<Request>> readOnly = new HashMap<>();
    public final Map<ModelComponent<M>, Widget> widgets = new HashMap<>();
    public final Map<Field<M, ?>, Function<Request, ?>> serverSet = new HashMap<>();
    public final Map<Field<M, ?>, Validator<FileContent>> uploadRules = new HashMap<>();
    public final Map<Field<M, ?>, ByteSize> directUploads = new HashMap<>();
    public final Map<ModelComponent<M>, OwnControl<M>> ownControls = new HashMap<>();
    public final SequencedMap<String, Predicate<M>> rowButtons = new LinkedHashMap<>();
    public final Map<ModelComponent<M>, TextField<M>> slugs = new HashMap<>();
    public final Map<ModelComponent<M>, Dependency<M, ?, ?>> dependencies = new HashMap<>();
    public final List<Function<Saving<M>, M>> beforeSave = new ArrayList<>();
    public final List<Consumer<Saving<M>>> afterSave = new ArrayList<>();
    public final Set<Permissions.Action> denied = EnumSet.noneOf(Permissions.Action.class);

    public @Nullable BiFunction<Request, QuerySet<M>, QuerySet<M>> limit;

    public int pageSize = 50;
    public boolean tabs;

    /** Null until they are named, as are the next two. */
    public @Nullable List<Field<M, ?>> totals;

    public @Nullable List<Field<M, ?>> editedInList;

    public @Nullable TimeField<M, ?> drillDown;

    /** Worked out when first used, which is after all options have been given. */
    private final Supplier<RowLabels<M>> labels = new Lazy<>(() -> new RowLabels<>(this));

    public @Nullable String singular;

    public @Nullable String plural;

    ModelOptions(ModelType<M> model) {
        this.model = model;
        if (model.isKeyless()) {
            excluded.add(model.key());
        }
        if (model.isReadOnly()) {
            denyWrites();
        }
    }

    void denyWrites() {
        denied.addAll(EnumSet.complementOf(EnumSet.of(Permissions.Action.VIEW)));
    }

    public String singular() {
        return singular == null ? Captions.words(model.name()) : I18n.text(singular);
    }

    public String plural() {
        return plural == null ? Captions.words(model.plural()) : I18n.text(plural);
    }

    /** Tells the row from all others. */
    public String label(M row) {
        return labels.get().label(row);
    }

    public RowLabels<M> labels() {
        return labels.get();
    }

    public boolean mayHaveHadSecretLabel() {
        return model.fields().stream()
                .filter(field -> field instanceof TextField<?>
                        && !field.column().isKey()
                        && !excluded.contains(field)
                        && !Captions.isDeclaredSecret(field))
                .findFirst()
                .filter(this::isWriteOnly)
                .isPresent();
    }

    public String path() {
        return model.app() + "/" + model.name().toLowerCase(Locale.ROOT) + "/";
    }

    /** The fields whose values may be shown and exported. */
    public List<Field<M, ?>> openFields() {
        return model.fields().stream()
                .filter(field -> !excluded.contains(field) && !isSecret(field))
                .toList();
    }

    public boolean isSecret(Field<M, ?> field) {
        return Captions.isDeclaredSecret(field)
                || isWriteOnly(field)
                || ownControls.get(field) instanceof PasswordControl;
    }

    /** Whether its control takes a new value, and never shows the stored one. */
    public boolean isWriteOnly(Field<M, ?> field) {
        return !revealed.contains(field) && Captions.looksSecret(field);
    }

    public List<ListColumn<M>> listColumns() {
        return columns.isEmpty() ? new Guesses<>(this).columns() : columns;
    }

    public List<Section<M>> formSections() {
        var declared = sections.isEmpty() ? List.of(new Section<>("", usualComponents())) : sections;
        return declared.stream().map(this::withoutExcluded).toList();
    }

    private Section<M> withoutExcluded(Section<M> section) {
        return new Section<>(
                section.title,
                section.components.stream()
                        .filter(component -> !excluded.contains(component))
                        .toList());
    }

    private List<ModelComponent<M>> usualComponents() {
        var version = model.field(ModelType.Role.VERSION).orElse(null);
        var fields = model.fields().stream()
                .filter(field -> !field.column().isGenerated() && !field.equals(version))
                .filter(field -> !Captions.isIgnored(field)
                        || Captions.isPassword(field.name())
                        || ownControls.containsKey(field));
        var links = model.manyFields().stream().filter(LinkField.class::isInstance);
        return Stream.<ModelComponent<M>>concat(fields, links).toList();
    }

    /** So that a form which could never be saved stops the start. */
    void check(Registry admin) {
        check(formComponents(), null);
        requireOpenTargets(admin);
        inlines.forEach(inline -> inline.check(admin));
        for (var dependency : dependencies.values()) {
            if (!openFields().contains(dependency.on())) {
                throw new ConfigurationException(
                        "The choices of %s depend on %s, which the admin hides. Show that field."
                                .formatted(dependency.relation(), dependency.on()));
            }
        }
        for (var label : rowButtons.keySet()) {
            if (actions.stream().noneMatch(action -> action.label().equals(label))) {
                throw new ConfigurationException("%s has a row button for \"%s\", and no action with that label.%s"
                        .formatted(
                                model.name(),
                                label,
                                Names.didYouMean(
                                        label,
                                        actions.stream().map(BulkAction::label).toList())));
            }
        }
        if (totals != null
                && !totals.stream().allMatch(field -> field instanceof NumberField || field.type() == Money.class)) {
            throw new ConfigurationException("The totals of %s must be numbers or Money.".formatted(model.name()));
        }
    }

    public List<ModelComponent<M>> formComponents() {
        return formSections().stream()
                .flatMap(section -> section.components.stream())
                .toList();
    }

    /** A reference shows the values that it holds, in choices, exports and the history. */
    private void requireOpenTargets(Registry admin) {
        for (var field : openFields()) {
            if (field instanceof RefField<M, ?, ?> reference
                    && !admin.options(reference.target()).canBeNamedBy(reference.targetKey())) {
                throw new ConfigurationException(
                        "%s holds the values of %s, which the admin hides. Exclude the reference, or reveal that field."
                                .formatted(field, reference.targetKey()));
            }
        }
    }

    /** Whether pages may show this unique field's values in place of its rows. */
    public boolean canBeNamedBy(Field<?, ?> unique) {
        return unique.equals(model.key()) || openFields().containsAll(unique.parts());
    }

    private void check(List<ModelComponent<M>> shown, @Nullable Field<M, ?> parent) {
        for (var field : model.fields()) {
            if (!denied.contains(Permissions.Action.ADD)
                    && !field.equals(parent)
                    && needsValue(field)
                    && (!shown.contains(field) || readOnly.containsKey(field))) {
                throw new ConfigurationException(
                        "The admin cannot add a %s, because nothing gives %s a value. Show it, give it a @Default, fill it with set(...), or deny(Action.ADD)."
                                .formatted(model.name(), field));
            }
        }
    }

    public boolean needsValue(Field<M, ?> field) {
        return !field.column().fillsItself()
                && !model.safeguards().isTenant(field)
                && !model.isAutomatic(field)
                && serverSet.keySet().stream().noneMatch(set -> set.parts().contains(field));
    }

    public static <M> ListColumn<M> columnOf(Field<M, ?> field) {
        var loads = field.parts().stream()
                .<Load<M>>flatMap(
                        part -> part instanceof RefField<M, ?, ?> reference ? Stream.of(reference) : Stream.empty())
                .toList();
        boolean sortable = field.columns().stream()
                .noneMatch(column -> column.type().kind() == SqlType.Kind.JSON
                        || column.type().isEncrypted());
        return new ListColumn<>("", field, sortable ? field.expr() : null, null, loads);
    }
}
