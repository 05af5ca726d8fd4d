package example.polls;

import dev.reinhardt.admin.Admin;
import dev.reinhardt.admin.AdminPart;

/** What {@code /admin/} manages. */
final class PollsAdmin implements AdminPart {
    @Override
    public void addTo(Admin admin) {
        admin.register(Questions.MODEL)
                .columns(Questions.TEXT, Questions.PUBLISHED)
                .column("Votes", Questions.CHOICES.aggregate(Choices.VOTES.sum()))
                .search(Questions.TEXT)
                .search(Questions.CHOICES, Choices.TEXT)
                .filter(Questions.PUBLISHED)
                .inline(Choices.QUESTION);
    }
}
