package dev.reinhardt.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Answers what never became a request, such as oversized headers, without naming the engine or a cause within it. */
final class ProtocolErrors implements Request.Handler {
    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        var detail = status == 414 || status == 431
                ? "The address and headers are too large. Send less, or raise server.max_headers."
                : status < 500 ? "The request is not valid HTTP." : "Try again in a moment.";
        var problem = "{\"type\":\"about:blank\",\"title\":\"%s\",\"status\":%s,\"detail\":\"%s\"}"
                .formatted(HttpStatus.getMessage(status), status, detail);
        response.getHeaders().put("Content-Type", "application/problem+json");
        response.write(true, UTF_8.encode(problem), callback);
        return true;
    }
}
