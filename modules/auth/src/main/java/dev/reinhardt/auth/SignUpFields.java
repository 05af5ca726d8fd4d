package dev.reinhardt.auth;

import dev.reinhardt.forms.RecordForm;
import dev.reinhardt.http.Request;
import java.util.Optional;
import java.util.function.BiConsumer;
import tools.jackson.databind.JsonNode;

/** A project's own fields on the sign-up page. Provide one with {@code @Provides SignUpFields<?>}. Immutable. */
public final class SignUpFields<R extends Record> {
    private record None() {}

    static final SignUpFields<?> NONE = of(None.class, (_, _) -> {});

    private final Class<R> type;
    private final BiConsumer<Account, R> save;

    private SignUpFields(Class<R> type, BiConsumer<Account, R> save) {
        this.type = type;
        this.save = save;
    }

    /**
     * The record's components are the fields, as in a {@link RecordForm}, but for files. The function runs in the transaction that creates
     * the account, with no row policy, once the address is confirmed. If it throws, there is no account.
     */
    public static <R extends Record> SignUpFields<R> of(Class<R> type, BiConsumer<Account, R> save) {
        return new SignUpFields<>(type, save);
    }

    /** Nothing where there are no fields. */
    Optional<RecordForm<R>> form(Request request) {
        return type == None.class
                ? Optional.empty()
                : Optional.of(RecordForm.of(type).bind(request));
    }

    void save(Account account, JsonNode values) {
        if (!values.isNull()) {
            save.accept(account, MailedLinks.value(values, type));
        }
    }
}
