package dev.reinhardt.tasks;

import tools.jackson.databind.node.ObjectNode;

/** Brings a payload that an older version of a task stored up to date. It needs a constructor without parameters. */
@FunctionalInterface
public interface PayloadUpgrade {
    /** Changes the payload from this version to the next. It is called once for each version in between. */
    void upgrade(int version, ObjectNode payload);
}
