package dev.reinhardt.admin.internal.site;

/** Has the admin show the rows of another database than the one that holds its accounts and its history. */
public record BrowsedDatabase(String name, boolean isWritable) implements dev.reinhardt.core.Part {}
