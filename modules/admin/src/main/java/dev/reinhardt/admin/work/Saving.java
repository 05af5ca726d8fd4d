package dev.reinhardt.admin.work;

import dev.reinhardt.http.Request;
import java.util.Optional;

/**
 * A row that the admin saves: from a form, an inline, a cell, a change of many rows or an import.
 *
 * @param before the row as it was stored. Empty for a new one
 */
public record Saving<M>(Request request, Optional<M> before, M row) {}
