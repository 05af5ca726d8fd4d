package dev.reinhardt.http;

/** Answers a request with plain blocking code, on a virtual thread of its own. What it throws becomes an error reply. */
@FunctionalInterface
public interface Handler {
    Response handle(Request request) throws Exception;
}
