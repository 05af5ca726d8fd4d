package dev.reinhardt.middleware.resilience;

import dev.reinhardt.http.RouteGuard;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a route a quota for each user, or for each address of visitors. */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
@RouteGuard(value = RateLimit.class, method = "perRoute")
public @interface Throttle {
    /** Such as {@code 10/m}. */
    String value();
}
