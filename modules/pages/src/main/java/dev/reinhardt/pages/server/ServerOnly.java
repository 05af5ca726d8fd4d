package dev.reinhardt.pages.server;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes it a build error for a component to reach this class. Models, settings and classes with routes, tasks or server functions need no mark. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface ServerOnly {}
