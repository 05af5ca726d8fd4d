package dev.reinhardt.templates;

import dev.reinhardt.core.Html;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.http.Request;
import gg.jte.Content;
import gg.jte.TemplateOutput;
import gg.jte.html.HtmlTemplateOutput;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.util.Map;
import java.util.function.Consumer;

/** A template with its arguments, ready to render or to place in another template. Immutable. */
public final class Template implements Html, Content {
    private final Consumer<HtmlTemplateOutput> body;

    private Template(Consumer<HtmlTemplateOutput> body) {
        this.body = body;
    }

    /** Generated code calls this. */
    public static Template compiled(Consumer<HtmlTemplateOutput> body) {
        return new Template(body);
    }

    /** Markup from elsewhere, for a template to show with <code>${...}</code>. */
    public static Template of(Html markup) {
        return new Template(out -> out.writeContent(markup.render()));
    }

    /**
     * One of the {@code [templates.values]} of the project that is handling this thread's request.
     *
     * @throws ConfigurationException if it is not set
     */
    public static String value(String name) {
        var values = Request.find()
                .map(request -> request.injector().get(TemplatesSettings.class).values())
                .orElse(Map.of());
        var value = values.get(name);
        if (value == null) {
            throw new ConfigurationException(
                    "A template asks for the value \"%s\".%s Set it under [templates.values], and render within a request."
                            .formatted(name, Names.didYouMean(name, values.keySet())));
        }
        return value;
    }

    @Override
    public String render() {
        var text = new StringOutput(2048);
        body.accept(new OwaspHtmlTemplateOutput(text));
        return text.toString();
    }

    @Override
    public void writeTo(TemplateOutput out) {
        body.accept(out instanceof HtmlTemplateOutput html ? html : new OwaspHtmlTemplateOutput(out));
    }
}
