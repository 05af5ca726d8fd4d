package dev.reinhardt.auth;

import dev.reinhardt.http.RouteMark;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a handler refuses visitors by itself, as one does that calls {@link Auth#require}. OpenAPI then lists credentials
 * as required. It guards nothing: for that, use {@link LoginRequired}. A {@link User} or {@link Account} parameter implies it.
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
@RouteMark
public @interface ChecksLogin {}
