package dev.reinhardt.db.query;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SearchTerms;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a person typed into a search box, to be found in a {@link SearchIndex}. A row must have all the words. Quotes make a phrase, a
 * minus before a word leaves out the rows that have it, and a star after one lets it go on. No other sign means anything, so any text
 * is safe. The first 20 words count. Immutable.
 */
public final class Search<M> {
    private final ModelType<M> model;
    private final Constraint.Indexed index;
    private final SearchTerms terms;
    private final boolean blank;

    private Search(ModelType<M> model, Constraint.Indexed index, String text) {
        this.model = model;
        this.index = index;
        this.terms = SearchTerms.parse(text);
        this.blank = text.isBlank();
    }

    /** In the model's only search index. */
    public static <M> Search<M> of(ModelType<M> model, String text) {
        var indexes = indexes(model).toList();
        if (indexes.size() != 1) {
            throw new ConfigurationException(
                    indexes.isEmpty()
                            ? "%s has no search index. Add @SearchIndex({\"title\", ...}) to it, and run: manage makemigrations"
                                    .formatted(model.name())
                            : "%s has several search indexes. Choose one with Search.of(text, FIELD, ...)."
                                    .formatted(model.name()));
        }
        return new Search<>(model, indexes.getFirst(), text);
    }

    /** In the search index that has exactly these fields. */
    @SafeVarargs
    public static <M> Search<M> of(String text, TextField<M> first, TextField<M>... more) {
        var fields = Lists.concat(List.of(first), List.of(more));
        var columns = fields.stream().map(field -> field.column().name()).collect(Collectors.toSet());
        var index = indexes(first.model())
                .filter(each -> columns.equals(Set.copyOf(each.columns())))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        "No search index has exactly %s. Add a @SearchIndex with those components.".formatted(fields)));
        return new Search<>(first.model(), index, text);
    }

    /** The rows that it finds: all for a blank text, and none for one of signs alone. */
    public Condition<M> matches() {
        var tests = new ArrayList<Condition<M>>();
        if (!terms.wanted().isEmpty()) {
            tests.add(new Condition<>(call(Op.SEARCH, SqlType.BOOLEAN, terms.wanted())));
        }
        terms.unwanted()
                .forEach(
                        phrase -> tests.add(new Condition<M>(call(Op.SEARCH, SqlType.BOOLEAN, List.of(phrase))).not()));
        return tests.isEmpty() && !blank ? Condition.any(List.of()) : Condition.all(tests);
    }

    /** How well a row fits: more is better. Each database has its own scale, so use it only to sort. */
    public NumberExpr<M, Double> rank() {
        var rank = terms.wanted().isEmpty()
                ? SqlExpression.literal(SqlType.DOUBLE, 0.0)
                : call(Op.SEARCH_RANK, SqlType.DOUBLE, terms.wanted());
        return QueryInternals.number(rank, Double.class);
    }

    private SqlExpression call(Op op, SqlType type, List<SearchTerms.Phrase> phrases) {
        var columns = index.columns().stream()
                .map(name ->
                        new SqlExpression.Col(model.tableName(), model.table().column(name)))
                .toList();
        var start = List.of(
                new SqlExpression.Constant(index),
                new SqlExpression.Constant(new SearchTerms(phrases, List.of())),
                model.keyInfo().node());
        return new SqlExpression.Call(op, type, Lists.concat(start, columns));
    }

    private static Stream<Constraint.Indexed> indexes(ModelType<?> model) {
        return model.table().constraints(Constraint.Indexed.class).stream().filter(index -> index.fullText() != null);
    }
}
