package dev.reinhardt.live.internal.watch;

/**
 * What one run of a live query gave.
 *
 * @param mark equal for two results that a follower need not tell apart. It is kept, and the value is not
 */
public record Outcome<T>(T value, Object mark, State state) {
    /** Whether the run went well. */
    public enum State {
        SETTLED,
        /** It is passed on, and tried again soon. */
        FAILED,
        /** A server is down or busy. Followers keep what they have, and it is tried again soon. */
        UNAVAILABLE;

        /** By the HTTP status of an answer or an error. */
        public static State of(int status) {
            return status == 429 || status == 503 || status == 504 ? UNAVAILABLE : status >= 500 ? FAILED : SETTLED;
        }
    }
}
