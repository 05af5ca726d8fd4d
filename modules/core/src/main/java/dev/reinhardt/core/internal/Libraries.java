package dev.reinhardt.core.internal;

import dev.reinhardt.core.errors.ConfigurationException;

/** Says how to add an optional library that is missing. */
public final class Libraries {
    private Libraries() {}

    /** {@code artifact} is a group and a name, with a colon between them. */
    public static void require(String className, String purpose, String artifact) {
        if (!has(className)) {
            throw missing(purpose, artifact);
        }
    }

    public static boolean has(String className) {
        return Libraries.class.getClassLoader().getResource(className.replace('.', '/') + ".class") != null;
    }

    public static ConfigurationException missing(String purpose, String artifact) {
        return new ConfigurationException("""
            %s needs a library that is missing. Add this to pom.xml:
            <dependency>
              <groupId>%s</groupId>
              <artifactId>%s</artifactId>
            </dependency>""".formatted(
                purpose, artifact.substring(0, artifact.indexOf(':')), artifact.substring(artifact.indexOf(':') + 1)));
    }
}
