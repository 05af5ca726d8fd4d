package dev.reinhardt.server;

import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;

/** Sets up the listening socket and its protocols. */
final class Connectors {
    private static final int ACCEPT_QUEUE = 4096;
    private static final int MAX_RESPONSE_HEADERS = 64 * 1024;

    private Connectors() {}

    static ServerConnector create(org.eclipse.jetty.server.Server jetty, ServerSettings settings) {
        var http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize((int) settings.maxHeaders().bytes());
        http.setMaxResponseHeaderSize(MAX_RESPONSE_HEADERS);
        // The router splits the raw path and checks each segment itself, so an encoded slash is not ambiguous to it.
        http.setUriCompliance(UriCompliance.UNSAFE.without("raw paths", UriCompliance.Violation.USER_INFO));
        // Jetty would otherwise answer with a cached header that differs in case, such as an earlier token.
        http.setHeaderCacheCaseSensitive(true);
        ServerConnector connector;
        if (settings.tlsKey().isPresent()) {
            http.addCustomizer(new SecureRequestCustomizer(false));
            var alpn = new ALPNServerConnectionFactory("h2", "http/1.1");
            alpn.setDefaultProtocol("http/1.1");
            var tls = new SslConnectionFactory(
                    Pem.context(
                            settings.tlsCertificate().orElseThrow(),
                            settings.tlsKey().get()),
                    alpn.getProtocol());
            connector = new VirtualConnector(
                    jetty, tls, alpn, new HTTP2ServerConnectionFactory(http), new HttpConnectionFactory(http));
        } else {
            connector = new VirtualConnector(
                    jetty, new HttpConnectionFactory(http), new HTTP2CServerConnectionFactory(http));
        }
        connector.setHost(settings.host());
        connector.setPort(settings.port());
        connector.setAcceptQueueSize(ACCEPT_QUEUE);
        connector.setIdleTimeout(settings.idleTimeout().toMillis());
        return connector;
    }
}
