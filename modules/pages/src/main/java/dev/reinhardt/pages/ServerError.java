package dev.reinhardt.pages;

import java.util.List;
import java.util.Map;

/** Why a server function gave no result. */
public sealed interface ServerError {
    /** For people. */
    String message();

    /** The function refused, or failed. A failure's own message stays on the server. */
    record Application(int status, String message) implements ServerError {}

    /** The arguments were wrong. {@code fields} has the messages by path, such as {@code draft.text}. */
    record Validation(String message, Map<String, List<String>> fields) implements ServerError {}

    /** It needs a login or a permission, or the CSRF token is stale. */
    record Permission(String message) implements ServerError {}

    /** No answer came that could be read. The function may or may not have run. */
    record Network(String message) implements ServerError {}
}
