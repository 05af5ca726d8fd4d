package dev.reinhardt.admin.internal.job;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One piece of long work, as it is stored.
 *
 * @param request null once it has ended
 * @param file the name of what it has written, in {@code chunks} pieces. Empty if nothing
 */
record Job(
        int format,
        String owner,
        String title,
        String model,
        String backUrl,
        @Nullable Asked request,
        boolean succeeded,
        String message,
        String file,
        int chunks) {
    /** A request without its credentials, and what its session held. */
    record Asked(
            String target,
            String form,
            String address,
            boolean secure,
            boolean proxied,
            List<String> headers,
            String session) {}

    boolean hasEnded() {
        return request == null;
    }

    Job ended(boolean well, String text, String name, int pieces) {
        return new Job(format, owner, title, model, backUrl, null, well, text, name, pieces);
    }
}
