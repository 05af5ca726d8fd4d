package dev.reinhardt.settings;

/** One variable of the environment or of a {@code .env} file. */
record Variable(String name, String value, String origin) {}
