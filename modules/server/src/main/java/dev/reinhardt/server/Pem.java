package dev.reinhardt.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** Reads a certificate chain and its key, as certificate authorities hand them out. */
final class Pem {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

    private Pem() {}

    static SslContextFactory.Server context(Path certificateFile, Path keyFile) {
        try {
            var chain = CertificateFactory.getInstance("X.509")
                    .generateCertificates(
                            new ByteArrayInputStream(read(certificateFile).getBytes(UTF_8)))
                    .toArray(Certificate[]::new);
            var encoded = KEY.matcher(read(keyFile));
            if (chain.length == 0 || !encoded.find()) {
                throw new GeneralSecurityException(
                        chain.length == 0 ? "there is no certificate" : "the key is not unencrypted PKCS #8");
            }
            var key = KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm())
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(encoded.group(1))));
            var password = Tokens.random();
            var store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("server", key, password.toCharArray(), chain);
            var context = new SslContextFactory.Server();
            context.setKeyStore(store);
            context.setKeyStorePassword(password);
            return context;
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new ConfigurationException(
                    "Cannot use %s and %s for TLS: %s.\nTo convert a key: openssl pkcs8 -topk8 -nocrypt -in old.pem -out key.pem"
                            .formatted(certificateFile, keyFile, e.getMessage()),
                    e);
        }
    }

    private static String read(Path file) {
        try {
            return Texts.read(file, ByteSize.ofMegabytes(1));
        } catch (IOException e) {
            throw new ConfigurationException(
                    "Cannot read %s. Check server.tls_certificate and server.tls_key.".formatted(file), e);
        } catch (Texts.UnreadableException e) {
            throw new ConfigurationException(file + " " + e.getMessage(), e);
        }
    }
}
