package dev.reinhardt.tasks;

/** The result of a task whose method returns nothing. */
public record Done() {}
