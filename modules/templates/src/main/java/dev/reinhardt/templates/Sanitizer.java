package dev.reinhardt.templates;

import dev.reinhardt.core.Html;
import dev.reinhardt.validation.Validators;
import java.util.regex.Pattern;
import org.owasp.html.PolicyFactory;
import org.owasp.html.Sanitizers;

/** Makes a user's HTML safe to show. Thread-safe. */
public final class Sanitizer {
    private static final int MAX_LENGTH = 1_000_000;
    private static final PolicyFactory POLICY = Sanitizers.FORMATTING
            .and(Sanitizers.BLOCKS)
            .and(Sanitizers.LINKS)
            .and(Sanitizers.TABLES)
            .and(Sanitizers.IMAGES)
            .and(new org.owasp.html.HtmlPolicyBuilder()
                    .allowElements("pre", "hr")
                    .toFactory());
    private static final Pattern SCRIPT = Pattern.compile(
            "(?i)<\\s{0,20}(script|iframe|object|embed)\\b|(java|vb)script\\s{0,20}:|data:text/html|[\\s\"'/]on[a-z]{3,30}\\s{0,20}=");

    private Sanitizer() {}

    /** Keeps text, formatting, lists, tables, links and images of up to a million characters. Scripts, styles and forms go. */
    public static Template clean(String html) {
        return Template.of(
                Html.trusted(POLICY.sanitize(Validators.maxLength(MAX_LENGTH).require("html", html))));
    }

    /** Whether the text has a common pattern of script injection. A hint for logs and moderation, and never a defence. */
    public static boolean looksLikeScript(String text) {
        return SCRIPT.matcher(text).find();
    }
}
