package dev.reinhardt.admin.internal.job;

/** Takes word of how far some work is. */
@FunctionalInterface
public interface Progress {
    Progress IGNORED = (_, _) -> {};

    void at(long done, long total);
}
