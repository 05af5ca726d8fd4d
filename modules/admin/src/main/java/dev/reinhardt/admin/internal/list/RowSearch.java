package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.Order;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Accents;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.IndexMethod;
import dev.reinhardt.forms.internal.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What somebody has typed into a search box. Each word must be in a text, or be the key or a number. */
public record RowSearch<M>(AdminContext context, ModelOptions<M> options, String text) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}([.,]\\d{1,9})?");
    private static final int LONGEST_WORD = 60;

    /** A trigram index serves only the search that minds accents. */
    public static <M> Function<String, Condition<M>> containing(TextExpr<M> text) {
        boolean indexed = text instanceof TextField<M> field
                && field.model().table().constraints(Constraint.Indexed.class).stream()
                        .anyMatch(index -> index.shape().method() == IndexMethod.TRIGRAM
                                && index.columns().contains(field.column().name()));
        return word -> indexed || word.length() > LONGEST_WORD
                ? text.containsIgnoreCase(word)
                : text.containsIgnoreAccents(word);
    }

    public Condition<M> ownColumns() {
        return matching(List.of());
    }

    /** By default, a list also finds a row by the name of a row that it refers to. */
    Condition<M> withRelated() {
        var related = new ArrayList<Function<String, Condition<M>>>();
        for (var field : options.searches.isEmpty() ? options.openFields() : List.<Field<M, ?>>of()) {
            if (field instanceof RefField<M, ?, ?> reference
                    && context.may(Permissions.Action.VIEW, reference.target())
                    && reference.target().safeguards().canBeRead()) {
                related.add(word -> byName(reference, word));
            }
        }
        return matching(related);
    }

    private <R> Condition<M> byName(RefField<M, R, ?> reference, String word) {
        var names = context.admin().options(reference.target()).labels().fields();
        return names.isEmpty()
                ? Condition.any(List.of())
                : reference.matches(Condition.any(names.stream()
                                .map(name -> containing(name).apply(word))
                                .toList())
                        .and(context.limit(reference.target())));
    }

    private Condition<M> matching(List<Function<String, Condition<M>>> more) {
        var tests = new ArrayList<>(options.searches);
        for (ModelComponent<M> field : options.openFields()) {
            if (options.searches.isEmpty() && field instanceof TextField<M> words) {
                tests.add(containing(words));
            } else if (field instanceof NumberField<M, ?> number
                    && (options.searches.isEmpty() || field.name().matches("(?i).*number"))
                    && !options.model.isAutomatic(number)) {
                tests.add(word -> Keys.among(number, numbers(word)));
            }
        }
        tests.add(this::isKey);
        tests.addAll(more);
        return Condition.words(String.join(" ", sought()), tests);
    }

    private Condition<M> isKey(String word) {
        return options.model.isKeyless()
                ? Condition.any(List.of())
                : Keys.among(options.model.key(), List.of(word.replaceFirst("^#", "")));
    }

    private static List<String> numbers(String word) {
        var bare = word.replaceFirst("^#", "");
        return NUMBER.matcher(bare).matches() ? List.of(bare.replace(',', '.')) : List.of();
    }

    /** The row with that key comes before those that merely have the digits in a text. */
    public List<Order<M>> bestFirst(List<Order<M>> order) {
        var words = sought();
        var usual = order.isEmpty() ? options.model.defaultOrder() : order;
        return words.size() == 1 && !numbers(words.getFirst()).isEmpty() && options.model.key() instanceof NumberField
                ? Lists.concat(List.of(isKey(words.getFirst()).value().desc()), usual)
                : order;
    }

    /** As in "invoice 411". */
    public boolean namesTheModel() {
        return sought().size() < words().size();
    }

    private List<String> sought() {
        var words = words();
        var name = List.of(Accents.plain(options.singular()).split(" ", -1));
        boolean named = words.size() == name.size() + 1
                && !numbers(words.getLast()).isEmpty()
                && words.subList(0, name.size()).stream()
                        .map(Accents::plain)
                        .toList()
                        .equals(name);
        return named ? List.of(words.getLast()) : words;
    }

    private List<String> words() {
        return Stream.of(text.split("(?U)\\s+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
