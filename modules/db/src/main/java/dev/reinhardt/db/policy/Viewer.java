package dev.reinhardt.db.policy;

/** Whoever rows are read and written for. A project implements it with a type of its own, which its {@link Policy} methods take. */
public interface Viewer {
    /** What the project finds this viewer by, later and in another process. Tasks and history store it. */
    String viewerKey();

    /** What history shows as the author of a change. */
    default String viewerName() {
        return viewerKey();
    }
}
