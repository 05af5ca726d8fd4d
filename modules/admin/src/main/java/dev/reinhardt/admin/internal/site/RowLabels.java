package dev.reinhardt.admin.internal.site;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.TextField;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the rows of a model are called: by their own {@code toString}, or else by the columns that look like a name. Immutable. */
public final class RowLabels<M> {
    /** The best come first. */
    private static final List<Pattern> NAMES = Stream.of(
                    "(full_?|display_?|user_?)?name",
                    "title|subject|headline|label|caption",
                    "(?!(sur|last|first|given|family|middle|file|host)_?name).*_?(name|title)",
                    "e_?mail(_address)?|login",
                    "code|sku|slug|number|reference")
            .map(Pattern::compile)
            .toList();

    private static final Pattern FIRST_NAME = Pattern.compile("(first|given|fore)_?name");
    private static final Pattern LAST_NAME = Pattern.compile("(last|family|sur)_?name");

    /** What describes a row and does not name it, unless the model is named for it. */
    private static final Pattern DETAIL = Pattern.compile(
            "(.*_)?(address|street|city|town|state|region|country|postal_code|postcode|zip|zip_code|phone|fax|url|status|type|kind|currency|colou?r|language|zone)\\d?");

    private static final int UUID_START = 8;

    private final ModelOptions<M> options;
    private final List<TextField<M>> fields;

    RowLabels(ModelOptions<M> options) {
        this.options = options;
        var texts = new ArrayList<TextField<M>>();
        for (ModelComponent<M> field : options.openFields()) {
            if (field instanceof TextField<M> text) {
                texts.add(text);
            }
        }
        texts.sort(Comparator.comparing(text -> text.column().isKey()));
        this.fields = choose(texts);
    }

    private List<TextField<M>> choose(List<TextField<M>> texts) {
        var person = Stream.of(FIRST_NAME, LAST_NAME)
                .flatMap(pattern -> named(texts, pattern).stream())
                .toList();
        var ownName = Pattern.compile(Pattern.quote(Names.snake(options.model.name())));
        var best = named(texts, NAMES.getFirst());
        if (best.isEmpty() && !person.isEmpty()) {
            return person;
        }
        return best
                .or(() -> named(texts, ownName))
                .or(() -> NAMES.stream()
                        .flatMap(pattern -> named(texts, pattern).stream())
                        .findFirst())
                .or(() -> texts.stream()
                        .filter(text -> !DETAIL.matcher(Names.snake(text.name()).replace('.', '_'))
                                .matches())
                        .findFirst())
                .stream()
                .toList();
    }

    private static <M> Optional<TextField<M>> named(List<TextField<M>> texts, Pattern pattern) {
        return texts.stream()
                .filter(text -> pattern.matcher(Names.snake(text.name())).matches())
                .findFirst();
    }

    /** Those that make up the name. */
    public List<TextField<M>> fields() {
        return fields;
    }

    /** Without the key, unless nothing else names the row. */
    public String name(M row) {
        return given(row).orElseGet(() -> options.singular() + " " + key(row));
    }

    /** With the key, where another row could have the same name. */
    String label(M row) {
        var model = options.model;
        boolean telling = model.isKeyless()
                || (fields.size() == 1
                        && (model.isUnique(fields.getFirst())
                                || fields.getFirst().equals(model.key())))
                || Captions.ownText(model, row).isPresent();
        return telling || given(row).isEmpty() ? name(row) : withKey(name(row), row);
    }

    public String withKey(String name, M row) {
        return Captions.shortened(name, 80) + " #" + key(row);
    }

    private Optional<String> given(M row) {
        return Captions.ownText(options.model, row)
                .or(() -> Optional.of(fields.stream()
                                .flatMap(field -> Stream.ofNullable(field.get(row)))
                                .collect(joining(" ")))
                        .filter(name -> !name.isBlank()))
                .map(name -> Captions.shortened(name, 100));
    }

    private String key(M row) {
        var key = Keys.text(options.model, row);
        return options.model.key().type() == UUID.class || options.model.isKeyless()
                ? key.substring(0, Math.min(key.length(), UUID_START))
                : Captions.shortened(key, 40);
    }
}
