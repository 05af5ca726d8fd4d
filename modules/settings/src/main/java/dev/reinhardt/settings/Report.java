package dev.reinhardt.settings;

/** Takes what a rule finds wrong with the settings. The loader adds the file and line. */
@FunctionalInterface
public interface Report {
    void error(String key, String cause, String fix);
}
