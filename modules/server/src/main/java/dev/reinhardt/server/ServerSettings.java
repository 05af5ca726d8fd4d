package dev.reinhardt.server;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Where the server listens, and how long it waits for clients. */
@Fragment("server")
public record ServerSettings(
        @Description("The address to listen on. `0.0.0.0` is every interface.") @Default("127.0.0.1")
        String host,

        @Description("The port to listen on. 0 takes any free one.") @Default("8000") @Min(0) @Max(65535)
        int port,

        @Description("The largest request line and headers.") @Default("16KiB")
        ByteSize maxHeaders,

        @Description("The most open connections. More wait until one closes.") @Default("50000") @Min(1)
        int maxConnections,

        @Description(
                "The most requests that are being worked on; more get a 503. A response that is streaming does not count.")
        @Default("2000")
        @Min(1)
        int maxRequests,

        @Description("The largest WebSocket message.") @Default("1MB")
        ByteSize maxMessage,

        @Description("How long a connection may be silent, WebSockets too.") @Default("60s")
        Duration idleTimeout,

        @Description("How long a client has for its headers, and its head start on `min_rate`.") @Default("10s")
        Duration headerTimeout,

        @Description("The least that a body must bring for each second that it is waited for.") @Default("500B")
        ByteSize minRate,

        @Description("How long running requests have to finish when the server stops.") @Default("25s")
        Duration drainTimeout,

        @Description("A PEM file with the certificate chain. With it, the server speaks TLS.")
        Optional<Path> tlsCertificate,

        @Description("A PEM file with the private key, as unencrypted PKCS #8.")
        Optional<Path> tlsKey)
        implements Validated {

    /** The same settings with another address. */
    public ServerSettings at(String host, int port) {
        return new ServerSettings(
                host,
                port,
                maxHeaders,
                maxConnections,
                maxRequests,
                maxMessage,
                idleTimeout,
                headerTimeout,
                minRate,
                drainTimeout,
                tlsCertificate,
                tlsKey);
    }

    @Override
    public void validate(Profile profile, Report report) {
        if (tlsCertificate.isPresent() != tlsKey.isPresent()) {
            report.error(
                    tlsKey.isEmpty() ? "tls_key" : "tls_certificate",
                    "is required for TLS.",
                    "Set both tls_certificate and tls_key, or neither.");
        }
        if (maxHeaders.bytes() < 1024 || maxHeaders.bytes() > 1 << 20) {
            report.error("max_headers", "must be from 1KiB to 1MiB.", "Correct the value.");
        }
    }
}
