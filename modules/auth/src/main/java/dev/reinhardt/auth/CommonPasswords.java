package dev.reinhardt.auth;

import com.nulabinc.zxcvbn.StandardDictionaries;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Lazy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** The 30,000 commonest passwords, as zxcvbn lists them. They are loaded when the first new password is checked. */
final class CommonPasswords {
    private static final Supplier<Set<String>> LIST = new Lazy<>(CommonPasswords::load);

    private CommonPasswords() {}

    /** Throws a {@link ValidationException} for one of them, in any case. */
    static void refuse(String password) {
        if (LIST.get().contains(password.strip().toLowerCase(Locale.ROOT))) {
            throw new ValidationException(
                    "password", "password_is_common", "This password is one of the commonest. Choose another.");
        }
    }

    private static Set<String> load() {
        try {
            return Set.copyOf(StandardDictionaries.PASSWORDS_LOADER.load().getFrequencies());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
