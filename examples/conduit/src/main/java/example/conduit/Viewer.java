package example.conduit;

import dev.reinhardt.auth.Auth;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.inject.PerRequest;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Ref;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whoever sent the request, and how others look to them. */
@PerRequest
record Viewer(Auth auth, Database db) {
    record Profile(
            String username, @Nullable String bio, @Nullable String image, boolean following) {}

    Member me() {
        return (Member) auth.require();
    }

    /** Matches only the viewer, and for a visitor nobody. */
    Condition<Member> isMe() {
        return Members.ID.in(auth.account(Member.class).map(Member::id).stream().toList());
    }

    /** Makes the profiles of these members, with one query for all. */
    Function<Member, Profile> profiles(Stream<Long> ids) {
        var followed = Members.objects(db)
                .filter(Members.ID.in(ids.toList()), Members.FOLLOWERS.any(isMe()))
                .select(Members.ID)
                .list();
        return member -> new Profile(member.username(), member.bio(), member.image(), followed.contains(member.id()));
    }

    void requireToBe(Ref<Member> author, String thing) {
        if (!author.equals(me().ref())) {
            throw new AuthorizationException(thing + ": forbidden");
        }
    }

    static <M> M found(QuerySet<M> rows, String thing) {
        return rows.find().orElseThrow(() -> new NotFoundException(thing + ": not found"));
    }
}
