package dev.reinhardt.admin.internal.form;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.db.files.ScaledImage;
import dev.reinhardt.db.files.Storage;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.files.MediaFiles;
import dev.reinhardt.middleware.files.internal.ImageScaler;
import dev.reinhardt.templates.Template;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The markup of a form's fields, beyond that of their controls. */
final class FieldMarkup {
    /** Where a stored file is, and the markup of its preview if it is an image. */
    record File(String url, String preview) {
        private static final int SIDE = 240;

        static File of(StoredFile file, Storage storage) {
            boolean shown = file.name().matches("(?is).*\\.(jpe?g|png|gif|webp)")
                    && ImageScaler.INSTALLED.get().isPresent()
                    && keepsVariants(storage);
            return new File(
                    storage.url(file).orElseGet(() -> MediaFiles.signedUrl(file)),
                    shown
                            ? "<img class=\"preview\" alt=\"\" src=\""
                                    + Escape.html(MediaFiles.url(new ScaledImage(file, SIDE, SIDE, false))) + "\"><br>"
                            : "");
        }

        private static boolean keepsVariants(Storage storage) {
            return Stream.of(storage.getClass().getMethods())
                    .anyMatch(method -> method.getName().equals("saveAs") && !method.isDefault());
        }

        String link(String text) {
            return preview + "<a href=\"" + Escape.html(url) + "\">" + Escape.html(text) + "</a>";
        }
    }

    private FieldMarkup() {}

    static Template hidden(Map<String, String> values) {
        return Template.of(Html.trusted(values.entrySet().stream()
                .map(entry -> "<input type=\"hidden\" name=\"%s\" value=\"%s\">"
                        .formatted(Escape.html(entry.getKey()), Escape.html(entry.getValue())))
                .collect(joining())));
    }

    /** {@code theirs} is what somebody else has saved meanwhile. */
    static Template control(FormField control, Optional<String> theirs, Optional<File> file, String tools) {
        return Template.of(Html.trusted("<div>" + control.html().render() + tools
                + file.map(stored -> "<p class=\"help\">" + stored.link(I18n.text("Open the file")) + "</p>")
                        .orElse("")
                + theirs.map(value -> "<p class=\"theirs\">"
                                + Escape.html(I18n.text("Saved meanwhile: {value}", Map.of("value", value))) + "</p>")
                        .orElse("")
                + "</div>"));
    }

    static Template readOnly(String label, Html value) {
        return Template.of(Html.trusted(
                "<dl class=\"field\"><dt>" + Escape.html(label) + "</dt><dd>" + value.render() + "</dd></dl>"));
    }
}
