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
            return new InternetAddress(address.getAddress(), address.getPersonal(), "UTF-8");
        } catch (AddressException | UnsupportedEncodingException e) {
            throw new ValidationException(
                    "address", "email", "\"%s\" is not one mail address.".formatted(Texts.excerpt(text)));
        }
    }
}
