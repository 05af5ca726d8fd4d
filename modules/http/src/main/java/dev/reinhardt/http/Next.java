package dev.reinhardt.http;

/** The rest of the chain. It always returns a response: an error further in has been turned into one already. */
@FunctionalInterface
public interface Next extends Handler {
    @Override
    Response handle(Request request);
}
