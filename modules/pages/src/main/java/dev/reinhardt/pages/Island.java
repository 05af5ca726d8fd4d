package dev.reinhardt.pages;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a record that is a {@link Component} and that the server places in a page. Its components travel with it, so they must be shared types. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Island {}
