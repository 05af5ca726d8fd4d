package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Accents;
import dev.reinhardt.db.internal.sql.Casts;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.PortableRegex;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.Validators;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text. Except in {@code like} and {@code matches}, what is searched for is plain text: {@code %}, {@code _} and a backslash stand for themselves. */
public sealed class TextExpr<M> extends OrderedExpr<M, String> permits TextField {
    private static final int MAX_SEARCH = 4000;
    private static final int MAX_POSITION = 1_000_000_000;
    private static final Pattern ESCAPED = Pattern.compile("\\\\[%_\\\\]|!");

    TextExpr(SqlExpression node) {
        super(node, Converters.none());
    }

    public final Condition<M> contains(String text) {
        return test(Op.LIKE, pattern("%", text, "%"));
    }

    public final Condition<M> startsWith(String text) {
        return test(Op.LIKE, pattern("", text, "%"));
    }

    public final Condition<M> endsWith(String text) {
        return test(Op.LIKE, pattern("%", text, ""));
    }

    public final Condition<M> eqIgnoreCase(String text) {
        return ignoringCase(Op.EQ, value(text));
    }

    public final Condition<M> containsIgnoreCase(String text) {
        return ignoringCase(Op.LIKE, pattern("%", text, "%"));
    }

    public final Condition<M> startsWithIgnoreCase(String text) {
        return ignoringCase(Op.LIKE, pattern("", text, "%"));
    }

    public final Condition<M> endsWithIgnoreCase(String text) {
        return ignoringCase(Op.LIKE, pattern("%", text, ""));
    }

    /** In small letters, in any alphabet. Sort by it to ignore case. */
    public final TextExpr<M> lower() {
        return new TextExpr<>(call(Op.LOWER));
    }

    /** In code points. */
    public final NumberExpr<M, Integer> length() {
        return derived(Op.LENGTH, SqlType.INTEGER);
    }

    public final TextExpr<M> concat(String text) {
        return new TextExpr<>(call(Op.CONCAT, value(text)));
    }

    public final TextExpr<M> concat(Expr<M, String> other) {
        return new TextExpr<>(call(Op.CONCAT, other.node()));
    }

    @Override
    public final TextExpr<M> orElse(String fallback) {
        return new TextExpr<>(call(Op.COALESCE, value(fallback)));
    }
    /** In capitals, in any alphabet. */
    public final TextExpr<M> upper() {
        return same(call(Op.UPPER));
    }

    /** Without the spaces at its ends. Tabs and line breaks stay. */
    public final TextExpr<M> trim() {
        return same(call(Op.TRIM));
    }

    /** From a code point on, counted from 0 as in Java. Past the end it is empty. */
    public final TextExpr<M> substring(int begin) {
        return substring(begin, Math.max(begin, MAX_POSITION));
    }

    /** The code points from {@code begin} up to, and not including, {@code end}, as far as there are any. */
    public final TextExpr<M> substring(int begin, int end) {
        if (begin < 0 || end < begin || end > MAX_POSITION) {
            throw new ConfigurationException("A substring needs 0 <= begin <= end <= %d, and has %d and %d."
                    .formatted(MAX_POSITION, begin, end));
        }
        return same(call(Op.SUBSTRING, new SqlExpression.Constant(begin + 1), new SqlExpression.Constant(end - begin)));
    }

    /** With each occurrence of a text replaced. An empty one replaces nothing. */
    public final TextExpr<M> replace(String text, String replacement) {
        return same(call(Op.REPLACE, value(text), value(replacement)));
    }

    /** Matches a pattern in which {@code %} is any text and {@code _} any one character. A backslash before one of those, or before itself, makes it plain. */
    public final Condition<M> like(String pattern) {
        return test(Op.LIKE, wildcards(pattern));
    }

    /** See {@link #like(String)}. */
    public final Condition<M> likeIgnoreCase(String pattern) {
        return ignoringCase(Op.LIKE, wildcards(pattern));
    }

    /**
     * Has a match of a regular expression anywhere in it. A dot matches a line break too, and {@code \d}, {@code \w} and
     * {@code \s} know only ASCII. A pattern can be slow, so do not take one from a visitor.
     *
     * @throws dev.reinhardt.core.errors.ValidationException for what not every database has: flags, look-arounds, back references and {@code \b}
     */
    public final Condition<M> matches(String regex) {
        return test(Op.REGEX, value(PortableRegex.translate(regex, false)));
    }

    /** Ignores case too, so {@code goncalves} finds {@code Gonçalves}, and {@code strasse} finds {@code Straße}. It takes up to 200 characters. */
    public final Condition<M> containsIgnoreAccents(String text) {
        return test(Op.REGEX, value("(?s)" + Accents.pattern(text)));
    }

    /** See {@link #matches}. */
    public final Condition<M> matchesIgnoreCase(String regex) {
        return test(Op.REGEX, value(PortableRegex.translate(regex, true)));
    }

    /** The integer that it spells, of up to 18 digits; otherwise NULL. */
    public final NumberExpr<M, Long> asLong() {
        return new NumberExpr<>(Casts.fromText(node(), SqlType.BIGINT), Converters.none());
    }

    /** The number that it spells, with up to 25 digits before its point, rounded to so many places; otherwise NULL. */
    public final NumberExpr<M, BigDecimal> asDecimal(int places) {
        return new NumberExpr<>(
                Casts.fromText(node(), Values.decimal(Values.requirePlaces(places))), Converters.none());
    }

    /** Sorts as a dictionary of that language does, so that in German {@code Ärzte} comes before {@code becker}. */
    public final Order<M> asc(Locale language) {
        var known = Locale.of(language.getLanguage().matches("[a-z]{2,3}") ? language.getLanguage() : "en");
        return new Order<>(
                SqlExpression.call(Op.COLLATE, SqlType.TEXT, node(), new SqlExpression.Constant(known)), false);
    }

    /** See {@link #asc(Locale)}. */
    public final Order<M> desc(Locale language) {
        return asc(language).reversed();
    }

    /** An aggregate: the texts with a separator between them, in this order and then in their own. NULL for none. */
    @SafeVarargs
    public final TextExpr<M> joined(String separator, Order<M>... order) {
        return same(call(Op.JOINED, typed(separator), sortedBy(List.of(order))));
    }

    /** An aggregate: the different texts, in their order. NULL for none. */
    public final TextExpr<M> joinedDistinct(String separator) {
        return same(call(Op.JOINED_DISTINCT, typed(separator)));
    }

    @Override
    public final TextExpr<M> orElse(Expr<M, String> fallback) {
        return (TextExpr<M>) super.orElse(fallback);
    }

    @Override
    public final TextExpr<M> nullIf(String value) {
        return (TextExpr<M>) super.nullIf(value);
    }

    @Override
    public final TextExpr<M> where(Condition<M> condition) {
        return (TextExpr<M>) super.where(condition);
    }

    @Override
    public final TextExpr<M> lag(int rows, Window<M> window) {
        return (TextExpr<M>) super.lag(rows, window);
    }

    @Override
    public final TextExpr<M> lead(int rows, Window<M> window) {
        return (TextExpr<M>) super.lead(rows, window);
    }

    @Override
    public final TextExpr<M> over(Window<M> window) {
        return (TextExpr<M>) super.over(window);
    }

    @Override
    public final TextExpr<M> min() {
        return (TextExpr<M>) super.min();
    }

    @Override
    public final TextExpr<M> max() {
        return (TextExpr<M>) super.max();
    }

    @Override
    public final TextExpr<M> greatest(String other) {
        return (TextExpr<M>) super.greatest(other);
    }

    @Override
    public final TextExpr<M> greatest(Expr<M, String> other) {
        return (TextExpr<M>) super.greatest(other);
    }

    @Override
    public final TextExpr<M> least(String other) {
        return (TextExpr<M>) super.least(other);
    }

    @Override
    public final TextExpr<M> least(Expr<M, String> other) {
        return (TextExpr<M>) super.least(other);
    }

    @Override
    final TextExpr<M> same(SqlExpression other) {
        return new TextExpr<>(other);
    }

    private SqlExpression wildcards(String pattern) {
        Validators.maxLength(MAX_SEARCH).require("pattern", pattern);
        return value(ESCAPED.matcher(pattern).replaceAll(found -> {
            var plain = found.group().substring(found.group().length() - 1);
            return Matcher.quoteReplacement("%_!".contains(plain) ? "!" + plain : plain);
        }));
    }

    private SqlExpression pattern(String before, String text, String after) {
        Validators.maxLength(MAX_SEARCH).require("search", text);
        return value(before + text.replace("!", "!!").replace("%", "!%").replace("_", "!_") + after);
    }

    private Condition<M> ignoringCase(Op op, SqlExpression other) {
        return new Condition<>(SqlExpression.test(op, SqlExpression.fold(node()), SqlExpression.fold(other)));
    }
}
