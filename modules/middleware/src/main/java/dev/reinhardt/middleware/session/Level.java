package dev.reinhardt.middleware.session;

/** How much a message matters. Make your own with any value and tag. */
public record Level(int value, String tag) {
    public static final Level DEBUG = new Level(10, "debug");
    public static final Level INFO = new Level(20, "info");
    public static final Level SUCCESS = new Level(25, "success");
    public static final Level WARNING = new Level(30, "warning");
    public static final Level ERROR = new Level(40, "error");
}
