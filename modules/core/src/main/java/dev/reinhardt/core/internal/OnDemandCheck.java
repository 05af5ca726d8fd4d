package dev.reinhardt.core.internal;

import dev.reinhardt.core.Check;

/** A check that a server in production does not spend its start on. It must find no errors, which would have to stop that start. */
public interface OnDemandCheck extends Check {}
