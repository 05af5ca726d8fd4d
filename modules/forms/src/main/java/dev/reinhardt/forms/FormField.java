package dev.reinhardt.forms;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.templates.Template;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One control of a form, as it is to be shown.
 *
 * @param attributes for the control, such as {@code maxlength}; an empty value is a bare attribute
 * @param values what it holds: after a failed post, exactly what was typed
 */
public record FormField(
        String name,
        String label,
        String help,
        Widget widget,
        boolean required,
        Map<String, String> attributes,
        List<Choice> choices,
        List<String> values,
        List<String> errors) {
    /** One option of a list. */
    public record Choice(String value, String label) {}

    public String id() {
        return "id_" + name;
    }

    /** Its first value, or empty text. */
    public String value() {
        return values.isEmpty() ? "" : values.getFirst();
    }

    /** The control with its label, hint and errors, which assistive software reads with it. */
    public Template html() {
        var control = widget.render(this).render();
        if (widget == Widgets.HIDDEN) {
            return Template.of(Html.trusted(control));
        }
        boolean group = widget == Widgets.RADIOS || widget == Widgets.CHECKBOXES;
        var caption = group
                ? Markup.element("legend", Map.of(), Escape.html(label))
                : Markup.element("label", Map.of("for", id()), Escape.html(label));
        var notes = (help.isEmpty()
                        ? ""
                        : Markup.element("p", Map.of("class", "help", "id", id() + "_help"), Escape.html(help)))
                + Markup.errors(errors, Map.of("id", id() + "_errors"));
        var classes = "field" + (required ? " required" : "") + (errors.isEmpty() ? "" : " invalid");
        return Template.of(Html.trusted(Markup.element(
                group ? "fieldset" : "div",
                Map.of("class", classes),
                (widget == Widgets.CHECKBOX ? control + caption : caption + control) + notes)));
    }

    /** The attributes that every control needs, for a widget of your own. */
    public SortedMap<String, String> controlAttributes() {
        var all = new TreeMap<>(attributes);
        all.putAll(Map.of("id", id(), "name", name));
        var described = ((help.isEmpty() ? "" : id() + "_help ") + (errors.isEmpty() ? "" : id() + "_errors")).strip();
        all.putAll(described.isEmpty() ? Map.of() : Map.of("aria-describedby", described));
        all.putAll(errors.isEmpty() ? Map.of() : Map.of("aria-invalid", "true"));
        all.putAll(required ? Map.of("required", "") : Map.of());
        return all;
    }

    public FormField with(List<String> values, List<String> errors) {
        return new FormField(name, label, help, widget, required, attributes, choices, values, errors);
    }
}
