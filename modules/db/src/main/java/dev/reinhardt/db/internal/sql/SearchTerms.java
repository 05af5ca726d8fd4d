package dev.reinhardt.db.internal.sql;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What a person typed into a search box. It holds nothing but words, so no database can read an operator in it.
 *
 * @param wanted what a row must have, all of it
 * @param unwanted what followed a minus
 */
public record SearchTerms(List<Phrase> wanted, List<Phrase> unwanted) {
    private static final int MAX_CHARACTERS = 4000;
    private static final int MAX_WORDS = 20;

    /** MySQL indexes no word of more than 84 characters. */
    private static final int MAX_WORD = 80;

    private static final Pattern TERM = Pattern.compile("(?U)(-?)(?:[\"“„«]([^\"“”»]*)[\"“”»]?|([^\\s\"“„«]+))");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}][\\p{L}\\p{Nd}\\p{M}]*");

    /**
     * Words that follow each other.
     *
     * @param prefix whether it is one word, which may go on
     */
    public record Phrase(List<String> words, boolean prefix) {}

    /** Reads the first 20 words. */
    public static SearchTerms parse(String typed) {
        var text =
                Normalizer.normalize(typed.substring(0, Math.min(typed.length(), MAX_CHARACTERS)), Normalizer.Form.NFC);
        var wanted = new ArrayList<Phrase>();
        var unwanted = new ArrayList<Phrase>();
        int room = MAX_WORDS;
        for (var term = TERM.matcher(text); room > 0 && term.find(); ) {
            var given = requireNonNullElse(term.group(2), term.group(3));
            var words = WORD.matcher(given)
                    .results()
                    .limit(room)
                    .map(MatchResult::group)
                    .toList();
            room -= words.size();
            if (!words.isEmpty()) {
                (term.group(1).isEmpty() ? wanted : unwanted).add(phrase(words, given.endsWith("*")));
            }
        }
        return new SearchTerms(wanted, unwanted);
    }

    private static Phrase phrase(List<String> words, boolean starred) {
        var cut = words.stream()
                .map(word -> word.substring(
                        0, word.offsetByCodePoints(0, Math.min(MAX_WORD, word.codePointCount(0, word.length())))))
                .toList();
        return new Phrase(cut, words.size() == 1 && (starred || !cut.equals(words)));
    }
}
