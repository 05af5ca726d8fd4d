package dev.reinhardt.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.validation.Validator;
import dev.reinhardt.validation.Validators;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;
import org.bouncycastle.crypto.generators.SCrypt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hashes passwords with Argon2id. It also verifies bcrypt, and Django's PBKDF2, scrypt, bcrypt and Argon2 hashes. Thread-safe. */
public final class Passwords {
    /** In characters. */
    public static final int MAX_LENGTH = 1024;

    private static final Logger LOG = LoggerFactory.getLogger(Passwords.class);
    private static final Duration MAX_WAIT = Duration.ofSeconds(10);
    private static final Pattern PBKDF2 = Pattern.compile("pbkdf2_(sha256|sha1)\\$(\\d{1,8})\\$([^$]+)\\$([^$]+)");

    private static final Pattern SCRYPT =
            Pattern.compile("scrypt\\$(\\d{1,7})\\$([^$]+)\\$(\\d{1,2})\\$(\\d{1,2})\\$([^$]{20,})");
    private static final int HEAP_KIBIBYTES = Math.clamp(Runtime.getRuntime().maxMemory() / 1024, 2, Integer.MAX_VALUE);

    private final AuthSettings settings;
    private final Argon2Hash current;

    /** Each hash takes a core, so a flood of logins must queue. */
    private final Semaphore slots;

    /** In KiB. Hashes at work share half of the heap, and a larger one runs alone. */
    private final Semaphore memory = new Semaphore(HEAP_KIBIBYTES / 2, true);

    private Passwords(AuthSettings settings) {
        int kibibytes = (int) (settings.hashMemory().bytes() / 1024);
        this.settings = settings;
        this.current = Argon2Hash.standard(kibibytes, settings.hashPasses());
        this.slots = new Semaphore(
                settings.hashConcurrency().orElse(Runtime.getRuntime().availableProcessors()), true);
    }

    public static Passwords create(AuthSettings settings) {
        return new Passwords(settings);
    }

    /** The rules for a new password. */
    public Validator<String> rules(String username) {
        return Validators.minLength(settings.minPasswordLength())
                .and(Validators.maxLength(MAX_LENGTH))
                .and(Validator.<String>of(
                        password -> !password.equalsIgnoreCase(username),
                        "password_is_name",
                        "Use a password that differs from the user name."));
    }

    /** A hash in the PHC format. After 10 seconds in the queue, it throws an error that answers 503. */
    public String hash(String password) {
        return inTurn(() -> newHash(password));
    }

    /** False for a hash that is not understood, such as {@code !}, which stands for no password. That takes as long as a real one. */
    public boolean verify(String password, String hash) {
        return password.length() <= 2 * MAX_LENGTH
                && inTurn(() -> {
                    try {
                        return matches(password, hash);
                    } catch (ReinhardtException e) {
                        throw e;
                    } catch (RuntimeException | GeneralSecurityException e) {
                        LOG.warn(
                                "A stored password hash is damaged: {}",
                                e.getClass().getSimpleName());
                        return false;
                    }
                });
    }

    /** Whether a hash says that the account is to have no password: Django marks that with {@code !}, and Unix also with {@code *}. */
    static boolean isLocked(String hash) {
        return hash.isBlank() || hash.startsWith("!") || hash.startsWith("*");
    }

    /** Whether a hash is of a kind that can be verified. */
    static boolean isKnown(String hash) {
        return hash.matches("(pbkdf2_sha(256|1)|scrypt|argon2|bcrypt(_sha256)?)\\$.*|\\$(argon2|2).*");
    }

    /** Whether a hash is of another kind or cost than the settings ask for. */
    boolean isOutdated(String hash) {
        return !hash.startsWith(current.prefix());
    }

    private boolean matches(String password, String hash) throws GeneralSecurityException {
        var pbkdf2 = PBKDF2.matcher(hash);
        if (pbkdf2.matches()) {
            var expected = Base64.getDecoder().decode(pbkdf2.group(4));
            var key = SecretKeyFactory.getInstance(
                            "PBKDF2WithHmac" + pbkdf2.group(1).toUpperCase(Locale.ROOT))
                    .generateSecret(new PBEKeySpec(
                            password.toCharArray(),
                            pbkdf2.group(3).getBytes(UTF_8),
                            Integer.parseInt(pbkdf2.group(2)),
                            expected.length * 8));
            return MessageDigest.isEqual(key.getEncoded(), expected);
        }
        var scrypt = SCRYPT.matcher(hash);
        if (scrypt.matches()) {
            return matchesScrypt(password, scrypt);
        }
        var bare = hash.replaceFirst("^(argon2(?=\\$)|bcrypt(_sha256)?\\$)", "");
        if (bare.startsWith("$argon2")) {
            var stored = Argon2Hash.of(bare);
            return withMemory(stored.kibibytes(), () -> stored.matches(password, bare));
        }
        if (bare.startsWith("$2")) {
            var given = hash.startsWith("bcrypt_sha256") ? Digests.hex(password) : password;
            return OpenBSDBCrypt.checkPassword(bare, given.getBytes(UTF_8));
        }
        newHash(password);
        return false;
    }

    /** The groups are the cost, the salt, the block size, the parallelism and the key. */
    private boolean matchesScrypt(String password, Matcher hash) {
        int cost = Integer.parseInt(hash.group(1));
        int blockSize = Integer.parseInt(hash.group(3));
        var expected = Base64.getDecoder().decode(hash.group(5));
        return withMemory(
                cost / 8 * blockSize,
                () -> MessageDigest.isEqual(
                        expected,
                        SCrypt.generate(
                                password.getBytes(UTF_8),
                                hash.group(2).getBytes(UTF_8),
                                cost,
                                blockSize,
                                Integer.parseInt(hash.group(4)),
                                expected.length)));
    }

    private String newHash(String password) {
        return withMemory(
                current.kibibytes(),
                () -> current.hash(password, Tokens.random(16).getBytes(UTF_8)));
    }

    private <T> T withMemory(int kibibytes, Supplier<T> work) {
        if (kibibytes > HEAP_KIBIBYTES / 4 * 3) {
            throw new ConfigurationException(
                    "A password hash needs %d MiB, and the heap has %d MiB. Raise -Xmx, or set a new password with less auth.hash_memory."
                            .formatted(kibibytes / 1024, HEAP_KIBIBYTES / 1024));
        }
        return holding(memory, Math.min(kibibytes, HEAP_KIBIBYTES / 2), "-Xmx", work);
    }

    private <T> T inTurn(Supplier<T> work) {
        return holding(slots, 1, "auth.hash_concurrency", work);
    }

    private static <T> T holding(Semaphore limit, int permits, String setting, Supplier<T> work) {
        try {
            if (!limit.tryAcquire(permits, MAX_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new ReinhardtException(
                        ErrorKind.UNAVAILABLE, "Too many passwords are waiting to be hashed. Raise " + setting + ".");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ReinhardtException(
                    ErrorKind.TIMEOUT, "The thread was interrupted while it waited to hash a password.", e);
        }
        try {
            return work.get();
        } finally {
            limit.release(permits);
        }
    }
}
