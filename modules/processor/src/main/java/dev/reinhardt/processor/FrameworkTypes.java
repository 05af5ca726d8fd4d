package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import dev.reinhardt.core.inject.Exports;
import dev.reinhardt.core.inject.Fresh;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.inject.Key;

/** The framework's types, by name: the processor runs without them on its own class path. */
final class FrameworkTypes {
    static final ClassName PROJECT = core("Project");
    static final ClassName APP = core("App");
    static final ClassName PART = core("Part");
    static final ClassName DEFAULT = core("Default");
    static final ClassName KEY = ClassName.get(Key.class);
    static final ClassName INJECTOR = ClassName.get(Injector.class);
    static final ClassName EXPORTS = ClassName.get(Exports.class);
    static final ClassName FRESH = ClassName.get(Fresh.class);
    static final ClassName FRAGMENT = settings("Fragment");
    static final ClassName COMPOSE = settings("Compose");
    static final ClassName MODEL = db("Model");
    static final ClassName EMBEDDABLE = model("Embeddable");
    static final ClassName SEARCH_INDEX = ClassName.get("dev.reinhardt.db.query", "SearchIndex");

    static final ClassName DATABASE = db("Database");
    static final ClassName REQUEST = http("Request");
    static final ClassName RESPONSE = http("Response");
    static final ClassName COMMAND = ClassName.get("picocli", "CommandLine", "Command");
    static final String STANDARD_APP = "dev.reinhardt.app.StandardApp";

    private FrameworkTypes() {}

    static ClassName core(String name) {
        return ClassName.get("dev.reinhardt.core", name);
    }

    static ClassName settings(String name) {
        return ClassName.get("dev.reinhardt.settings", name);
    }

    static ClassName db(String name) {
        return ClassName.get("dev.reinhardt.db", name);
    }

    static ClassName schema(String name) {
        return ClassName.get("dev.reinhardt.db.schema", name);
    }

    static ClassName http(String name) {
        return ClassName.get("dev.reinhardt.http", name);
    }

    static ClassName model(String name) {
        return ClassName.get("dev.reinhardt.db.model", name);
    }
}
