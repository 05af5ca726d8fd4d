package dev.reinhardt.admin.internal.form;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.templates.Template;
import java.util.Map;
import java.util.Optional;

/** The markup of a form's fields, beyond that of their controls. */
final class FieldMarkup {
    private FieldMarkup() {}

    static Template hidden(Map<String, String> values) {
        return Template.of(Html.trusted(values.entrySet().stream()
                .map(entry -> "<input type=\"hidden\" name=\"%s\" value=\"%s\">"
                        .formatted(Escape.html(entry.getKey()), Escape.html(entry.getValue())))
                .collect(joining())));
    }

    /** {@code theirs} is what somebody else has saved meanwhile. */
    static Template control(FormField control, Optional<String> theirs, Optional<String> fileUrl) {
        return Template.of(Html.trusted("<div>" + control.html().render()
                + fileUrl.map(url -> "<p class=\"help\">" + link(I18n.text("Open the file"), url) + "</p>")
                        .orElse("")
                + theirs.map(value -> "<p class=\"theirs\">"
                                + Escape.html(I18n.text("Saved meanwhile: {value}", Map.of("value", value))) + "</p>")
                        .orElse("")
                + "</div>"));
    }

    static Template readOnly(String label, String value, Optional<String> fileUrl) {
        return readOnly(
                label, fileUrl.map(url -> Html.trusted(link(value, url))).orElse(Html.text(value)));
    }

    static Template readOnly(String label, Html value) {
        return Template.of(Html.trusted(
                "<dl class=\"field\"><dt>" + Escape.html(label) + "</dt><dd>" + value.render() + "</dd></dl>"));
    }

    private static String link(String text, String url) {
        return "<a href=\"" + Escape.html(url) + "\">" + Escape.html(text) + "</a>";
    }
}
