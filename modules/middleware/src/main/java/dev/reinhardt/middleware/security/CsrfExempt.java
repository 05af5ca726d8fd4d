package dev.reinhardt.middleware.security;

import dev.reinhardt.http.RouteMark;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Lets a route take writes from anywhere, with no CSRF check. Only for routes that do not trust cookies. */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
@RouteMark
public @interface CsrfExempt {}
