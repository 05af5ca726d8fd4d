package dev.reinhardt.admin.view;

/**
 * The parameter {@code view} of {@code admin/job.jte}: an action, import or export that runs as a task.
 *
 * @param state {@code waiting}, {@code running}, {@code done} or {@code failed}
 * @param total 0 while it is not known
 */
public record JobView(String state, String message, long done, long total, String downloadUrl, String backUrl) {}
