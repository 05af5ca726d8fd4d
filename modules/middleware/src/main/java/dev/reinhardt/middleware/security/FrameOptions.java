package dev.reinhardt.middleware.security;

import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;

/** Sets {@code X-Frame-Options}, against pages that trick a user into clicking on this site in a frame. */
public final class FrameOptions implements Middleware {
    /** Who may frame the site. */
    public enum Policy {
        DENY,
        SAME_ORIGIN,
        ANYONE
    }

    private final Policy policy;

    private FrameOptions(Policy policy) {
        this.policy = policy;
    }

    public static FrameOptions create(Policy policy) {
        return new FrameOptions(policy);
    }

    @Override
    public boolean shouldContinue(Request request) {
        return policy != Policy.ANYONE;
    }

    @Override
    public Response process(Request request, Next next) {
        return next.handle(request).withDefaultHeader("X-Frame-Options", policy == Policy.DENY ? "DENY" : "SAMEORIGIN");
    }
}
