package dev.reinhardt.auth;

import dev.reinhardt.http.RouteMark;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Leaves a route open to visitors where its class, its group or {@code auth.login_required} asks for a login. */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
@RouteMark
public @interface Public {}
