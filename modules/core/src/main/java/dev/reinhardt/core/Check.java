package dev.reinhardt.core;

import dev.reinhardt.core.inject.Injector;
import java.util.List;

/** Looks for mistakes in a project. Every check runs at start and in {@code manage check}, and all report together. */
@FunctionalInterface
public interface Check extends Part {
    List<Problem> run(Injector injector);
}
