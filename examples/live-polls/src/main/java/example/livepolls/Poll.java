package example.livepolls;

import java.time.Instant;
import java.util.List;

/** A question as a browser sees it. */
public record Poll(long id, String text, Instant published, List<Answer> answers) {
    /** One choice. */
    public record Answer(long id, String text, int votes) {}

    /** A question in the list. */
    public record Summary(long id, String text) {}
}
