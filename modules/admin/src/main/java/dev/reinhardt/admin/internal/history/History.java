package dev.reinhardt.admin.internal.history;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.ChangeView;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.history.Revision;
import dev.reinhardt.db.history.RowHistory;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes and shows who changed what. Entries are collected, and then written in the transaction of their change. */
public final class History {
    public static final String ADDED = I18n.mark("Added");
    public static final String CHANGED = "Changed";
    public static final String DELETED = "Deleted";
    public static final String RESTORED = I18n.mark("Restored");
    public static final String PURGED = I18n.mark("Purged");

    private static final int PAGE = 50;
    private static final int MAX_TEXT = 4000;
    private static final String HIDDEN = "••••••••";

    private final AdminContext context;
    private final List<Change> pending = new ArrayList<>();
    private final Map<String, String> labels = new HashMap<>();
    private @Nullable String parent;

    public History(AdminContext context) {
        this.context = context;
    }

    /** Later entries are shown on this row's page too. */
    public <M> void under(ModelType<M> model, M row) {
        parent = subject(model, Keys.text(model, row));
    }

    public <M> void note(ModelType<M> model, String verb, @Nullable M before, @Nullable M after) {
        note(model, verb, before, after, List.of());
    }

    /** A change that changed nothing is left out. */
    public <M> void note(
            ModelType<M> model, String verb, @Nullable M before, @Nullable M after, List<Change.Difference> links) {
        var options = context.admin().options(model);
        var differences = new ArrayList<Change.Difference>();
        for (var field : model.fields()) {
            if (!model.isAutomatic(field)
                    && !options.excluded.contains(field)
                    && !Objects.equals(stored(field, before), stored(field, after))) {
                differences.add(new Change.Difference(
                        field.name(), shown(options, field, before), shown(options, field, after)));
            }
        }
        differences.addAll(links);
        var row = requireNonNullElse(after, before);
        if (!verb.equals(CHANGED) || !differences.isEmpty()) {
            add(
                    model,
                    Keys.text(model, row),
                    context.label(model, row),
                    verb,
                    // The row's own history has the values, and can be erased.
                    model.safeguards().isTracked() ? List.of() : differences);
        }
    }

    public void summarize(ModelType<?> model, String verb, long rows) {
        add(model, "", I18n.plural("{count} row", "{count} rows", rows), verb, List.of());
    }

    /** An entry with no values. */
    public <M> void mention(ModelType<M> model, String verb, M row) {
        add(model, Keys.text(model, row), context.label(model, row), verb, List.of());
    }

    public void write() {
        entries().createAll(pending);
        pending.clear();
        labels.clear();
    }

    /** They are in the project's own database, even where the rows are not. */
    private QuerySet<Change> entries() {
        return Changes.objects(context.get(Database.class));
    }

    /** One's own, or for a superuser everybody's. */
    public List<ChangeView> recent() {
        var rows = entries();
        return (context.account().superuser() ? rows : rows.filter(Changes.AUTHOR.eq(author())))
                .orderBy(Changes.ID.desc()).limit(10).list().stream()
                        .flatMap(change -> view(change).stream())
                        .toList();
    }

    public <M> Response page(ModelType<M> model) {
        context.require(Permissions.Action.VIEW, model);
        var row = context.row(model);
        var subject = subject(model, Keys.text(model, row));
        var older = context.request().query().get("older", Long.class).orElse(Long.MAX_VALUE);
        var changes = entries()
                .filter(Changes.SUBJECT.eq(subject).or(Changes.PARENT.eq(subject)), Changes.ID.lt(older))
                .orderBy(Changes.ID.desc())
                .limit(PAGE + 1)
                .list();
        var earlier = context.request().query().get("earlier", Long.class).orElse(Long.MAX_VALUE);
        var revisions = model.safeguards().isTracked()
                ? RowHistory.of(context.db(), model.ref(row)).before(earlier, PAGE + 1)
                : List.<Revision>of();
        // The two lists are merged by time, and each goes on from the last of its own entries that this page took.
        var views = new ArrayList<ChangeView>();
        int own = 0;
        int tracked = 0;
        while (own + tracked < Math.min(PAGE, changes.size() + revisions.size())) {
            if (own == changes.size()
                    || (tracked < revisions.size()
                            && revisions
                                    .get(tracked)
                                    .time()
                                    .isAfter(changes.get(own).time()))) {
                var revision = revisions.get(tracked++);
                earlier = revision.id();
                views.add(view(revision, model, row));
            } else {
                var change = changes.get(own++);
                older = change.id();
                // A revision says the same of the row itself.
                view(change).filter(_ -> !repeats(change, subject, revisions)).ifPresent(views::add);
            }
        }
        var olderUrl = changes.size() + revisions.size() <= PAGE
                ? ""
                : context.query(
                        "older",
                        older == Long.MAX_VALUE ? "" : Long.toString(older),
                        "earlier",
                        earlier == Long.MAX_VALUE ? "" : Long.toString(earlier));
        return new Screen(context, I18n.text("History"))
                .of(model, true)
                .under(
                        context.label(model, row),
                        context.url(model, row, "change") + context.query("older", "", "earlier", ""))
                .render("history", Map.of("changes", views, "olderUrl", olderUrl));
    }

    /** The two are written in one transaction, moments apart. */
    private static boolean repeats(Change change, String subject, List<Revision> revisions) {
        return change.subject().equals(subject)
                && revisions.stream()
                        .anyMatch(revision -> verb(revision).equals(change.verb())
                                && Duration.between(revision.time(), change.time())
                                                .abs()
                                                .toSeconds()
                                        < 5);
    }

    private static String verb(Revision revision) {
        return switch (revision.action()) {
            case CREATED -> ADDED;
            case UPDATED -> CHANGED;
            case DELETED -> DELETED;
            case RESTORED -> RESTORED;
            case PURGED -> PURGED;
        };
    }

    private <M> ChangeView view(Revision revision, ModelType<M> model, M row) {
        var options = context.admin().options(model);
        var differences = revision.differences().stream()
                .map(each -> each.from() == null && each.to() == null
                        ? new Change.Difference(each.field(), HIDDEN, HIDDEN)
                        : new Change.Difference(each.field(), shortened(each.from()), shortened(each.to())))
                .toList();
        return new ChangeView(
                I18n.dateTime(revision.time()),
                Stream.of(revision.authorName(), revision.origin())
                        .filter(text -> !text.isEmpty())
                        .collect(joining(" · ")),
                I18n.text(verb(revision)),
                options.singular(),
                new Link(context.label(model, row), ""),
                views(differences, options));
    }

    private static @Nullable String shortened(@Nullable String text) {
        return text == null ? null : Captions.shortened(text, MAX_TEXT);
    }

    private static <M> List<ChangeView.Difference> views(List<Change.Difference> differences, ModelOptions<M> options) {
        return differences.stream()
                .filter(difference -> options.excluded.stream()
                        .noneMatch(hidden -> hidden.name().equals(difference.field())))
                .map(difference -> view(difference, options))
                .toList();
    }

    private Optional<ChangeView> view(Change change) {
        return context.admin().models.stream()
                .filter(model -> model.toString().equals(change.modelName()))
                .findFirst()
                .flatMap(model -> view(change, model));
    }

    /** Nothing for a row that the account may not see. Of a deleted row nobody can tell, so a policy hides it, and a limit hides it from all but its author and superusers. */
    private <M> Optional<ChangeView> view(Change change, ModelType<M> model) {
        var options = context.admin().options(model);
        if (!model.safeguards().canBeRead()) {
            return Optional.empty();
        }
        var same = context.withKeys(model, List.of(change.rowKey()));
        boolean reached = same.exists();
        boolean hidden = model.safeguards().hidesRowsFromViewers()
                && (!(reached
                                || (model.safeguards().deletesSoftly()
                                        && same.onlyDeleted().exists()))
                        || isOfAnEarlierRow(change, model));
        if (hidden
                || !context.may(Permissions.Action.VIEW, model)
                || (options.limit != null
                        && !reached
                        && !change.author().equals(author())
                        && !context.account().superuser())) {
            return Optional.empty();
        }
        return Optional.of(new ChangeView(
                I18n.dateTime(change.time()),
                change.authorName(),
                I18n.text(change.verb()),
                options.singular(),
                new Link(
                        options.mayHaveHadSecretLabel() ? label(change, options) : change.label(),
                        reached && context.admin().hasPages(model)
                                ? context.url(model, Escape.url(change.rowKey()) + "/change/")
                                : ""),
                views(change.differences(), options)));
    }

    /** Whether the row was removed or added since, so that its key may be another viewer's now. */
    private boolean isOfAnEarlierRow(Change change, ModelType<?> model) {
        var removed = Changes.VERB
                .eq(model.safeguards().deletesSoftly() ? PURGED : DELETED)
                .and(Changes.ID.gte(change.id()));
        return entries()
                .filter(
                        Changes.SUBJECT.eq(change.subject()),
                        removed.or(Changes.VERB.eq(ADDED).and(Changes.ID.gt(change.id()))))
                .exists();
    }

    /** Today's label, in place of one that an earlier version made of a secret. */
    private <M> String label(Change change, ModelOptions<M> options) {
        return context.withKeys(options.model, List.of(change.rowKey()))
                .find()
                .map(options::label)
                .orElseGet(() -> (options.singular() + " " + change.rowKey()).strip());
    }

    /** An entry may be older than the rule that hides its field. */
    private static <M> ChangeView.Difference view(Change.Difference difference, ModelOptions<M> options) {
        var field = options.model.field(difference.field());
        boolean secret = field.map(options::isSecret).orElseGet(() -> Masking.isSecretField(difference.field()));
        return new ChangeView.Difference(
                field.map(found -> Display.label(options.model, found))
                        .orElseGet(() -> Captions.words(difference.field())),
                Display.value(secret && difference.from() != null ? HIDDEN : difference.from()),
                Display.value(secret && difference.to() != null ? HIDDEN : difference.to()));
    }

    private void add(ModelType<?> model, String key, String label, String verb, List<Change.Difference> differences) {
        pending.add(new Change(
                0,
                Instant.EPOCH,
                author(),
                Auth.of(context.request()).bothNames().orElse(context.account().username()),
                model.toString(),
                key,
                label,
                subject(model, key),
                parent,
                verb,
                differences));
    }

    private String author() {
        return context.owner();
    }

    private static String subject(ModelType<?> model, String key) {
        return subject(model.toString(), key);
    }

    static String subject(String model, String key) {
        return Digests.hex(model + " " + key);
    }

    private static <M> @Nullable String stored(Field<M, ?> field, @Nullable M row) {
        return row == null
                ? null
                : Misfits.in(field, row).isPresent()
                        ? Misfits.in(field, row).orElseThrow().toString()
                        : Keys.text(field, row);
    }

    /** Exact, and the same in every language and zone; a reference also has its row's label. */
    private <M> @Nullable String shown(ModelOptions<M> options, Field<M, ?> field, @Nullable M row) {
        var text = stored(field, row);
        if (row == null || text == null) {
            return null;
        }
        if (options.isSecret(field) || field.column().type().isEncrypted()) {
            return HIDDEN;
        }
        return field instanceof RefField
                ? labels.computeIfAbsent(
                        field + " " + text, _ -> Display.field(context, field, row) + " (" + text + ")")
                : Captions.shortened(text, MAX_TEXT);
    }
}
