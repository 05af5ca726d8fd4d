package dev.reinhardt.core.inject;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that makes an injectable object. Its parameters are injected, and a qualifier, {@link PerRequest} or
 * {@link Fresh} on it applies to the result. It replaces a binding of the framework or of an installed app.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Provides {}
