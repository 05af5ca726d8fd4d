package dev.reinhardt.core.inject;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes one instance for each request, and closes it when the request ends. Without it, one instance is shared. */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
@jakarta.inject.Scope
public @interface PerRequest {}
