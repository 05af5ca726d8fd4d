package dev.reinhardt.app.internal;

import dev.reinhardt.core.App;

/** What a project has only beside its source. The dev module provides it, and a packaged project lacks it. */
public interface DevTools extends App {
    /** Replaces the project whenever its files change. It owns the first. */
    Serving reloading(Generation first);
}
