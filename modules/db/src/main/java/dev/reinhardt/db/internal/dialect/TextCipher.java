package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.core.Secret;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.internal.sql.SqlExpression;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.KDF;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.HKDFParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts the texts of encrypted columns with AES-256-GCM. Thread-safe.
 *
 * <p>Format 1 is {@code 1.<id of the key>.<nonce, text and tag in Base64>}. The cipher's key and its id are derived from the project's key with HKDF-SHA256.
 */
public final class TextCipher {
    public static final TextCipher NONE = new TextCipher(List.of());

    private static final String FORMAT = "1";
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final int ID_BYTES = 6;

    private record DerivedKey(String id, SecretKeySpec key) {}

    private final Supplier<List<DerivedKey>> keys;
    private final Supplier<SecureRandom> random = new Lazy<>(SecureRandom::new);

    /** The first key encrypts, and any of them decrypts. */
    public TextCipher(List<Secret> keys) {
        this.keys = new Lazy<>(() -> keys.stream().map(TextCipher::derive).toList());
    }

    String encrypt(String text) {
        var key = keys().getFirst();
        var nonce = new byte[NONCE_BYTES];
        random.get().nextBytes(nonce);
        try {
            var sealed = cipher(Cipher.ENCRYPT_MODE, key, nonce).doFinal(text.getBytes(StandardCharsets.UTF_8));
            var whole =
                    ByteBuffer.allocate(NONCE_BYTES + sealed.length).put(nonce).put(sealed);
            return FORMAT + "." + key.id + "." + Base64.getEncoder().encodeToString(whole.array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK lacks AES-GCM", e);
        }
    }

    String decrypt(String stored) {
        var parts = stored.split("\\.", 3);
        if (parts.length != 3 || !parts[0].equals(FORMAT)) {
            throw new DatabaseException(
                    "An encrypted column holds a text that this release did not encrypt. Write the row again.", null);
        }
        var key = keys().stream()
                .filter(each -> each.id.equals(parts[1]))
                .findFirst()
                .orElseThrow(() -> new DatabaseException(
                        "A value was encrypted with a key that is not among the encryption_keys. Add that key again, after the newest.",
                        null));
        try {
            var whole = Base64.getDecoder().decode(parts[2]);
            var cipher = cipher(Cipher.DECRYPT_MODE, key, Arrays.copyOf(whole, NONCE_BYTES));
            return new String(cipher.doFinal(whole, NONCE_BYTES, whole.length - NONCE_BYTES), StandardCharsets.UTF_8);
        } catch (GeneralSecurityException | IllegalArgumentException | ProviderException e) {
            throw new DatabaseException(
                    "An encrypted value was damaged in the database. Write it again, or restore it from a backup.", e);
        }
    }

    private List<DerivedKey> keys() {
        if (keys.get().isEmpty()) {
            throw new ConfigurationException(
                    "An encrypted column needs a key. Set REINHARDT_ENCRYPTION_KEYS to the output of: openssl rand -base64 48");
        }
        return keys.get();
    }

    private static Cipher cipher(int mode, DerivedKey key, byte[] nonce) throws GeneralSecurityException {
        var cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key.key, new GCMParameterSpec(TAG_BITS, nonce));
        return cipher;
    }

    private static DerivedKey derive(Secret secret) {
        return new DerivedKey(
                HexFormat.of().formatHex(derive(secret, "id", ID_BYTES)),
                new SecretKeySpec(derive(secret, "key", 32), "AES"));
    }

    private static byte[] derive(Secret secret, String purpose, int length) {
        var spec = HKDFParameterSpec.ofExtract()
                .addIKM(secret.reveal().getBytes(StandardCharsets.UTF_8))
                .thenExpand(("reinhardt column " + purpose).getBytes(StandardCharsets.UTF_8), length);
        try {
            return KDF.getInstance("HKDF-SHA256").deriveData(spec);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK lacks HKDF", e);
        }
    }

    /** Equal texts are stored differently, so the database can neither compare nor sort them. */
    static void requirePlain(List<SqlExpression> nodes) {
        for (var node : nodes) {
            if (node.type().isEncrypted()) {
                throw new ConfigurationException(
                        "%s is encrypted, so a query can only read it, set it and ask whether it is NULL. To find rows by it, store a hash beside it."
                                .formatted(node.describe()));
            }
        }
    }
}
