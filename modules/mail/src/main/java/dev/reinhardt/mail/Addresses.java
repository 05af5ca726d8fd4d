package dev.reinhardt.mail;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Texts;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;

/** Reads one address, with or without a name. */
final class Addresses {
    private Addresses() {}

    static boolean isValid(String text) {
        if (text.matches("\\w+@[a-z]+")) {
            return true;
        } // Such as the default sender, for which no start should load the mail library.
        try {
            parse(text);
            return true;
        } catch (ValidationException e) {
            return false;
        }
    }

    static InternetAddress parse(String text) {
        try {
            var address = new InternetAddress(text, true);
            if (text.chars().anyMatch(Character::isISOControl) || address.isGroup()) {
                throw new AddressException();
            }
            // The library would send each character's low byte, which is someone else's address.
            int at = address.getAddress().lastIndexOf('@') + 1;
            var user = address.getAddress().substring(0, at);
            if (user.chars().anyMatch(c -> c > '~')) {
                throw new ValidationException(
                        "address", "email", "\"%s\" must be ASCII before the @.".formatted(Texts.excerpt(text)));
            }
            return new InternetAddress(
                    user + java.net.IDN.toASCII(address.getAddress().substring(at)), address.getPersonal(), "UTF-8");
        } catch (AddressException | UnsupportedEncodingException | IllegalArgumentException e) {
            throw new ValidationException(
                    "address", "email", "\"%s\" is not one mail address.".formatted(Texts.excerpt(text)));
        }
    }
}
