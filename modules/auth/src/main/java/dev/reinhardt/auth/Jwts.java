package dev.reinhardt.auth;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.reinhardt.core.Signer;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.settings.CoreSettings;
import java.text.ParseException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** JSON Web Tokens, signed with HS256 by a key from {@code secret_key}. A change of password ends them. Inject it. Thread-safe. */
public final class Jwts {
    private static final String FINGERPRINT = "pwd";

    private final Accounts accounts;
    private final Supplier<List<String>> keys;
    private final AuthSettings settings;
    private final Clock clock;

    Jwts(Accounts accounts, CoreSettings core, AuthSettings settings, Clock clock) {
        this.accounts = accounts;
        this.keys = new Lazy<>(() -> Stream.concat(core.secretKey().stream(), core.secretKeyFallbacks().stream())
                .map(key ->
                        Signer.create(key, List.of(), clock).forPurpose("jwt").signature("key"))
                .toList());
        this.settings = settings;
        this.clock = clock;
    }

    public String issue(Account account) {
        if (!settings.schemes().contains(AuthSettings.Scheme.JWT)) {
            throw new ConfigurationException("No request could use this JWT. Add \"jwt\" to auth.schemes.");
        }
        var now = clock.instant();
        var token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256),
                new JWTClaimsSet.Builder()
                        .subject(accounts.keyOf(account))
                        .claim(FINGERPRINT, accounts.fingerprint(account))
                        .issueTime(java.util.Date.from(now))
                        .expirationTime(java.util.Date.from(now.plus(settings.jwtLifetime())))
                        .build());
        try {
            token.sign(new MACSigner(keys.get().getFirst()));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }

    Optional<Account> accountOf(String text) {
        try {
            var token = SignedJWT.parse(text);
            for (var key : keys.get()) {
                if (token.getHeader().getAlgorithm().equals(JWSAlgorithm.HS256) && token.verify(new MACVerifier(key))) {
                    var claims = token.getJWTClaimsSet();
                    var account = settings.jwtEndsWithPassword()
                            ? accounts.recognize(claims.getSubject(), claims.getStringClaim(FINGERPRINT))
                            : accounts.byKey(claims.getSubject()).filter(Account::active);
                    return account.filter(
                            _ -> claims.getExpirationTime().toInstant().isAfter(clock.instant()));
                }
            }
            return Optional.empty();
        } catch (ParseException | JOSEException | NullPointerException e) {
            return Optional.empty(); // The parser takes a header of "null" for no header at all.
        }
    }
}
