package dev.reinhardt.admin.view;

import dev.reinhardt.templates.Template;
import java.util.List;

/**
 * The parameter {@code view} of {@code admin/ask.jte}: a form that asks for something before work on many rows.
 *
 * @param fields with the hidden ones and the CSRF token
 */
public record AskView(
        String action, String summary, List<String> alerts, Template fields, String button, String cancelUrl) {}
