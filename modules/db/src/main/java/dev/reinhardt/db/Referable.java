package dev.reinhardt.db;

/** A row of a model, or a reference to one. The generated interface of each model extends it. */
public interface Referable<R> {
    Ref<R> ref();
}
