package dev.reinhardt.validation;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.FieldError;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The postal codes of some countries, in any case and with space around them. Each is a validator. */
public enum PostalCode implements Validator<String> {
    /** ZIP or ZIP+4. */
    US("\\d{5}(-\\d{4})?"),
    UK("GIR ?0AA|[A-Z]{1,2}\\d[A-Z\\d]? ?\\d[ABD-HJLNP-UW-Z]{2}"),
    JP("\\d{3}-?\\d{4}"),
    CA("[ABCEGHJ-NPRSTVXY]\\d[ABCEGHJ-NPRSTV-Z] ?\\d[ABCEGHJ-NPRSTV-Z]\\d"),
    DE("(?!00)\\d{5}");

    private final Pattern pattern;

    PostalCode(String regex) {
        this.pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    /** A code of any of these countries, or with none given, of any that is known. */
    public static Validator<String> of(PostalCode... countries) {
        var allowed = List.of(countries.length == 0 ? values() : countries);
        return Validator.of(
                text -> detect(text).stream().anyMatch(allowed::contains),
                "postal_code",
                "Enter a postal code of {countries}.",
                Map.of("countries", allowed.stream().map(Enum::name).collect(joining(", "))));
    }

    /** The countries that it could be of: five digits fit both the US and Germany. */
    public static List<PostalCode> detect(String text) {
        return Stream.of(values())
                .filter(country -> country.pattern.matcher(text.strip()).matches())
                .toList();
    }

    @Override
    public List<FieldError> validate(String text) {
        return of(this).validate(text);
    }
}
