package dev.reinhardt.auth.twofactor;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Logins;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The second factors of accounts. Inject it. Thread-safe. */
public final class SecondFactors {
    private static final int RECOVERY_CODES = 10;

    private final Supplier<Database> db;
    private final Accounts accounts;
    private final Logins logins;
    private final Clock clock;

    SecondFactors(Supplier<Database> db, Accounts accounts, Logins logins, Clock clock) {
        this.db = db;
        this.accounts = accounts;
        this.logins = logins;
        this.clock = clock;
    }

    /** Whether the account has one. */
    public boolean isSetUp(Account account) {
        return of(account).exists();
    }

    /**
     * Whether this is the account's present code, or one of its recovery codes. Either is then used up.
     *
     * @throws dev.reinhardt.core.errors.ThrottledException after too many wrong ones, even for the right one
     */
    public boolean use(Account account, String code) {
        var plain = plain(code);
        return logins.guess(
                account,
                () -> plain.matches("\\d{6}")
                        ? useAppCode(account, plain)
                        : codesOf(account)
                                        .filter(RecoveryCodes.DIGEST.eq(digest(account, plain)))
                                        .delete()
                                == 1);
    }

    /** Takes the account's second factor away, with its recovery codes. Says whether it had one. */
    public boolean remove(Account account) {
        return of(account).delete() > 0;
    }

    /** Gives the recovery codes, or nothing if the code is not that of the secret, or the account has a second factor by now. */
    Optional<List<String>> setUp(Account account, String secret, String code) {
        var period = Totp.periodOf(secret, plain(code), clock.instant());
        return period.isEmpty()
                ? Optional.empty()
                : db.get()
                        .transaction(() -> Authenticators.objects(db.get())
                                        .getOrCreate(
                                                new Authenticator(accounts.keyOf(account), secret, period.getAsLong()))
                                        .created()
                                ? Optional.of(renewRecoveryCodes(account))
                                : Optional.<List<String>>empty());
    }

    /** Each has 80 random bits, so a plain hash is enough to keep it. */
    List<String> renewRecoveryCodes(Account account) {
        var codes = Stream.generate(() -> Totp.random(10)).limit(RECOVERY_CODES).toList();
        var owner = Authenticators.ref(accounts.keyOf(account));
        db.get().transaction(() -> {
            of(account).forUpdate().get();
            codesOf(account).delete();
            RecoveryCodes.objects(db.get())
                    .createAll(codes.stream()
                            .map(code -> new RecoveryCode(digest(account, code), owner))
                            .toList());
        });
        return codes.stream().map(code -> code.replaceAll("(.{4})(?=.)", "$1-")).toList();
    }

    long recoveryCodesLeft(Account account) {
        return codesOf(account).count();
    }

    /** One statement settles which of two requests with the same code wins. */
    private boolean useAppCode(Account account, String code) {
        var period = of(account)
                .find()
                .map(found -> Totp.periodOf(found.secret(), code, clock.instant()))
                .orElse(OptionalLong.empty());
        return period.isPresent()
                && of(account)
                                .filter(Authenticators.LAST_PERIOD.lt(period.getAsLong()))
                                .update(Authenticators.LAST_PERIOD.set(period.getAsLong()))
                        == 1;
    }

    /** As people type and paste them: in groups, in either case, and with the digits of any script. */
    private static String plain(String code) {
        return code.codePoints()
                .limit(100)
                .filter(Character::isLetterOrDigit)
                .mapToObj(c -> Character.isDigit(c)
                        ? Integer.toString(Character.digit(c, 10))
                        : Character.toString(Character.toUpperCase(c)))
                .collect(joining());
    }

    private String digest(Account account, String code) {
        return Digests.hex(accounts.keyOf(account) + " " + code);
    }

    private QuerySet<Authenticator> of(Account account) {
        return Authenticators.objects(db.get()).filter(Authenticators.ACCOUNT.eq(accounts.keyOf(account)));
    }

    private QuerySet<RecoveryCode> codesOf(Account account) {
        return RecoveryCodes.objects(db.get()).filter(RecoveryCodes.AUTHENTICATOR.eq(accounts.keyOf(account)));
    }
}
